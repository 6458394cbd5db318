//! Runs a program through its schedules, to confirm or refute what its types say. docs/abs.md tells how.
//!
//! Each part uses only those above it.
//!
//! | Part | Job |
//! |---|---|
//! | `values` | Numbers, strings and data, each stored once. |
//! | `code` | The program as flat lists of instructions. |
//! | `machine` | The state of a run, and one turn of one task. |
//! | `search` | Which turns to take, and when to stop. |
//! | `telling` | A run as a schedule and a diagnostic. |

mod abort;
mod code;
mod exploring;
mod fuel;
mod machine;
mod omission;
mod search;
mod telling;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use exploring::Runnable;
