//! Checks that the tests of every language can run.
#![allow(clippy::unwrap_used, reason = "clippy does not count the helpers of tests as tests")]

mod formatter;
mod parser;
mod program;

pub use formatter::Formatter;
pub use parser::{
    assert_edits_equal_a_fresh_parse, assert_survives_every_slip, edit, errors_under_their_lines,
};
pub use program::{OneFile, errors_with_their_places, opened};
