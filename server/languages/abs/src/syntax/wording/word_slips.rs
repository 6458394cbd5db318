//! Slips in one word or mark: habits from other languages, and names in the wrong case.

use std::ops::RangeInclusive;

use lam_front::parsing::SyntaxError;

use super::scene::Scene;
use crate::syntax::tokens::AbsToken::{self, *};
use crate::syntax::tokens::KindSet;

pub(super) fn explain(scene: &Scene) -> Option<SyntaxError> {
    foreign_word(scene)
        .or_else(|| foreign_operator(scene))
        .or_else(|| misspelt_keyword(scene))
        .or_else(|| misspelt_name(scene))
}

/// What to write instead of a word that starts a statement, a member or a parameter elsewhere.
fn advice(word: &str) -> Option<&'static str> {
    Some(match word {
        "void" => "a method without a result returns `Unit`",
        "int" | "long" => "whole numbers have the type `Int`",
        "bool" | "boolean" => "truth values have the type `Bool`",
        "float" | "double" => "the types of fractions are `Rat` and `Float`",
        "string" => "text has the type `String`",
        "var" | "val" | "auto" | "const" => "a variable is declared with its type, as in `Int x = 0;`",
        "public" | "private" | "protected" => {
            "an object shows the methods of its interfaces, and nothing else"
        }
        "static" => "what needs no object is a function, declared with `def`",
        "final" => "write the annotation `[Final]`",
        "package" => "a file starts with `module Name;`",
        "enum" => "write a data type, as in `data Colour = Red | Green;`",
        "elif" | "elseif" | "elsif" => "write `else if`",
        "for" => "write `foreach (x in list)` or `while (condition)`",
        _ => return None,
    })
}

fn foreign_word(scene: &Scene) -> Option<SyntaxError> {
    let wants_type = scene.expects(Upper) && !scene.expects(Lower);
    let is_first =
        matches!(scene.text(scene.start), "for" | "elif" | "elseif" | "elsif") || scene.part.len() <= 1;
    let token = if wants_type { scene.at } else { is_first.then_some(scene.start)? };
    let advice = advice(scene.text(token))?;
    scene.on_token(token, format!("ABS has no {}: {advice}", scene.quote(token)))
}

fn foreign_operator(scene: &Scene) -> Option<SyntaxError> {
    let at = scene.at;
    let instead = |written: &str, meant: &str| format!("ABS has no `{written}`: write `{meant}`");
    match (scene.before, scene.after) {
        ([.., Plus], [Plus, Semicolon | CloseParen, ..]) => {
            scene.on(at - 1..at + 1, instead("++", "x = x + 1"))
        }
        ([.., Minus, Minus], [Semicolon | CloseParen, ..]) => {
            scene.on(at - 2..at, instead("--", "x = x - 1"))
        }
        ([.., Plus | Minus | Star | Slash], [Equals, ..]) => {
            let operator = scene.text(at - 1);
            scene.on(at - 1..at + 1, instead(&format!("{operator}="), &format!("x = x {operator} y")))
        }
        (_, [Colon, Equals, ..]) => scene.on(at..at + 2, instead(":=", "=")),
        ([.., Less], [Greater, ..]) if scene.expects_expression() => {
            scene.on(at - 1..at + 1, instead("<>", "!="))
        }
        ([.., Star], [Slash, ..]) => scene.on(at - 1..at + 1, UNOPENED_COMMENT),
        (_, [Star, Slash, ..]) => scene.on(at..at + 2, UNOPENED_COMMENT),
        (_, [Arrow | Colon, ..]) if scene.expects(FatArrow) => scene.on_next("a pattern is followed by `=>`"),
        (_, [TemplateMiddle | TemplateEnd, ..]) if !scene.part.contains(&TemplateStart) => {
            scene.on_next("`$` has a meaning only in a template string, between backticks")
        }
        _ if !scene.follows_expression() => None,
        (_, [Lower, ..]) if scene.text(at) == "and" => scene.on_next(instead("and", "&&")),
        (_, [Lower, ..]) if scene.text(at) == "or" => scene.on_next(instead("or", "||")),
        (_, [Lower, ..]) if scene.text(at) == "instanceof" => {
            scene.on_next(instead("instanceof", "implements"))
        }
        ([.., Lower], [Lower | Upper, ..]) if scene.text(at - 1) == "not" => {
            scene.on_previous(instead("not", "!"))
        }
        (_, [Ampersand, ..]) => scene.on_next("`&` joins only the guards of an `await`: write `&&`"),
        (_, [Bar, ..]) => scene.on_next("`|` stands only between constructors or branches: write `||`"),
        (_, [Equals, ..]) if scene.expects(CloseParen) || scene.expects(Then) || scene.expects(Question) => {
            scene.on_next("`=` assigns: write `==` to compare")
        }
        _ => None,
    }
}

const UNOPENED_COMMENT: &str = "this `*/` closes no comment: comments do not nest";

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
    scene.on_token(token, format!("{} is no keyword: did you mean `{meant}`?", scene.quote(token)))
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
        _ if KindSet::KEYWORDS.contains(next) && scene.expects(Lower) && stands_as_name => {
            scene.on_next(format!("{name} is a keyword, so it cannot be a name"))
        }
        Upper if scene.expects(Lower) && !scene.expects(Upper) && stands_as_name => scene
            .on_next(format!("{name} starts with a capital, but variables, methods and functions cannot")),
        Lower if scene.expects(Upper) && !scene.expects(Lower) => match scene.before {
            [
                ..,
                Class | Interface | Module | Data | Type | Delta | New | Local | Implements | Extends | From
                | Bar | Equals,
            ] => scene.on_next(format!("{name} must start with a capital here")),
            [.., OpenParen | Comma] if matches!(following, Some(Comma | CloseParen | Colon)) => scene
                .on_next(format!("a type must stand before {name}, as in `Int {}`", scene.text(scene.at))),
            _ => None,
        },
        _ => None,
    }
}
