//! An ABS program, as the rest of lam sees it.

mod answers;
mod language;
mod outline;
mod program;
#[cfg(test)]
mod tests;

pub use language::LANGUAGE;
