//! From the paths of a command line to files.

use std::io;
use std::path::{Path, PathBuf};

use lam_ide::{Diagnostic, Language};

use crate::output::remark;
use crate::source;

pub(crate) struct Found {
    pub path: PathBuf,
    /// Set for a folder that could not be searched.
    error: Option<io::Error>,
}

impl Found {
    pub(crate) fn bytes(&self) -> Result<Vec<u8>, Box<Diagnostic>> {
        match &self.error {
            Some(error) => Err(source::unreadable(error).into()),
            None => source::bytes(&self.path),
        }
    }
}

/// A path that is named is taken as it is. A folder gives its files of both languages, in order,
/// except hidden ones and those that `.gitignore` or `.ignore` leave out. Finding none gets a warning.
pub(crate) fn files(paths: &[PathBuf]) -> Vec<Found> {
    let mut found = Vec::new();
    for path in paths {
        if path == "-" || !path.is_dir() {
            found.push(Found { path: path.clone(), error: None });
            continue;
        }
        for entry in ignore::WalkBuilder::new(path).require_git(false).sort_by_file_name(Ord::cmp).build() {
            match entry {
                Ok(entry) if is_source(entry.path()) => {
                    found.push(Found { path: tidy(entry.path()), error: None })
                }
                Ok(_) => {}
                Err(error) => {
                    let place = if let ignore::Error::WithPath { path, .. } = &error { path } else { path };
                    let path = tidy(place);
                    // Any other error is a bad line of an ignore file, which leaves nothing out.
                    found.extend(error.into_io_error().map(|error| Found { path, error: Some(error) }));
                }
            }
        }
    }
    let mut seen = std::collections::HashSet::new();
    found.retain(|file| seen.insert(tidy(&file.path)));
    if found.is_empty() {
        remark("warning: found no .lam or .contracts files");
    }
    found
}

/// A link that leads nowhere counts, so that it is reported. A pipe does not, since reading it could hang.
fn is_source(path: &Path) -> bool {
    Language::of_path(&path.to_string_lossy()).is_some() && (path.is_file() || !path.exists())
}

fn tidy(path: &Path) -> PathBuf {
    path.strip_prefix(".").ok().filter(|rest| *rest != "").unwrap_or(path).to_owned()
}
