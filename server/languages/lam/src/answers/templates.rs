//! The forms that completions write.

use lam_front::Template;

pub(super) const DEFINITIONS: &[Template] = &[
    Template { keyword: "def", description: "A function", text: "‹name›(‹x›, ‹y›) = ‹0›" },
    Template {
        keyword: "rec",
        description: "A function that calls itself with a fresh name",
        text: "‹name›(‹x›, ‹y›) = (‹x›, ‹y›) & ‹name›(‹y›, ‹next›)",
    },
    Template { keyword: "main", description: "The main lam", text: "main = ‹0›" },
];

pub(super) const TERMS: &[Template] = &[
    Template {
        keyword: "wait",
        description: "The holder of one name waits for another",
        text: "(‹holder›, ‹wanted›)",
    },
    Template {
        keyword: "await",
        description: "A wait that releases the holder's lock",
        text: "(‹holder›, ‹wanted›)@",
    },
];
