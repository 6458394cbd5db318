//! An ABS program, as the rest of lam sees it.

mod allowing;
mod answers;
mod conduct;
mod language;
mod outline;
mod program;
mod running;
mod scoping;
#[cfg(test)]
mod tests;

pub use language::LANGUAGE;
