//! The choices that the text of a program does not make.

use lam_front::{Files, LanguageOption, OptionValues};

pub(crate) static OPTIONS: [LanguageOption; 3] = [
    LanguageOption {
        name: "dialect",
        values: OptionValues::OneOf(&["2013", "current"]),
        help: "whether a plain `new` is local, as in 2013 [default: 2013 if the program says `new cog`]",
    },
    LanguageOption { name: "product", values: OptionValues::Name, help: "apply the deltas of this product" },
    LanguageOption {
        name: "search",
        values: OptionValues::Switch,
        help: "judge by types alone, which is all that this version does",
    },
];

/// What a plain `new` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// It makes a local object, and `new cog` makes a cog.
    Of2013,
    /// It makes a cog, and `new local` makes a local object.
    Current,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// Without one, the program's text tells.
    pub dialect: Option<Dialect>,
    pub product: Option<String>,
}

impl Options {
    pub(crate) fn of(files: &dyn Files) -> Self {
        let dialect = match files.option("dialect").as_deref() {
            Some("2013") => Some(Dialect::Of2013),
            Some("current") => Some(Dialect::Current),
            _ => None,
        };
        Self { dialect, product: files.option("product") }
    }
}
