//! The comments by which people accept a warning.

use lam_base::{Code, Place};

pub trait Allowing {
    /// The comments of the program that say `lam: allow(CODE)`. Text that only looks like one, as in a
    /// string, does not count.
    fn allowing_comments(&self, _code: Code) -> Vec<Place> {
        Vec::new()
    }
}
