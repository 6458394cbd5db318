use std::path::PathBuf;
use std::process::ExitCode;

use crate::output::Failure;
use crate::refusal::print_or_refuse;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A .contracts file, or - for standard input
    file: PathBuf,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    print_or_refuse(&arguments.file, |document, text| {
        *text = document.lowered()?;
        Ok(())
    })
}
