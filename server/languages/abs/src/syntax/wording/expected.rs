//! The message for an error that is no known slip: what would have fitted.

use lam_front::parsing::{Curable, SyntaxError, never_closed};

use super::scene::Scene;
use crate::syntax::fault::{next_line_statement, starts_line};
use crate::syntax::tokens::AbsToken::{self, *};
use crate::syntax::tokens::KindSet;

/// What can go on after a whole expression or type. Listing it would bury the likely answer.
const CONTINUATIONS: KindSet = KindSet::of(&[Plus, Dot, Bang, Less, OpenBracket, Question, Ampersand]);

/// Older forms, which are read but not suggested.
const OLD_FORMS: KindSet = KindSet::of(&[Cog, To, StateUpdate]);

pub(super) fn unexpected(scene: &Scene) -> SyntaxError {
    let (run, expected) = (&scene.run, in_words(scene));
    let is_at_end = scene.after.is_empty() || scene.at > scene.start && starts_line(run, scene.at);
    if (is_at_end || matches!(scene.after, [Semicolon | OpenBrace | CloseBrace, ..]))
        && let Some(open) = unclosed_bracket(scene)
    {
        return never_closed(run.text, run.span(open));
    }
    let is_missing = matches!(scene.after, [CloseBrace, ..]) && scene.expects(Semicolon);
    if is_at_end || is_missing {
        let error = SyntaxError::new(
            run.span(scene.at - 1),
            format!("expected {expected} after {}", scene.quote(scene.at - 1)),
        );
        return if expected == "`;`" { error.help("add it").fix_after(";") } else { error };
    }
    SyntaxError::new(run.span(scene.at), format!("expected {expected}, found {}", scene.quote(scene.at)))
}

/// Blames the end of a line if the parser took the statement below for the rest of it.
pub(super) fn unfinished_line(scene: &Scene) -> Option<SyntaxError> {
    let line = next_line_statement(&scene.run, scene.start, scene.at)?;
    if line == scene.at {
        return Some(unexpected(scene));
    }
    let missing = match scene.before[line - 1] {
        CloseParen | CloseBracket | CloseBrace | OpenBrace | Semicolon | Adds | Modifies | Removes | Else => {
            return None;
        }
        Dot | Upper | Greater => "a name",
        Bang => "a method's name",
        New => "a class's name",
        _ => "an expression",
    };
    scene.on_token(line - 1, format!("expected {missing} after {}", scene.quote(line - 1)))
}

/// The innermost open bracket, if its closing one would have fitted.
fn unclosed_bracket(scene: &Scene) -> Option<usize> {
    let mut depth = 0;
    let open = scene.part.iter().rposition(|kind| {
        depth += kind.nesting();
        depth > 0
    })?;
    let close = match scene.part[open] {
        OpenParen => CloseParen,
        OpenBracket => CloseBracket,
        _ => CloseBrace,
    };
    let mut later = scene.after.iter().take_while(|&&kind| kind != Semicolon);
    let is_closed = later.any(|kind| {
        depth += kind.nesting();
        depth == 0 && *kind == close
    });
    (scene.expects(close) && !is_closed).then_some(scene.start + open)
}

fn in_words(scene: &Scene) -> String {
    let wholes = [
        (While, "a statement"),
        (Null, "an expression"),
        (Underscore, "a pattern"),
        (Module, "a declaration, such as a class or a function"),
        (Def, "a declaration, such as a class or a function"),
        (Recover, "a field or a method"),
        (Integer, "a feature or a value"),
        (TemplateEnd, "`$`"),
    ];
    if let Some((_, words)) = wholes.iter().find(|(kind, _)| scene.expects(*kind)) {
        return (*words).into();
    }
    let hidden = match scene.follows_expression()
        || matches!(scene.before, [.., Upper]) && scene.expects(CloseParen)
    {
        true => OLD_FORMS.union(CONTINUATIONS).union(KindSet::of(&[OpenParen])),
        false => OLD_FORMS.union(KindSet::of(&[Less, OpenBracket])),
    };
    let spelt = [AbsToken::MARKS, AbsToken::KEYWORDS, AbsToken::SOFT_KEYWORDS].concat();
    let shown = |hidden: KindSet| -> Vec<_> {
        let spelt = spelt.iter().filter(|&&kind| scene.expects(kind) && !hidden.contains(kind));
        name_in_words(scene)
            .into_iter()
            .chain(spelt.filter_map(|kind| Some(format!("`{}`", kind.spelling()?))))
            .collect()
    };
    let words =
        Some(shown(hidden)).filter(|words| !words.is_empty()).unwrap_or_else(|| shown(KindSet::EMPTY));
    match words.as_slice() {
        [] => "the next declaration".into(),
        [only] => only.clone(),
        [rest @ .., last] => format!("{} or {last}", rest.join(", ")),
    }
}

fn name_in_words(scene: &Scene) -> Option<String> {
    let words = match (scene.expects(Lower), scene.expects(Upper)) {
        (false, false) => return None,
        (true, _) => "a name",
        _ if matches!(scene.before, [.., OpenParen | Comma | Less | Def | OpenBrace | Semicolon | Let]) => {
            "a type"
        }
        _ => "a name that starts with a capital",
    };
    Some(words.into())
}
