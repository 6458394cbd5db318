//! The modules of the library.

use std::sync::LazyLock;

use super::entry::{LibraryEntry, entries};

pub(crate) const STD_LIB: &str = "ABS.StdLib";

pub(crate) const META: &str = "ABS.Meta";

/// The methods of [`META`] that move an object to another cog, or replace code while it runs.
pub(crate) const REWRITING_METHODS: [&str; 5] =
    ["setCog", "setClass", "applyDelta", "configureProduct", "reconfigure"];

const TEXTS: [(&str, &str); 9] = [
    (STD_LIB, include_str!("std_lib.abs")),
    ("ABS.StdLib.Exceptions", include_str!("exceptions.abs")),
    ("ABS.Scheduler", include_str!("scheduler.abs")),
    ("ABS.DC", include_str!("deployment.abs")),
    (META, include_str!("meta.abs")),
    ("ABS.FLI", include_str!("fli.abs")),
    ("ABS.SmartDeploy", include_str!("smart_deploy.abs")),
    ("ABS.Productline", include_str!("product_line.abs")),
    // It has only annotations, which need no declaration.
    ("ABS.JUnit", ""),
];

pub(crate) struct LibraryModule {
    pub name: &'static str,
    /// Whether its names need no import.
    pub is_implicit: bool,
    pub entries: Vec<LibraryEntry>,
}

pub(crate) static LIBRARY: LazyLock<[LibraryModule; TEXTS.len()]> = LazyLock::new(|| {
    TEXTS.map(|(name, text)| LibraryModule {
        name,
        is_implicit: name.starts_with(STD_LIB),
        entries: entries(text),
    })
});

pub(crate) fn is_library_module(name: &str) -> bool {
    TEXTS.iter().any(|(module, _)| *module == name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::names::space::declared_names;
    use crate::syntax::{AbsSource, SYNTAX};

    #[test]
    fn the_index_has_the_names_that_the_parser_finds() {
        for (module, (_, text)) in LIBRARY.iter().zip(TEXTS) {
            let whole = AbsSource::parse(text, &SYNTAX);
            assert_eq!(whole.errors().collect::<Vec<_>>(), [], "{}", module.name);
            let trees: Vec<_> = whole.ids().filter_map(|item| whole[item].tree.as_ref()).collect();
            assert_eq!(trees.len(), module.entries.len(), "{}", module.name);
            for (tree, entry) in trees.into_iter().zip(&module.entries) {
                assert_eq!(declared_names(tree)[..], entry.names[..]);
                assert_eq!(declared_names(entry.tree().unwrap())[..], entry.names[..]);
            }
        }
    }
}
