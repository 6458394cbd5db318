//! Turns the paths of a command line into a list of files.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use lam_base::Diagnostic;
use lam_ide::LANGUAGES;
use lam_lsp_server::source_files::{self, Found, real_path};

use crate::output::print_to_stderr;
use crate::source;

/// A file to work on, or a folder that could not be listed and is reported like an unreadable file.
pub(crate) struct Input {
    pub path: PathBuf,
    listing_error: Option<io::Error>,
}

impl Input {
    fn file(path: PathBuf) -> Self {
        Self { path, listing_error: None }
    }

    pub(crate) fn read_bytes(&self) -> Result<Vec<u8>, Box<Diagnostic>> {
        match &self.listing_error {
            Some(error) => Err(source::unreadable(error).into()),
            None => source::read_bytes(&self.path),
        }
    }
}

/// Replaces each folder by its source files, and keeps any other path even if it is hidden or
/// ignored. A file that several paths lead to is listed once, under the first of them.
pub(crate) fn expand(paths: &[PathBuf]) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in paths {
        if path != "-" && path.is_dir() {
            inputs.extend(files_in(path));
        } else {
            inputs.push(Input::file(path.clone()));
        }
    }
    let mut seen = HashSet::new();
    inputs.retain(|input| seen.insert((input.path.as_path() != "-").then(|| real_path(&input.path))));
    if inputs.is_empty() {
        print_to_stderr(&format!("warning: found no {} files", LANGUAGES.extensions()));
    }
    inputs
}

/// Warns if ignore files leave nothing of the folder, since that would pass for a clean result.
fn files_in(folder: &Path) -> Vec<Input> {
    let (mut inputs, mut first_ignored) = (Vec::new(), None);
    for entry in source_files::search(folder, Path::new("."), LANGUAGES) {
        match entry {
            Found::Source(path) => inputs.push(Input::file(without_leading_dot(&path))),
            Found::Unreadable { path, error } => {
                inputs.push(Input { path: without_leading_dot(&path), listing_error: Some(error) });
            }
            Found::Ignored { path, pattern, ignore_file } => {
                first_ignored.get_or_insert((without_leading_dot(&path), pattern, ignore_file));
            }
            Found::Other => {}
        }
    }
    if let Some((path, pattern, ignore_file)) = first_ignored.filter(|_| inputs.is_empty()) {
        let [folder, path, ignore_file] = [folder, &path, &ignore_file].map(Path::display);
        print_to_stderr(&format!(
            "warning: no file is taken from `{folder}`: `{pattern}` in {ignore_file} leaves out {path}"
        ));
    }
    inputs
}

fn without_leading_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").ok().filter(|rest| *rest != "").unwrap_or(path).to_owned()
}
