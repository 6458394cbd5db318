//! Warnings that the text of one item shows, and how to tell that two names may be meant as one.

mod comments;
mod look_alikes;
mod resemblance;
mod respelling;

pub use comments::nested_comments;
pub use look_alikes::{appearance, difference, look_alikes};
pub use resemblance::{is_slip, letters, may_be_slip};
pub use respelling::respelling;
