//! Finds and reads source files, for the server and for the command line.

mod file_system;
mod ignore_rules;
mod real_path;
mod search;

pub use file_system::FileSystem;
pub use real_path::{in_real_folder, real_path};
pub use search::{Found, MAX_SEARCHED_ENTRIES, search};
