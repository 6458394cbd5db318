//! Paths as URIs.

use std::ffi::OsStr;
use std::path::{Component, Path};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

/// All but the unreserved characters of RFC 3986.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub(super) enum Uri {
    /// From the working directory.
    Relative(String),
    Absolute(String),
}

/// Relative for a file under the working directory, however its path is spelt.
pub(super) fn of(path: &Path) -> Uri {
    if path == "-" {
        return Uri::Relative(encoded(crate::source::display_name(path).as_ref()));
    }
    if path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)) {
        return Uri::Relative(segments(path));
    }
    // SARIF allows no `..`, and only the file system knows where that leads after a link.
    let resolved = path.parent().and_then(|folder| Some(folder.canonicalize().ok()?.join(path.file_name()?)));
    let path = resolved.or_else(|| std::path::absolute(path).ok()).unwrap_or_else(|| path.to_owned());
    match Path::new(".").canonicalize().ok().and_then(|here| path.strip_prefix(here).ok()) {
        Some(rest) => Uri::Relative(segments(rest)),
        None => Uri::Absolute(absolute(&path)),
    }
}

/// With a slash at its end.
pub(super) fn of_working_directory() -> Option<String> {
    let uri = absolute(&std::env::current_dir().ok()?);
    Some(if uri.ends_with('/') { uri } else { uri + "/" })
}

fn absolute(path: &Path) -> String {
    use std::path::Prefix::{Disk, UNC, VerbatimDisk, VerbatimUNC};
    let root = match path.components().next() {
        Some(Component::Prefix(prefix)) => match prefix.kind() {
            Disk(letter) | VerbatimDisk(letter) => format!("/{}:", char::from(letter)),
            UNC(host, share) | VerbatimUNC(host, share) => format!("{}/{}", encoded(host), encoded(share)),
            _ => String::new(),
        },
        _ => String::new(),
    };
    format!("file://{root}/{}", segments(path))
}

fn segments(path: &Path) -> String {
    let names = path.components().filter(|part| matches!(part, Component::Normal(_) | Component::ParentDir));
    names.map(|name| encoded(name.as_os_str())).collect::<Vec<_>>().join("/")
}

fn encoded(name: &OsStr) -> String {
    percent_encode(name.as_encoded_bytes(), ESCAPED).to_string()
}
