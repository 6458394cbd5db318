//! What a search of schedules adds to the report of the types.

mod combining;

pub use self::combining::explored;
