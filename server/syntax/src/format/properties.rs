//! What holds for every input, tried on random programs with comments between any two tokens.

use std::path::Path;

use fastrand::Rng;

use super::format;
use super::layout::LINE_WIDTH;
use crate::contracts::ContractKind;
use crate::lam::{Term, TermKind};
use crate::{Item, Language, SourceFile, TokenKind, tokenize};

/// Formats `source`, and checks that only its layout changed and that it would not change again.
pub(super) fn assert_sound(source: &str, language: Language) -> String {
    let before = SourceFile::parse(source, language);
    let output = format(&before).unwrap_or_else(|error| panic!("{error:?} in\n{source}"));
    let after = SourceFile::parse(&output, language);
    let context = format!("\n{source}\nbecame\n{output}");
    assert_eq!(format(&after).as_ref(), Ok(&output), "{context}");
    assert_eq!(meaning(&before), meaning(&after), "{context}");
    assert_eq!(comments(source, language), comments(&output, language), "{context}");
    assert!(!output.contains('\r') && !output.contains(" \n") && !output.contains("\n\n\n"), "{context}");
    output
}

fn comments(text: &str, language: Language) -> Vec<String> {
    let comments = tokenize(text, language).filter(|token| token.kind == TokenKind::Comment);
    comments.map(|token| text[token.span].trim_ascii_end().replace("\r\n", "\n")).collect()
}

/// The name, the documentation and the tree of each definition, without positions.
fn meaning(file: &SourceFile) -> Vec<(&str, Option<String>, Vec<String>)> {
    let items = file.ids().map(|id| &file[id]);
    items.filter_map(|item| Some((item.name()?.0, item.documentation(), nodes(item)))).collect()
}

fn nodes(item: &Item) -> Vec<String> {
    let text = &*item.text;
    let names = |names: &[_]| names.iter().map(|&name| &text[name]).collect::<Vec<&str>>().join(" ");
    if let Some(definition) = item.definition() {
        let node = |term: &Term| match &term.kind {
            TermKind::Pair { from, to, awaits } => format!("{} {awaits}", names(&[*from, *to])),
            TermKind::Call { function, arguments } => {
                format!("{}({})", &text[*function], names(&arguments.names))
            }
            kind => format!("{:?} {}", std::mem::discriminant(kind), term.children().len()),
        };
        return definition.body.descendants().map(node).chain([names(definition.parameters())]).collect();
    }
    // No token of an entry is ever rewritten, so its tokens and its tree's shape say it all.
    let tokens = tokenize(text, Language::Contracts).filter(|token| token.kind != TokenKind::Comment);
    let shape = item.method().unwrap().contracts().map(|contract| match &contract.kind {
        ContractKind::Call(call) => call.method.to_string(),
        kind => format!("{:?} {}", std::mem::discriminant(kind), contract.children().len()),
    });
    tokens.map(|token| text[token.span].to_owned()).chain(shape).collect()
}

/// Puts comments and line ends into about one in `rarity` of the gaps between tokens.
fn with_comments(source: &str, language: Language, rarity: usize, random: &mut Rng) -> String {
    let gaps = ["// #\n", " /* # */ ", "/*#*/", "/* #\r\n # */", "// #  \r\n", "\n ", "\n\n\n ", "\n// #\n "];
    let tokens: Vec<_> = tokenize(source, language).collect();
    let (mut result, mut copied) = (String::new(), 0);
    for index in 0..=tokens.len() {
        let end = tokens.get(index).map_or(source.len(), |token| token.span.start as usize);
        result += &source[copied..end];
        copied = end;
        // In a lam, a line end after `;` would end the definition.
        let follows_semicolon = index > 0 && tokens[index - 1].kind == TokenKind::Semicolon;
        let choices = if follows_semicolon && language == Language::Lam { &gaps[1..3] } else { &gaps };
        for _ in 0..if random.usize(..rarity) == 0 { random.usize(1..4) } else { 0 } {
            let note = format!("{}{}", "-".repeat([0, 0, 30][random.usize(..3)]), result.len());
            result += &choices[random.usize(..choices.len())].replace('#', &note);
        }
    }
    result
}

/// Expands each capital of `text` that has a rule. Past the `depth`, only first choices are made.
fn expand(text: &str, rules: &[(char, &[&str])], depth: usize, random: &mut Rng) -> String {
    let expand_one = |symbol| match rules.iter().find(|rule| rule.0 == symbol) {
        Some((_, choices)) => {
            let choice = if depth == 0 { 0 } else { random.usize(..choices.len()) };
            expand(choices[choice], rules, depth.saturating_sub(1), random)
        }
        None => symbol.to_string(),
    };
    text.chars().map(expand_one).collect()
}

fn assert_sound_on_random_programs(language: Language, rules: &[(char, &[&str])]) {
    for seed in 0..1500 {
        let mut random = Rng::with_seed(seed);
        let source = expand("F", rules, random.usize(3..10), &mut random);
        let plain = assert_sound(&source, language);
        assert!(plain.lines().all(|line| line.chars().count() <= LINE_WIDTH), "{plain}");
        let rarity = [1, 4, 12, 40][random.usize(..4)];
        assert_sound(&with_comments(&source, language, rarity, &mut random), language);
    }
}

#[test]
fn random_lams_keep_their_comments_and_meaning() {
    assert_sound_on_random_programs(
        Language::Lam,
        &[
            ('F', &["D", "D D\nD", "D;\n\nD,D;", "(D, D,\nT)", "(D,D,)", "D,T", "T"]),
            ('D', &["f(L)=T", "main = T"]),
            ('T', &["A", "T&T", "T & T", "T+T", "T; T"]),
            ('A', &["(N,N)", "0", "(N, N)@", "g(L)", "(T)", "(T)"]),
            ('L', &["", "N", "N,", "N,L", "N, N, N, N, L"]),
            ('N', &["x", "é′", "a_rather_long_name"]),
        ],
    );
}

#[test]
fn random_contracts_keep_their_comments_and_meaning() {
    assert_sound_on_random_programs(
        Language::Contracts,
        &[
            ('F', &["D", "D D\nD", "D\n\"Main.main\": S", "\"MAIN.main\": MAIN method < S , S >"]),
            ('D', &["\"c.m\": H { S }", "\"c.!init!\": H < S , S >"]),
            ('H', &["R() -> R", "R( R ) -> R", "R( R, R, R ) -> R"]),
            ('R', &["'a", "'a[]", "'b ~> R", "'c[ f: R ]", "'d[ first: R; second: R; third: R ]"]),
            ('S', &["E", "E; S"]),
            (
                'E',
                &["0", "W", "c!m: H", "c!!init!: H.W", "p.c.m: H", "()", "( S )", "(S + S)", "(S || S || S)"],
            ),
            ('W', &["('a,'b)", "('a,'b)@"]),
        ],
    );
}

#[test]
fn the_cases_keep_their_comments_and_meaning() {
    assert_sound_in("../../tests/cases");
}

#[test]
#[ignore = "needs the outside cases"]
fn so_do_the_outside_cases() {
    assert_sound_in("../../../shared/cases");
}

fn assert_sound_in(folder: &str) {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let folders = cases.read_dir().unwrap();
    let mut count = 0;
    for file in folders.flat_map(|folder| folder.unwrap().path().read_dir()).flatten() {
        let path = file.unwrap().path();
        let Some(language) = Language::of_path(&path.to_string_lossy()) else { continue };
        let source = std::fs::read_to_string(&path).unwrap();
        let plain = assert_sound(&source, language);
        // Some generated names are longer than a line.
        assert!(plain.lines().all(|line| line.chars().count() <= LINE_WIDTH || !line.trim().contains(' ')));
        assert_sound(&with_comments(&plain, language, 20, &mut Rng::with_seed(1)), language);
        count += 1;
    }
    assert!(count > 0, "no programs in {}", cases.display());
}
