//! Small pieces of English.

use std::borrow::Cow;
use std::fmt::Display;

/// A longer name is cut short in messages.
const LONGEST_NAME: usize = 120;

/// `1 argument`, `2 arguments`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// `4,096`.
pub(crate) fn grouped(number: u64) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

/// At most `most` of the items, and then an ellipsis.
pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>, separator: &str, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<_> = items.by_ref().take(most).map(|item| item.to_string()).collect();
    shown.extend(items.next().map(|_| "…".to_owned()));
    shown.join(separator)
}

pub(crate) fn shortened(name: &str) -> Cow<'_, str> {
    name.char_indices().nth(LONGEST_NAME).map_or(name.into(), |(end, _)| format!("{}…", &name[..end]).into())
}
