//! The defined function that a misspelt name most likely means.

use crate::{Definitions, ItemId};

/// In a file with more definitions than this, only names one edit away are looked up, so that the
/// cost of a keystroke does not grow with the file.
const LARGEST_SCAN: usize = 500;

/// Nobody types a longer name.
const LONGEST_TYPED_NAME: usize = 80;

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'";

pub fn similar_function(definitions: &dyn Definitions, name: &str) -> Option<ItemId> {
    let items = definitions.items();
    let length = name.chars().count();
    if length > LONGEST_TYPED_NAME {
        return None;
    }
    let candidates: Vec<_> = if items.ids().len() <= LARGEST_SCAN {
        items.ids().filter(|&item| definitions.lookup(items.get(item).name) == Some(item)).collect()
    } else {
        one_edit_from(name).filter_map(|edited| definitions.lookup(&edited)).collect()
    };
    // A class's name is shared by all its methods, so it doesn't make a larger slip likely.
    let tolerance = name.rsplit('.').next().map_or(0, |last| (last.chars().count() + 1) / 3);
    let distance = |item| {
        let other = items.get(item).name;
        let is_near = other.chars().take(length + tolerance + 1).count().abs_diff(length) <= tolerance;
        is_near.then(|| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase()))
    };
    let scored = candidates.into_iter().filter_map(|item| Some((distance(item)?, item)));
    scored.filter(|&(distance, _)| distance <= tolerance).min().map(|(_, item)| item)
}

fn one_edit_from(name: &str) -> impl Iterator<Item = String> {
    name.char_indices().map(|(at, _)| at).chain([name.len()]).flat_map(move |at| {
        let (before, from) = name.split_at(at);
        let mut rest = from.chars();
        let (first, after) = (rest.next(), rest.as_str());
        let swapped = first.zip(rest.next()).map(|(a, b)| format!("{before}{b}{a}{}", rest.as_str()));
        let typed =
            LETTERS.chars().flat_map(move |c| [format!("{before}{c}{from}"), format!("{before}{c}{after}")]);
        typed.chain(swapped).chain([format!("{before}{after}")])
    })
}
