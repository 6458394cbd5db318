//! Infers behavioural types from a core program, as a lam for the one solver. docs/abs.md tells how.
//!
//! Each part uses only those above it, and `inferred.rs` runs them in this order.
//!
//! | Part | Job |
//! |---|---|
//! | `routines` | Bodies and loops as lists of operations, each value defined once. |
//! | `world` | The abstract interpreter: objects, contexts, ages, calls and exceptions. |
//! | `pruning` | The waits that may lie on a cycle. In most programs there are none, and the rest is skipped. |
//! | `naming` | Names for the cogs and tasks of those waits, and links where they are not exact. |
//! | `timeline` | What can be going on at one moment of a routine. |
//! | `lams` | The functions `now` and `later` of each context. |
//! | `telling` | Cycles and listings in the terms of the source. |

mod inferred;
mod lams;
mod limits;
mod naming;
mod pruning;
mod routines;
mod telling;
#[cfg(test)]
pub(crate) mod tests;
mod timeline;
mod world;

pub(crate) use inferred::Inferred;
