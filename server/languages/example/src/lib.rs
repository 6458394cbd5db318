//! The smallest language of several files. lam's tests use it, and a new language can start from it.
//!
//! ```text
//! use bank
//! alice waits bob
//! ```
//!
//! `use bank` takes in the nearest `bank.example`. All the waits of all the files hold at once.

mod answers;
mod program;

use lam_front::{Language, WordKind};

use self::program::ExampleProgram;

pub static LANGUAGE: Language = Language {
    id: "example",
    extension: "example",
    definitions: WordKind::Function,
    has_library: false,
    is_inferred: false,
    has_imports: true,
    has_formatter: false,
    shares_extension: false,
    options: &[],
    completion_triggers: "",
    signature_triggers: "",
    recognises: |_| false,
    parse: |root, files| {
        let program = ExampleProgram::read(root, files);
        Box::new(|| Box::new(program))
    },
};
