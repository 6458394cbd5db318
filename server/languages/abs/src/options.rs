//! The choices that the text of a program does not make.

use lam_front::{Files, LanguageOption, OptionValues};

use crate::loading::Loaded;
use crate::syntax::tree::NewPlacement;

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
        help: "judge by types alone, and search no schedules",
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

impl Dialect {
    /// Whether such a `new` joins its creator's cog.
    pub(crate) fn is_local(self, placement: NewPlacement) -> bool {
        placement == NewPlacement::Local || (placement, self) == (NewPlacement::Plain, Self::Of2013)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// Without one, the program's text tells.
    dialect: Option<Dialect>,
    pub product: Option<String>,
    pub searches: bool,
}

impl Options {
    pub(crate) fn of(files: &dyn Files) -> Self {
        let dialect = match files.option("dialect").as_deref() {
            Some("2013") => Some(Dialect::Of2013),
            Some("current") => Some(Dialect::Current),
            _ => None,
        };
        Self {
            dialect,
            product: files.option("product"),
            searches: files.option("search").as_deref() != Some("false"),
        }
    }

    pub(crate) fn dialect_of(&self, loaded: &Loaded) -> Dialect {
        let says_new_cog = loaded.files.members().iter().any(|member| member.file.says_new_cog());
        self.dialect.unwrap_or(if says_new_cog { Dialect::Of2013 } else { Dialect::Current })
    }
}
