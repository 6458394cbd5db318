//! The flags that the languages declare.

use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use lam_front::{ChosenOptions, Language, LanguageOption, OptionValues};
use lam_ide::LANGUAGES;

pub(crate) struct LanguageFlags(pub ChosenOptions);

fn options() -> impl Iterator<Item = (&'static Language, &'static LanguageOption)> {
    LANGUAGES.0.iter().flat_map(|&language| language.options.iter().map(move |option| (language, option)))
}

impl clap::Args for LanguageFlags {
    fn augment_args(command: Command) -> Command {
        command.args(options().map(|(language, option)| {
            let flag =
                Arg::new(option.name).help(format!("For .{} files: {}", language.extension, option.help));
            match option.values {
                OptionValues::OneOf(values) => flag
                    .long(option.name)
                    .value_name(option.name.to_uppercase())
                    .value_parser(PossibleValuesParser::new(values)),
                OptionValues::Name => {
                    flag.long(option.name).value_name("NAME").value_parser(NonEmptyStringValueParser::new())
                }
                OptionValues::Switch => flag.long(format!("no-{}", option.name)).action(ArgAction::SetTrue),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for LanguageFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let chosen = options().filter_map(|(language, option)| {
            let value = match option.values {
                OptionValues::Switch => matches.get_flag(option.name).then(|| false.to_string()),
                _ => matches.get_one::<String>(option.name).cloned(),
            };
            Some(((language.id, option.name), value?))
        });
        Ok(Self(chosen.collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}
