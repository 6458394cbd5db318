//! The choices that a language leaves to its user.

use std::collections::BTreeMap;

/// It is the flag `--NAME`, and the setting `lam.ID.NAME` with the id of its language.
pub struct LanguageOption {
    pub name: &'static str,
    pub values: OptionValues,
    /// For `--help`.
    pub help: &'static str,
}

#[derive(Clone, Copy)]
pub enum OptionValues {
    OneOf(&'static [&'static str]),
    /// Any name.
    Name,
    /// It is on unless its value is `false`, and its flag is `--no-NAME`.
    Switch,
}

/// The values that the user gave, by the id of the language and the name of the option.
pub type ChosenOptions = BTreeMap<(&'static str, &'static str), String>;
