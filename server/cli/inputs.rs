//! Turns the paths of a command line into a list of files.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use lam_base::{Diagnostic, decode};
use lam_ide::LANGUAGES;
use lam_lsp_server::source_files::{self, Found, in_real_folder, real_path};

use crate::output::print_to_stderr;
use crate::source;

/// A file to work on, or a folder that could not be listed and is reported like an unreadable file.
pub(crate) struct Input {
    pub path: PathBuf,
    /// Whether the user gave it, and not just a folder that has it.
    pub is_named: bool,
    listing_error: Option<io::Error>,
}

impl Input {
    fn file(path: PathBuf, is_named: bool) -> Self {
        Self { path, is_named, listing_error: None }
    }

    /// Whether it only shares its extension with one of our languages.
    fn is_foreign(&self) -> bool {
        let language =
            LANGUAGES.of_path(&self.path.to_string_lossy()).filter(|language| language.shares_extension);
        // One that cannot be read is reported, as it may be ours.
        language.is_some_and(|language| {
            self.read_bytes()
                .is_ok_and(|bytes| !decode(bytes).is_ok_and(|file| (language.recognises)(&file.text)))
        })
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
            inputs.push(Input::file(path.clone(), true));
        }
    }
    let named: HashSet<_> = inputs.iter().filter(|input| input.is_named).map(key).collect();
    let mut seen = HashSet::new();
    inputs.retain_mut(|input| {
        let key = key(input);
        input.is_named = named.contains(&key);
        seen.insert(key)
    });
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
            Found::Source(path) => {
                inputs.extend(
                    Some(Input::file(without_leading_dot(&path), false)).filter(|file| !file.is_foreign()),
                );
            }
            Found::Unreadable { path, error } => {
                inputs.push(Input {
                    path: without_leading_dot(&path),
                    is_named: false,
                    listing_error: Some(error),
                });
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

/// It is the same for all paths that give the same program. A link in another folder imports other files.
fn key(input: &Input) -> Option<(PathBuf, Option<PathBuf>)> {
    let has_imports =
        LANGUAGES.of_path(&input.path.to_string_lossy()).is_some_and(|language| language.has_imports);
    let folder = has_imports.then(|| in_real_folder(&input.path).with_file_name(""));
    (input.path.as_path() != "-").then(|| (real_path(&input.path), folder))
}

fn without_leading_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").ok().filter(|rest| *rest != "").unwrap_or(path).to_owned()
}
