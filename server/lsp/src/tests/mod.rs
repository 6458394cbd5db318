//! What the real binary gives no way to try. All else is tested end to end.

mod editor;
mod panics;
mod several_files;
