//! A mistyped parameter silently becomes a fresh name, and so can hide a deadlock.

use lam_syntax::{Item, Span};
use rustc_hash::FxHashMap;

use super::resemblance::{is_slip, letters};
use crate::occurrences::{Occurrence, Symbol, occurrences};

/// Shorter names are all one slip apart, and nobody types longer ones.
const LETTERS: std::ops::RangeInclusive<usize> = 3..=60;

/// How many parameters a fresh name is compared with. A definition with more is generated.
const MOST_PARAMETERS: usize = 32;

/// Each use of a suspicious name, with the parameter that it resembles. Resemblance is not enough:
/// the name must be used only once, or the parameter never.
pub(super) fn misspelt_parameters(item: &Item) -> Vec<(Span, Span)> {
    let Some(definition) = item.definition().filter(|_| item.errors.is_empty()) else { return Vec::new() };
    let is_word = |span: &Span| {
        span.range().len() >= *LETTERS.start() && LETTERS.contains(&letters(item.word(*span)).count())
    };
    let parameters: Vec<_> =
        definition.parameters().iter().copied().filter(is_word).take(MOST_PARAMETERS).collect();
    if parameters.is_empty() {
        return Vec::new();
    }

    let mut names = occurrences(item);
    names.retain(|occurrence| matches!(occurrence.symbol, Symbol::Name(_)) && is_word(&occurrence.span));
    let mut uses: FxHashMap<&str, (usize, bool)> = FxHashMap::default();
    for Occurrence { span, in_header, .. } in &names {
        let (count, is_parameter) = uses.entry(item.word(*span)).or_default();
        *count += usize::from(!in_header);
        *is_parameter |= in_header;
    }
    let slip = |&Occurrence { span, .. }: &Occurrence| {
        let (count, false) = uses[item.word(span)] else { return None };
        let is_meant = |&&parameter: &&Span| {
            let meant = item.word(parameter);
            (count == 1 || uses[meant].0 == 0) && is_slip(item.word(span), meant)
        };
        Some((span, *parameters.iter().find(is_meant)?))
    };
    names.iter().filter_map(slip).collect()
}
