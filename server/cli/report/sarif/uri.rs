//! Turns paths into the URIs of a SARIF log.

use std::ffi::OsStr;
use std::path::{Component, Path};

use lam_lsp_server::source_files::real_path;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

use super::schema::ArtifactLocation;
use crate::source::display_name;

/// The name that the log gives to the working directory, where relative URIs start.
pub(super) const BASE_ID: &str = "%SRCROOT%";

/// All but the unreserved characters of RFC 3986.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// Resolves links and `..`, because a code-scanning service knows a file only by its real path.
/// The URI is relative if that path is under the working directory.
pub(super) fn artifact_location(path: &Path) -> ArtifactLocation {
    let relative = |uri| ArtifactLocation { uri, uri_base_id: Some(BASE_ID) };
    if path == "-" {
        return relative(encoded(display_name(path).as_ref()));
    }
    let path = real_path(path);
    match path.strip_prefix(real_path(Path::new("."))) {
        Ok(rest) => relative(encoded_path(rest)),
        Err(_) => ArtifactLocation { uri: file_uri(&path), uri_base_id: None },
    }
}

pub(super) fn working_directory() -> Option<ArtifactLocation> {
    let uri = file_uri(&Path::new(".").canonicalize().ok()?);
    // SARIF requires a base to end in a slash.
    Some(ArtifactLocation { uri: if uri.ends_with('/') { uri } else { uri + "/" }, uri_base_id: None })
}

fn file_uri(path: &Path) -> String {
    use std::path::Prefix::{Disk, UNC, VerbatimDisk, VerbatimUNC};
    let root = match path.components().next() {
        Some(Component::Prefix(prefix)) => match prefix.kind() {
            Disk(letter) | VerbatimDisk(letter) => format!("/{}:", char::from(letter)),
            UNC(host, share) | VerbatimUNC(host, share) => format!("{}/{}", encoded(host), encoded(share)),
            _ => String::new(),
        },
        _ => String::new(),
    };
    format!("file://{root}/{}", encoded_path(path))
}

fn encoded_path(path: &Path) -> String {
    let names = path.components().filter(|part| matches!(part, Component::Normal(_) | Component::ParentDir));
    names.map(|name| encoded(name.as_os_str())).collect::<Vec<_>>().join("/")
}

fn encoded(name: &OsStr) -> String {
    percent_encode(name.as_encoded_bytes(), ESCAPED).to_string()
}
