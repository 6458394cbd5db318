//! What a search of schedules adds to the report of the types.

mod combining;
mod recollection;
mod shift;
pub mod steps;
#[cfg(test)]
mod tests;

pub use self::combining::explored;
pub use self::recollection::Recollection;
