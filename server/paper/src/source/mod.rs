//! The algorithm on a program of any language, with results in the terms of its source.

mod linearize;
mod unfold;
mod verdict;

pub use self::linearize::linearized;
pub use self::unfold::{UnfoldFrom, Unfolding, unfolding};
pub use self::verdict::{Judgement, judge};
