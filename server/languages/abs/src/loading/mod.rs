//! Finds the files of a program: the first, what it imports, and the deltas of a product.

mod clauses;
mod conflicts;
mod importers;
mod loader;
mod member_files;
mod open_file;
mod product;
mod search;

pub(crate) use importers::importers;
pub(crate) use loader::Loaded;
#[cfg(test)]
pub(crate) use loader::MAX_FILES;
pub(crate) use member_files::MemberFiles;
pub(crate) use product::load;
pub(crate) use search::Surroundings;
