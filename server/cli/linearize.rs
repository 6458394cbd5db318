use std::path::PathBuf;
use std::process::ExitCode;

use lam_analysis::DEFAULT_BUDGET;
use lam_base::Control;
use lam_ide::print_as_lam;
use lam_paper::linearized;

use crate::language_options::LanguageFlags;
use crate::output::Failure;
use crate::refusal::print_or_refuse;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(help = crate::source::file_help())]
    file: PathBuf,

    /// The steps that the transformations may take
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET)]
    budget: u64,

    #[command(flatten)]
    options: LanguageFlags,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    print_or_refuse(&arguments.file, &arguments.options, |front, text| {
        *text = print_as_lam(&linearized(front, arguments.budget, &Control::default())?)?;
        Ok(())
    })
}
