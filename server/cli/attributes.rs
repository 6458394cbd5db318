//! Gives a new file the owner and the extended attributes of the one that it replaces.

use std::ffi::OsStr;
use std::fs::{File, Metadata};
use std::io;
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::Path;

use xattr::FileExt;

use crate::output::error_text;

/// Linux keeps a file's POSIX access list in this attribute.
const ACCESS_LIST: &str = "system.posix_acl_access";

/// The kernel computes these from the content, so the old values would be wrong.
const CHECKSUMS: [&str; 2] = ["security.ima", "security.evm"];

/// Only root can change the owner, so for other users this keeps at most the group.
pub(crate) fn copy_owner(old: &Metadata, new: &File) {
    let _ = fchown(new, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(new, None, Some(old.gid())));
}

/// Fails if an attribute cannot be kept, so that none is lost in silence.
pub(crate) fn copy_extended(old: &Path, new: &File) -> io::Result<()> {
    let mut names: Vec<_> = match xattr::list(old) {
        Ok(names) => names.collect(),
        Err(error) if is_unsupported(&error) => return Ok(()),
        Err(error) => return Err(error),
    };
    names.retain(|name| name != ACCESS_LIST && CHECKSUMS.iter().all(|checksum| name != checksum));
    // The access list goes last, since it can take away the right to set the others. It is handled
    // even if the old file has none, because the new one may have inherited its folder's default.
    names.push(ACCESS_LIST.into());
    names.iter().try_for_each(|name| {
        copy_one(old, new, name).map_err(|error| {
            io::Error::other(format!(
                "its attribute {} cannot be kept: {}",
                name.display(),
                error_text(&error)
            ))
        })
    })
}

fn copy_one(old: &Path, new: &File, name: &OsStr) -> io::Result<()> {
    let value = match xattr::get(old, name) {
        Err(error) if is_unsupported(&error) => return Ok(()),
        value => value?,
    };
    // A security label is often right already, and setting it can be forbidden.
    if value == new.get_xattr(name)? {
        return Ok(());
    }
    match value {
        Some(value) => new.set_xattr(name, &value),
        None => new.remove_xattr(name),
    }
}

fn is_unsupported(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::Unsupported || error.raw_os_error() == Some(libc::ENOTSUP)
}
