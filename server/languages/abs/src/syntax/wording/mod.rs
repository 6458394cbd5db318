//! Puts the places where the parser stumbled into words.

mod braces;
mod declaration_slips;
mod expected;
mod scene;
mod statement_slips;
mod word_slips;

use lam_front::parsing::{Curable, ErrorKind, SyntaxError};

use self::scene::Scene;
use super::fault::{AbsRun, Stumble, StumbleCause};
use super::tokens::AbsToken;
use super::tree::MAX_DEPTH;

/// An error within this many tokens of another is most likely caused by it, and is not reported.
const ECHO_DISTANCE: usize = 3;

/// How many errors of one item are reported.
const MAX_ERRORS: usize = 50;

pub(super) fn errors(run: AbsRun, mut stumbles: Vec<Stumble>) -> Vec<SyntaxError> {
    stumbles.sort_by_key(|stumble| stumble.mismatch.at);
    let (mut errors, mut previous) = (Vec::<SyntaxError>::new(), None);
    for stumble in stumbles {
        let at = stumble.mismatch.at;
        let is_echo = previous.replace(at).is_some_and(|previous| at < previous + ECHO_DISTANCE);
        if is_echo || is_caused_by_bad_token(&run, &stumble) {
            continue;
        }
        let error = error(run, stumble);
        let repeats = |other: &SyntaxError| {
            other.span == error.span || other.kind == ErrorKind::Limit && error.kind == other.kind
        };
        if !errors.iter().any(repeats) {
            errors.push(error);
        }
        if errors.len() == MAX_ERRORS {
            break;
        }
    }
    errors
}

/// The lexer has reported such a token. One that runs to the end of its line may have taken a `}` with it.
fn is_caused_by_bad_token(run: &AbsRun, stumble: &Stumble) -> bool {
    let at = stumble.mismatch.at;
    match stumble.cause {
        StumbleCause::UnclosedBrace => run.kinds[stumble.start..at].contains(&AbsToken::Bad),
        _ => run.kinds.get(at) == Some(&AbsToken::Bad),
    }
}

fn error(run: AbsRun, stumble: Stumble) -> SyntaxError {
    let (start, at) = (stumble.start, stumble.mismatch.at);
    let scene = Scene::new(run, stumble);
    let slip = |scene| {
        word_slips::explain(scene)
            .or_else(|| statement_slips::explain(scene))
            .or_else(|| declaration_slips::explain(scene))
    };
    match stumble.cause {
        StumbleCause::Rule(rule) => SyntaxError::new(run.cover(start, at), rule),
        StumbleCause::TooDeep => {
            let message = format!("this is nested deeper than the limit of {MAX_DEPTH} levels");
            SyntaxError::new(run.span(at.min(run.kinds.len() - 1)), message)
                .of_kind(ErrorKind::Limit)
                .help("move the inner part to a variable, a function or a method")
        }
        StumbleCause::UnclosedBrace => braces::unclosed(&run, start, at),
        StumbleCause::SurplusBrace => braces::surplus(&run, start),
        StumbleCause::Mismatch => expected::unfinished_line(&scene)
            .or_else(|| slip(&scene))
            .unwrap_or_else(|| expected::unexpected(&scene)),
    }
}
