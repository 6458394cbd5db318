use std::process::ExitCode;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::output::{Failure, print};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The shell that is to load the script
    shell: Shell,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    // clap_complete panics if it cannot write, as when the reader of a pipe has left.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut crate::Arguments::command(), "lam", &mut script);
    print(script)?;
    Ok(ExitCode::SUCCESS)
}
