//! Replaces the content of a file in one step, so that a failure leaves the old content.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

/// Writes a new file and renames it over the old one. If `path` is a symbolic link, the link stays
/// and its target is replaced.
pub(crate) fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let metadata = fs::metadata(&path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    // A rename needs only write access to the folder, so the file's own is checked here.
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    File::options().write(true).open(&path)?;

    let mut new = tempfile::Builder::new().prefix(".lam-").tempfile_in(path.parent().unwrap_or(&path))?;
    new.as_file_mut().write_all(content)?;
    #[cfg(unix)]
    {
        crate::attributes::copy_owner(&metadata, new.as_file());
        crate::attributes::copy_extended(&path, new.as_file())?;
    }
    // This comes last, because a change of owner or of access list can clear permission bits.
    new.as_file().set_permissions(metadata.permissions())?;
    new.as_file().sync_all()?;
    new.persist(&path)?;
    Ok(())
}
