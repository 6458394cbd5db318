use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lam_base::{Code, ColumnUnit, Diagnostic, MAX_FILE_SIZE};
use lam_ide::{LANGUAGES, Snapshot, early_report};

use crate::inputs::{self, Input};
use crate::opened::Opened;
use crate::output::{Failure, error_text, print, print_to_stderr, printable};
use crate::replace::replace;
use crate::report::short;
use crate::source::{self, Source, message_with_cure};

pub(crate) const EXIT_CODES: &str = "Exit code: 2 if a file has a syntax error or cannot be read or written, \
else 1 if --check finds one that would change, else 0.";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Files and folders, or - to filter standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// Change nothing, and name the files that would change
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let files = inputs::expand(&arguments.paths);
    let mut code = 0;
    for file in &files {
        let language = LANGUAGES.of_path(&file.path.to_string_lossy());
        if !file.is_named && language.is_some_and(|language| !language.has_formatter) {
            continue;
        }
        code = code.max(match format_file(file, arguments.check) {
            Ok(would_change) => u8::from(arguments.check && would_change),
            Err(reason) => {
                print_to_stderr(&format!(
                    "error: {} is not formatted: {reason}",
                    source::display_name(&file.path)
                ));
                2
            }
        });
    }
    Ok(ExitCode::from(code))
}

/// Returns whether formatting changes the file.
fn format_file(file: &Input, only_check: bool) -> Result<bool, Failure> {
    let path = &file.path;
    let old = file.read_bytes().map_err(|error| Failure::Message(error.message))?;
    let new = formatted(path, &old);
    let is_filter = path == "-" && !only_check;
    if is_filter {
        // An editor puts the output in place of its text, so what cannot be formatted passes through.
        print(new.as_ref().unwrap_or(&old))?;
    }
    let new = new.map_err(Failure::Message)?;
    if new == old || is_filter {
        return Ok(new != old);
    }
    if only_check {
        print(format!("{}\n", printable(&source::display_name(path))))?;
    } else {
        replace(path, &new)
            .map_err(|error| Failure::Message(format!("cannot write it: {}", error_text(&error))))?;
    }
    Ok(true)
}

fn formatted(path: &Path, bytes: &[u8]) -> Result<Vec<u8>, String> {
    let source = Source::decode(path, bytes.to_vec()).map_err(|error| message_with_cure(&error))?;
    if !source.language.has_formatter {
        let (name, extension) = (source::display_name(path), source.language.extension);
        print_to_stderr(&format!(
            "note: {name} is left as it is, since lam does not format .{extension} files"
        ));
        return Ok(bytes.to_vec());
    }
    if let Some(mismatch) = source.saved_as.mismatch() {
        return Err(format!("{mismatch}, so writing it back could lose text"));
    }
    let snapshot = Snapshot::of_text(&source.text, source.language);
    let (file, line_end) = (snapshot.root, snapshot.text(snapshot.root).line_end());
    if snapshot.text(file).is_too_large() {
        return Err(Diagnostic::too_large(file).message);
    }
    let Some(text) = snapshot.front.formatted(file) else {
        show_syntax_errors(&Opened::new(path, snapshot));
        return Err("it does not parse".to_owned());
    };
    if let Some(line) = line_of_ambiguous_space(&source) {
        return Err(format!(
            "byte A0 on line {line} is a no-break space in Windows-1252, but may be part of a name in \
             another encoding; save the file as UTF-8"
        ));
    }
    let text = text.replace('\n', line_end);
    let bytes =
        source.saved_as.encode(&text).ok_or("its encoding would be misread afterwards; save it as UTF-8")?;
    if bytes.len().max(text.len()) > MAX_FILE_SIZE {
        return Err(format!("it would grow past the limit of {} MiB", MAX_FILE_SIZE >> 20));
    }
    Ok(bytes)
}

/// Finds a byte A0 outside the comments of a file that parses and is in a legacy encoding. The
/// formatter would drop it as white space, but it is a letter in CP866 and half of one in Shift-JIS.
fn line_of_ambiguous_space(source: &Source) -> Option<u32> {
    if !source.saved_as.is_legacy() || !source.text.contains('\u{a0}') {
        return None;
    }
    // `¤` is a syntax error everywhere but in a comment, so the parser finds the place.
    let marked = Snapshot::of_text(&source.text.replace('\u{a0}', "¤"), source.language);
    let first = marked.errors().filter(|error| error.code == Code::Syntax).map(|error| error.place).min()?;
    Some(marked.text(first.file).position(first.span.start, ColumnUnit::Utf8).line + 1)
}

fn show_syntax_errors(program: &Opened) {
    let found = early_report(&program.snapshot).diagnostics;
    for error in found.iter().filter(|found| matches!(found.code, Code::Syntax | Code::Limit)) {
        print_to_stderr(&short::line(program, error));
    }
}
