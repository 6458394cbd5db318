use std::path::PathBuf;
use std::process::ExitCode;

use lam_ide::print_as_lam;

use crate::language_options::LanguageFlags;
use crate::output::Failure;
use crate::refusal::print_or_refuse;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(help = crate::source::file_help())]
    file: PathBuf,

    #[command(flatten)]
    options: LanguageFlags,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    print_or_refuse(&arguments.file, &arguments.options, |front, text| {
        *text = print_as_lam(&front.lowered()?)?;
        Ok(())
    })
}
