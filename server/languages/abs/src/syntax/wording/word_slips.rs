//! Slips in one word or mark: habits from other languages, and names in the wrong case.

use std::ops::{Range, RangeInclusive};

use lam_base::Span;
use lam_front::parsing::{Curable, NESTED_COMMENTS, SyntaxError};

use super::scene::Scene;
use crate::syntax::tokens::AbsToken::{self, *};
use crate::syntax::tokens::KindSet;

pub(super) fn explain(scene: &Scene) -> Option<SyntaxError> {
    foreign_word(scene)
        .or_else(|| foreign_operator(scene))
        .or_else(|| misspelt_keyword(scene))
        .or_else(|| misspelt_name(scene))
}

/// What to do about a word that starts a statement, a member or a parameter elsewhere, and the
/// texts that can simply take its place.
fn advice(word: &str) -> Option<(&'static str, &'static [&'static str])> {
    Some(match word {
        "void" => ("write `Unit` for a method without a result", &["Unit"]),
        "int" | "long" => ("write `Int` for whole numbers", &["Int"]),
        "bool" | "boolean" => ("write `Bool` for truth values", &["Bool"]),
        "float" | "double" => ("write `Rat` or `Float` for fractions", &["Rat", "Float"]),
        "string" => ("write `String` for text", &["String"]),
        "var" | "val" | "auto" | "const" => ("declare the variable with its type, as in `Int x = 0;`", &[]),
        "public" | "private" | "protected" => {
            ("remove it, since an object shows the methods of its interfaces and nothing else", &[""])
        }
        "static" => ("write what needs no object as a function, with `def`", &[]),
        "final" => ("write the annotation `[Final]`", &["[Final]"]),
        "package" => ("start the file with `module Name;`", &["module"]),
        "enum" => ("write a data type, as in `data Colour = Red | Green;`", &[]),
        "elif" | "elseif" | "elsif" => ("write `else if`", &["else if"]),
        "for" => ("write `foreach (x in list)` or `while (condition)`", &["foreach"]),
        _ => return None,
    })
}

fn foreign_word(scene: &Scene) -> Option<SyntaxError> {
    let wants_type = scene.expects(Upper) && !scene.expects(Lower);
    let is_first =
        matches!(scene.text(scene.start), "for" | "elif" | "elseif" | "elsif") || scene.part.len() <= 1;
    let token = if wants_type { scene.at } else { is_first.then_some(scene.start)? };
    let (help, words) = advice(scene.text(token))?;
    let error = scene.on_token(token, format!("ABS has no {}", scene.quote(token))).help(help);
    // A loop that counts has no such simple cure.
    let counts = scene.text(token) == "for"
        && [In, Colon].iter().all(|&kind| scene.next_outside_brackets(token + 2, kind).is_none());
    if counts { error } else { words.iter().fold(error, |error, &word| error.fix(word)) }
}

fn foreign_operator(scene: &Scene) -> Option<SyntaxError> {
    let at = scene.at;
    let foreign =
        |tokens: Range<usize>| scene.on(tokens.clone(), format!("ABS has no `{}`", scene.source(tokens)));
    match (scene.before, scene.after) {
        ([.., Plus], [Plus, Semicolon | CloseParen, ..]) => update(scene, at - 1),
        ([.., Minus, Minus], [Semicolon | CloseParen, ..]) => update(scene, at - 2),
        ([.., Plus | Minus | Star | Slash], [Equals, ..]) => update(scene, at - 1),
        (_, [Colon, Equals, ..]) => scene.on(at..at + 2, "ABS has no `:=`").write("="),
        ([.., Less], [Greater, ..]) if scene.expects_expression() => {
            scene.on(at - 1..at + 1, "ABS has no `<>`").write("!=")
        }
        ([.., Star], [Slash, ..]) => scene.on(at - 1..at + 1, UNOPENED_COMMENT).help(NESTED_COMMENTS),
        (_, [Star, Slash, ..]) => scene.on(at..at + 2, UNOPENED_COMMENT).help(NESTED_COMMENTS),
        (_, [kind @ (Arrow | Colon), ..]) if scene.expects(FatArrow) => scene
            .on_next(format!("{} does not end a pattern", scene.quote(at)))
            .help("write `=>`")
            .fix(if *kind == Colon { " =>" } else { "=>" }),
        (_, [TemplateMiddle | TemplateEnd, ..]) if !scene.part.contains(&TemplateStart) => {
            scene.on_next("`$` has a meaning only in a template string, between backticks")
        }
        _ if !scene.follows_expression() => None,
        (_, [Lower, ..]) if scene.text(at) == "and" => foreign(at..at + 1).write("&&"),
        (_, [Lower, ..]) if scene.text(at) == "or" => foreign(at..at + 1).write("||"),
        (_, [Lower, ..]) if scene.text(at) == "instanceof" => foreign(at..at + 1).write("implements"),
        ([.., Lower], [Lower | Upper, ..]) if scene.text(at - 1) == "not" => {
            let with_blank = Span { end: scene.run.span(at).start, ..scene.run.span(at - 1) };
            foreign(at - 1..at).help("write `!`").fix_at(with_blank, "!")
        }
        (_, [Ampersand, ..]) => scene.on_next("`&` joins only the guards of an `await`").write("&&"),
        (_, [Bar, ..]) => scene.on_next("`|` stands only between constructors or branches").write("||"),
        (_, [Equals, ..]) if scene.expects(CloseParen) || scene.expects(Then) || scene.expects(Question) => {
            scene.on_next("`=` assigns").help("write `==` to compare").fix("==")
        }
        _ => None,
    }
}

const UNOPENED_COMMENT: &str = "this `*/` closes no comment";

/// `x++`, `x--`, or `x += y` and its like, whose operator is the two tokens from `first`.
fn update(scene: &Scene, first: usize) -> Option<SyntaxError> {
    let (operator, second) = (scene.text(first), scene.text(first + 1));
    let error = scene
        .on(first..first + 2, format!("ABS has no `{operator}{second}`"))
        .help(format!("write `x = x {operator} {}`", if second == "=" { "y" } else { "1" }));
    let is_variable = matches!(scene.run.kinds.get(scene.start..first), Some([Lower] | [This, Dot, Lower]));
    let Some(end) = scene.next_outside_brackets(first, Semicolon).filter(|_| is_variable) else {
        return error;
    };
    let (variable, value) = (scene.source(scene.start..first), scene.source(first + 2..end));
    let value = match end - (first + 2) {
        0 if second == "=" => return error,
        0 => "1".to_owned(),
        1 => value.to_owned(),
        // `x -= a + b` is not `x = x - a + b`.
        _ => format!("({value})"),
    };
    error.fix_at(scene.run.cover(scene.start, end), format!("{variable} = {variable} {operator} {value}"))
}

/// Offers the name that an error marks with its first letter in the other case.
pub(super) fn recased(error: Option<SyntaxError>, name: &str) -> Option<SyntaxError> {
    let mut letters = name.chars();
    let first: String = match letters.next() {
        Some(first) if first.is_uppercase() => first.to_lowercase().collect(),
        Some(first) if first.is_lowercase() => first.to_uppercase().collect(),
        _ => return error,
    };
    let other = first + letters.as_str();
    let is_keyword = AbsToken::KEYWORDS.iter().any(|kind| kind.spelling() == Some(&other));
    if is_keyword { error } else { error.fix(other) }
}

/// A name that is one slip away from a keyword that can stand there.
fn misspelt_keyword(scene: &Scene) -> Option<SyntaxError> {
    const OF_STATEMENTS: KindSet =
        KindSet::of(&[Return, Await, While, Assert, Throw, Else, Case, Foreach, Switch]);
    const OF_DECLARATIONS: KindSet =
        KindSet::of(&[Module, Import, Export, Class, Interface, Data, Def, Type, Delta]);
    let (token, fitting) = match (scene.part, scene.after) {
        ([Lower | Upper], _) | ([Lower, OpenParen, .., CloseParen], [OpenBrace, ..]) => {
            (scene.start, OF_STATEMENTS)
        }
        (_, [Lower | Upper, ..]) if scene.is_between_declarations() => (scene.at, OF_DECLARATIONS),
        (_, [Lower | Upper, ..]) => (scene.at, scene.expected),
        _ => return None,
    };
    let word =
        Some(scene.text(token).to_lowercase()).filter(|word| SPELLING_LENGTHS.contains(&word.len()))?;
    let keywords =
        AbsToken::KEYWORDS.iter().chain(AbsToken::SOFT_KEYWORDS).filter(|&&kind| fitting.contains(kind));
    let meant = keywords
        .filter_map(|kind| kind.spelling())
        .find(|keyword| strsim::osa_distance(&word, keyword) <= 1)?;
    scene.on_token(token, format!("{} is no keyword", scene.quote(token))).write(meant)
}

/// A shorter word is like too many keywords, and a longer one like none.
const SPELLING_LENGTHS: RangeInclusive<usize> = 3..=13;

fn misspelt_name(scene: &Scene) -> Option<SyntaxError> {
    let (next, following) = (*scene.after.first()?, scene.after.get(1));
    let (name, is_in_expression) = (scene.quote(scene.at), scene.expects_expression());
    let stands_as_name = match following {
        Some(Equals | Semicolon | Comma | CloseParen) => true,
        Some(OpenParen) => !is_in_expression,
        _ => false,
    };
    match next {
        // `f!get` is a slip in a wait.
        Get if scene.before.ends_with(&[Bang]) && following != Some(&OpenParen) => None,
        _ if KindSet::KEYWORDS.contains(next) && scene.expects(Lower) && stands_as_name => {
            scene.on_next(format!("{name} is a keyword, so it cannot be a name")).help("choose another name")
        }
        Upper if scene.expects(Lower) && !scene.expects(Upper) && stands_as_name => {
            let error = scene.on_next(format!(
                "{name} starts with a capital, but variables, methods and functions cannot"
            ));
            recased(error.help("start it in lower case"), scene.text(scene.at))
        }
        Lower if scene.expects(Upper) && !scene.expects(Lower) => match scene.before {
            [
                ..,
                Class | Interface | Module | Data | Type | Delta | New | Local | Implements | Extends | From
                | Bar | Equals,
            ] => {
                let error = scene.on_next(format!("{name} starts in lower case, but the name here cannot"));
                recased(error.help("start it with a capital"), scene.text(scene.at))
            }
            [.., OpenParen | Comma] if matches!(following, Some(Comma | CloseParen | Colon)) => scene
                .on_next(format!("{name} has no type"))
                .help(format!("write one before it, as in `Int {}`", scene.text(scene.at))),
            _ => None,
        },
        _ => None,
    }
}
