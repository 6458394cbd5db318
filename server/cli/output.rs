//! Writes to standard output and standard error.

use std::borrow::Cow;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// Why a command could not do its job.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    Message(String),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl Failure {
    pub(crate) fn print_and_get_exit_code(self) -> ExitCode {
        if !matches!(&self, Self::Output(error) if error.kind() == ErrorKind::BrokenPipe) {
            print_to_stderr(&format!("error: {self}"));
        }
        ExitCode::from(2)
    }
}

/// The error's message without its `(os error 2)`.
pub(crate) fn error_text(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_owned()
}

pub(crate) fn choose_colours(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Auto => anstream::ColorChoice::Auto,
        clap::ColorChoice::Always => anstream::ColorChoice::Always,
        clap::ColorChoice::Never => anstream::ColorChoice::Never,
    }
    .write_global();
}

/// Writes to standard output. A closed pipe, as in `lam check | head`, is not an error.
pub(crate) fn print(bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
    write_and_flush(io::stdout().lock(), bytes.as_ref())
}

/// Like [`print`], but strips the colours if they are turned off.
pub(crate) fn print_coloured(text: &str) -> Result<(), Failure> {
    if anstream::AutoStream::choice(&io::stdout()) == anstream::ColorChoice::Never {
        return print(anstream::adapter::strip_str(text).to_string());
    }
    write_and_flush(anstream::stdout().lock(), text.as_bytes())
}

fn write_and_flush(mut output: impl Write, bytes: &[u8]) -> Result<(), Failure> {
    match output.write_all(bytes).and_then(|()| output.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Writes the text and a line feed, with control characters made harmless.
pub(crate) fn print_to_stderr(text: &str) {
    // There is nowhere left to report a failure of this.
    let _ = writeln!(io::stderr(), "{}", printable_lines(text));
}

/// Replaces control characters by visible ones, so that a file or its name cannot steer the terminal.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if text.chars().all(|c| printable_char(c) == c) {
        text.into()
    } else {
        text.chars().map(printable_char).collect()
    }
}

/// Like [`printable`], but keeps line feeds.
pub(crate) fn printable_lines(text: &str) -> String {
    text.split('\n').map(printable).collect::<Vec<_>>().join("\n")
}

fn printable_char(c: char) -> char {
    match c {
        '\t' => c,
        '\0'..' ' => char::from_u32(u32::from('␀') + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        // Line separators, and the marks that reverse the direction of text.
        '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => c,
    }
}
