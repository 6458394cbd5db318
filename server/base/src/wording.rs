//! Numbers, lists and names, as messages give them.

use std::borrow::Cow;
use std::fmt::Display;

/// A longer name is cut short in messages.
const LONGEST_NAME: usize = 120;

/// A headline shows at most this many names of its cycle.
pub const HEADLINE_NAMES: usize = 12;

/// How many names of any other list are shown.
pub const LISTED_NAMES: usize = 24;

/// `1 argument`, `2 arguments`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// `4,096`.
pub fn grouped(number: u64) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

/// At most `most` of the items, and then an ellipsis.
pub fn listed(items: impl IntoIterator<Item = impl Display>, separator: &str, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<_> = items.by_ref().take(most).map(|item| item.to_string()).collect();
    shown.extend(items.next().map(|_| "…".to_owned()));
    shown.join(separator)
}

pub fn shortened(name: &str) -> Cow<'_, str> {
    name.char_indices().nth(LONGEST_NAME).map_or(name.into(), |(end, _)| format!("{}…", &name[..end]).into())
}
