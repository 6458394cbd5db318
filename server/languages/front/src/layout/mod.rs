//! The kit that the formatters share.
//!
//! A tree says where lines may break, and the tokens say what is printed: each is copied from the
//! source in turn, with the comments before it, so no comment is lost wherever it stands.

mod file;
mod reader;
mod render;
mod writer;

pub use file::{Layout, lay_out};
pub use render::{Break, LINE_WIDTH, Part};
pub use writer::Writer;
