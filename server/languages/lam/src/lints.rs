//! The warnings that the text of one definition shows.

use lam_base::wording::shortened;
use lam_base::{Diagnostic, Point, Span};
use lam_front::lints::{is_slip, letters, look_alikes, nested_comments, respelling};
use lam_front::{Occurrence, Symbol};
use rustc_hash::FxHashMap;

use crate::occurrences::in_tree;
use crate::syntax::{LamItem, definition_of};

/// Shorter names are all one slip apart, and nobody types longer ones.
const LETTERS: std::ops::RangeInclusive<usize> = 3..=60;

/// How many parameters a fresh name is compared with. A definition with more is generated.
const MOST_PARAMETERS: usize = 32;

/// For an item that starts at `start`.
pub(crate) fn of_item(item: &LamItem, start: Point) -> Vec<Diagnostic> {
    let mut warnings = look_alikes(item, start, in_tree);
    let alike = warnings.len();
    for (typed, meant) in misspelt_parameters(item) {
        let (place, [old, new]) = (start.locate(typed), [typed, meant].map(|span| item.word(span)));
        if warnings[..alike].binary_search_by_key(&place, |warning| warning.place).is_err() {
            let message = format!(
                "`{}` is a fresh name: did you mean the parameter `{}`?",
                shortened(old),
                shortened(new)
            );
            warnings.push(respelling(message, (old, &[place]), (new, start.locate(meant))));
        }
    }
    warnings.extend(nested_comments(item, start));
    warnings
}

/// A mistyped parameter silently becomes a fresh name, and so can hide a deadlock.
///
/// Each use of a suspicious name, with the parameter that it resembles. Resemblance is not enough:
/// the name must be used only once, or the parameter never.
fn misspelt_parameters(item: &LamItem) -> Vec<(Span, Span)> {
    let Some(definition) = definition_of(item).filter(|_| item.errors.is_empty()) else { return Vec::new() };
    let is_word = |span: &Span| {
        span.range().len() >= *LETTERS.start() && LETTERS.contains(&letters(item.word(*span)).count())
    };
    let parameters: Vec<_> =
        definition.parameters().iter().copied().filter(is_word).take(MOST_PARAMETERS).collect();
    if parameters.is_empty() {
        return Vec::new();
    }

    let mut names = in_tree(item);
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
