//! The rules of docs/architecture.md that the compiler does not enforce.
#![allow(clippy::unwrap_used, reason = "clippy does not count the helpers of tests as tests")]

mod circles;
mod imports;
mod languages;
mod modules;
