use std::process::ExitCode;

use clap_complete::Shell;

use crate::output::{Failure, print};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The shell that is to load the script
    shell: Shell,
}

pub(crate) fn run(arguments: &Arguments, mut lam: clap::Command) -> Result<ExitCode, Failure> {
    // clap_complete panics if it cannot write, for example to a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut lam, "lam", &mut script);
    print(script)?;
    Ok(ExitCode::SUCCESS)
}
