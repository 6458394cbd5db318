//! The Language Server Protocol, and nothing else.
//!
//! tower-lsp routes messages and keeps the protocol's state. A transport of our own stands in front
//! of it, so that no input can end the session. One task receives messages in order and never
//! computes. Each open document is the start of a program, which has a task of its own, and all real work runs on blocking threads.

mod blocking;
mod capabilities;
mod change;
mod diagnostics;
mod documents;
mod editor_process;
mod errors;
mod folders;
mod handlers;
mod job;
mod lists;
mod main_loop;
mod methods;
mod open_files;
mod progress;
mod publisher;
mod queue;
mod sent_tokens;
mod session;
mod settings;
pub mod source_files;
mod status;
#[cfg(test)]
mod tests;
mod transport;
mod view;
mod worker;

use std::io::{self, BufRead, Write};

use lam_front::Languages;

/// Serves one editor until it says `exit`, closes the input, or is gone. Tells whether it asked
/// for a shutdown first. Threads may still be busy after this, so the process should end.
pub fn serve(
    languages: Languages,
    input: impl BufRead + Send + 'static,
    output: impl Write + Send + 'static,
) -> io::Result<bool> {
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_time().thread_stack_size(STACK_SIZE).build()?;
    let (inbox, outbox) = (transport::spawn_reader(input)?, transport::spawn_writer(output)?);
    let was_shut_down = runtime.block_on(main_loop::run(languages, inbox, outbox.clone()));
    runtime.shutdown_background();
    outbox.flush();
    Ok(was_shut_down)
}

/// Room for the deepest tree that the parser accepts, on every platform and in a debug build too.
pub const STACK_SIZE: usize = 8 << 20;
