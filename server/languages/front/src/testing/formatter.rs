//! What holds of a formatter for every input, tried with comments between any two tokens.

use std::path::Path;

use fastrand::Rng;

use crate::layout::{LINE_WIDTH, Layout, lay_out};
use crate::parsing::{Item, SourceFile, Syntax, TokenKind, Tree};

pub struct Formatter<T: 'static> {
    pub syntax: &'static Syntax<T>,
    pub layout: &'static Layout<T>,
    /// The tree of a definition, without positions.
    pub nodes: fn(&Item<T>) -> Vec<String>,
    /// Whether a line end after `;` changes the meaning.
    pub ends_at_semicolon: bool,
}

impl<T: Tree> Formatter<T> {
    /// Formats `source`, and checks that only its layout changed and that it would not change again.
    pub fn assert_sound(&self, source: &str) -> String {
        let before = SourceFile::parse(source, self.syntax);
        let output = lay_out(&before, self.layout).unwrap_or_else(|error| panic!("{error:?} in\n{source}"));
        let after = SourceFile::parse(&output, self.syntax);
        let context = format!("\n{source}\nbecame\n{output}");
        assert_eq!(lay_out(&after, self.layout).as_ref(), Ok(&output), "{context}");
        assert_eq!(self.meaning(&before), self.meaning(&after), "{context}");
        assert_eq!(self.comments(source), self.comments(&output), "{context}");
        assert!(!output.contains('\r') && !output.contains(" \n") && !output.contains("\n\n\n"), "{context}");
        output
    }

    /// For a source so large that recursion or quadratic work would show.
    pub fn assert_output_is_of_its_size(&self, source: &str) {
        let format = |text| lay_out(&SourceFile::parse(text, self.syntax), self.layout).unwrap();
        let output = format(source);
        assert!(output.len() < 12 * source.len(), "{} bytes from {}", output.len(), &source[..40]);
        assert!(output.lines().all(|line| line.len() <= LINE_WIDTH), "a long line from {}", &source[..40]);
        assert!(format(&output) == output);
    }

    /// Tries programs that the `rules` make from the symbol `F`.
    pub fn assert_sound_on_random_programs(&self, rules: &[(char, &[&str])]) {
        for seed in 0..1500 {
            let mut random = Rng::with_seed(seed);
            let source = expand("F", rules, random.usize(3..10), &mut random);
            let plain = self.assert_sound(&source);
            assert!(plain.lines().all(|line| line.chars().count() <= LINE_WIDTH), "{plain}");
            let rarity = [1, 4, 12, 40][random.usize(..4)];
            self.assert_sound(&self.with_comments(&source, rarity, &mut random));
        }
    }

    /// Tries the files with an extension, in the folders within `cases`.
    #[expect(clippy::disallowed_methods, reason = "tests may read their cases")]
    pub fn assert_sound_on_files(&self, cases: &Path, extension: &str) {
        let folders = cases.read_dir().unwrap();
        let mut count = 0;
        for file in folders.flat_map(|folder| folder.unwrap().path().read_dir()).flatten() {
            let path = file.unwrap().path();
            if path.extension().is_none_or(|it| it != extension) {
                continue;
            }
            let source = std::fs::read_to_string(&path).unwrap();
            let plain = self.assert_sound(&source);
            // Some generated names are longer than a line.
            assert!(
                plain.lines().all(|line| line.chars().count() <= LINE_WIDTH || !line.trim().contains(' '))
            );
            self.assert_sound(&self.with_comments(&plain, 20, &mut Rng::with_seed(1)));
            count += 1;
        }
        assert!(count > 0, "no programs in {}", cases.display());
    }

    fn comments(&self, text: &str) -> Vec<String> {
        let comments = self.syntax.lexicon.tokenize(text).filter(|token| token.kind == TokenKind::Comment);
        comments.map(|token| text[token.span].trim_ascii_end().replace("\r\n", "\n")).collect()
    }

    /// The name, the documentation and the tree of each definition, without positions.
    fn meaning<'a>(&self, file: &'a SourceFile<T>) -> Vec<(&'a str, Option<String>, Vec<String>)> {
        let items = file.ids().map(|id| &file[id]);
        items.filter_map(|item| Some((item.name()?.0, item.documentation(), (self.nodes)(item)))).collect()
    }

    /// Puts comments and line ends into about one in `rarity` of the gaps between tokens.
    fn with_comments(&self, source: &str, rarity: usize, random: &mut Rng) -> String {
        let gaps =
            ["// #\n", " /* # */ ", "/*#*/", "/* #\r\n # */", "// #  \r\n", "\n ", "\n\n\n ", "\n// #\n "];
        let tokens: Vec<_> = self.syntax.lexicon.tokenize(source).collect();
        let (mut result, mut copied) = (String::new(), 0);
        for index in 0..=tokens.len() {
            let end = tokens.get(index).map_or(source.len(), |token| token.span.start as usize);
            result += &source[copied..end];
            copied = end;
            let follows_semicolon = index > 0 && tokens[index - 1].kind == TokenKind::Semicolon;
            let choices = if follows_semicolon && self.ends_at_semicolon { &gaps[1..3] } else { &gaps };
            for _ in 0..if random.usize(..rarity) == 0 { random.usize(1..4) } else { 0 } {
                let note = format!("{}{}", "-".repeat([0, 0, 30][random.usize(..3)]), result.len());
                result += &choices[random.usize(..choices.len())].replace('#', &note);
            }
        }
        result
    }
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
