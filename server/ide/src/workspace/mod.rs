//! The files that lam knows of, and the programs that they make up.

mod area;
mod disk;
mod files;
mod program_files;
mod snapshot;
#[cfg(test)]
mod tests;

pub use disk::Disk;
pub use files::Workspace;
pub use snapshot::{Parsed, Snapshot};
