use std::io::{self, BufReader};
use std::process::ExitCode;

use tracing::Level;

use crate::output::Failure;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Accepted because editors pass it; there is no other transport
    #[arg(long)]
    stdio: bool,

    /// VS Code's client library passes this. It is ignored, since `initialize` gives the same number.
    #[arg(long = "clientProcessId", hide = true)]
    client_process_id: Option<String>,
}

pub(crate) fn run() -> Result<ExitCode, Failure> {
    let level = std::env::var("LAM_LOG").ok().and_then(|level| level.parse().ok()).unwrap_or(Level::WARN);
    tracing_subscriber::fmt().with_writer(io::stderr).with_max_level(level).log_internal_errors(false).init();
    let was_shut_down = lam_lsp_server::serve(
        lam_ide::LANGUAGES,
        BufReader::with_capacity(1 << 16, io::stdin()),
        io::stdout(),
    )
    .map_err(|error| Failure::Message(format!("cannot start the server: {error}")))?;
    // Returning would wait for the lock on standard output, which a blocked writer can hold.
    std::process::exit(i32::from(!was_shut_down))
}
