use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lam_ide::{Code, Document, MAX_FILE_SIZE, SourceFile};

use crate::output::{Failure, cause, print, printable, remark};
use crate::replace::replace;
use crate::report::short;
use crate::source::{self, Source};
use crate::walk::{self, Found};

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
    let files = walk::files(&arguments.paths);
    let mut code = 0;
    for file in &files {
        code = code.max(match format_file(file, arguments.check) {
            Ok(would_change) => u8::from(arguments.check && would_change),
            Err(reason) => {
                remark(&format!("error: {} is not formatted: {reason}", source::display_name(&file.path)));
                2
            }
        });
    }
    Ok(ExitCode::from(code))
}

/// Tells whether formatting makes a difference.
fn format_file(file: &Found, only_check: bool) -> Result<bool, Failure> {
    let path = &file.path;
    let old = file.bytes().map_err(|cause| Failure::Message(cause.message))?;
    let new = formatted(path, old.clone());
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
            .map_err(|error| Failure::Message(format!("cannot write it: {}", cause(&error))))?;
    }
    Ok(true)
}

fn formatted(path: &Path, bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    let source = Source::decode(path, bytes).map_err(|cause| cause.message)?;
    if let Some(loss) = source.saved.loss() {
        return Err(format!("{loss}, so writing it back could lose text"));
    }
    if source.text.len() > MAX_FILE_SIZE {
        return Err(lam_ide::Diagnostic::too_large().message);
    }
    let Ok(text) = lam_ide::format(&SourceFile::parse(&source.text, source.language)) else {
        show_syntax_errors(path, &source);
        return Err("it does not parse".to_owned());
    };
    let text = text.replace('\n', line_end(&source.text));
    let bytes =
        source.saved.encode(&text).ok_or("its encoding would be misread afterwards; save it as UTF-8")?;
    if bytes.len().max(text.len()) > MAX_FILE_SIZE {
        return Err(format!("it would grow past the limit of {} MiB", MAX_FILE_SIZE >> 20));
    }
    Ok(bytes)
}

fn show_syntax_errors(path: &Path, source: &Source) {
    let (document, name) = (Document::new(&source.text, source.language), source::display_name(path));
    let found = document.early_report().diagnostics;
    for error in found.iter().filter(|found| matches!(found.code, Code::Syntax | Code::Limit)) {
        remark(&short::line(&name, &document, error));
    }
}

/// That of the first line.
fn line_end(text: &str) -> &'static str {
    let rest = &text[text.find(['\n', '\r']).unwrap_or(text.len())..];
    ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n")
}
