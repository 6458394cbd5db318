use std::path::PathBuf;
use std::process::ExitCode;

use lam_ide::{Control, DEFAULT_BUDGET};

use crate::output::Failure;
use crate::refusal::print_or_refuse;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A .lam or .contracts file, or - for standard input
    file: PathBuf,

    /// The steps that the transformations may take
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET)]
    budget: u64,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    print_or_refuse(&arguments.file, |document, text| {
        *text = document.linearized(arguments.budget, &Control::default())?;
        Ok(())
    })
}
