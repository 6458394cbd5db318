//! Which brace is to blame when they do not add up. The indentation tells what was meant.

use std::cmp::Ordering;

use lam_front::parsing::{Curable, SyntaxError, never_closed};

use crate::syntax::fault::{AbsRun, starts_line};
use crate::syntax::tokens::AbsToken::{CloseBrace, OpenBrace};

pub(super) const UNOPENED: &str = "remove it, or add the bracket that it is meant to close";

/// The error for the `{` at `open`, which is still open at `end`.
pub(super) fn unclosed(run: &AbsRun, open: usize, end: usize) -> SyntaxError {
    let culprit = misaligned(run, open, end, Ordering::Less).map_or(open, |(open, _)| open);
    never_closed(run.text, run.span(culprit))
}

/// The error for a class with a `}` too many, in which the token at `stop` starts no member.
pub(super) fn surplus(run: &AbsRun, stop: usize) -> SyntaxError {
    if let Some((_, close)) = misaligned(run, 0, run.kinds.len().min(stop + 1), Ordering::Greater) {
        return SyntaxError::new(
            run.span(close),
            "this `}` has no `{` of its own, so it ends the block around it",
        )
        .help(UNOPENED)
        .fix("");
    }
    let mut depth = 0;
    let first_too_many = run.kinds.iter().position(|kind| {
        depth += kind.brace_nesting();
        depth < 0
    });
    match run.kinds[stop] {
        CloseBrace if run.kinds.get(stop + 1) == Some(&CloseBrace) => {
            SyntaxError::new(run.span(first_too_many.unwrap_or(stop)), "this `}` closes nothing")
                .help(UNOPENED)
                .fix("")
        }
        CloseBrace => {
            SyntaxError::new(run.span(stop), "this `}` ends the class before its last member").help(UNOPENED)
        }
        _ => SyntaxError::new(run.span(stop), "this is outside any method")
            .help("look above for a `}` too many"),
    }
}

/// The first pair of braces whose `}` starts a line and is indented `wrongly`, compared with the line of its `{`.
fn misaligned(run: &AbsRun, start: usize, end: usize, wrongly: Ordering) -> Option<(usize, usize)> {
    let (mut open, mut indentation) = (Vec::new(), 0);
    for index in 0..end {
        let is_first = starts_line(run, index);
        if is_first {
            let before = &run.text[..run.span(index).start as usize];
            indentation = before.len() - before.trim_end_matches([' ', '\t']).len();
        }
        if index >= start && run.kinds[index] == OpenBrace {
            open.push((index, indentation));
        } else if run.kinds[index] == CloseBrace
            && let Some((opener, expected)) = open.pop()
            && is_first
            && indentation.cmp(&expected) == wrongly
        {
            return Some((opener, index));
        }
    }
    None
}
