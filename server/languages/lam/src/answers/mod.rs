//! The answers to the questions of `lam_front`, with one file for each of its traits.

mod definitions;
mod editing;
mod lowering;
mod rearranging;
mod slips;
mod templates;
mod typing;
mod wording;
