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
