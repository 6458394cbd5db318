//! An ABS program, as the rest of lam sees it.

mod allowing;
mod answers;
mod language;
mod outline;
mod program;
mod running;
#[cfg(test)]
mod tests;

pub use language::LANGUAGE;
