//! One spelling for all the paths that lead to a file.

use std::path::{Path, PathBuf};

/// The absolute path with `..` and symbolic links resolved. If the file is missing, the part of
/// the path that exists is resolved.
pub fn real_path(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolved = path.ancestors().find_map(|start| {
        let mut real = start.canonicalize().ok()?;
        real.extend(path.strip_prefix(start).ok()?);
        Some(real)
    });
    resolved.unwrap_or(path)
}

/// The same, but a link to a file stays, since what the file imports is sought beside the link.
pub fn in_real_folder(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    path.parent()
        .zip(path.file_name())
        .map_or_else(|| real_path(&path), |(folder, name)| real_path(folder).join(name))
}
