//! The formats of `lam check`.
//!
//! Each has a `render` for one file, which runs in parallel with the other files, and a `print_all`
//! that puts the rendered parts together.

pub(crate) mod checked;
mod excerpt;
pub(crate) mod human;
pub(crate) mod json;
mod json_layout;
mod json_place;
mod json_schedule;
mod labels;
pub(crate) mod sarif;
mod schedule_note;
pub(crate) mod short;
