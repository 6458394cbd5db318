//! The inferred program in the terms of the source.

mod blocked_tasks;
mod chain;
mod copies;
mod listing;
mod narrator;
mod origins;
mod partners;

pub(crate) use narrator::Narrator;
pub(crate) use origins::FunctionOrigins;
