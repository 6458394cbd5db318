//! `lam fmt` keeps access lists and extended attributes.
#![cfg(target_os = "linux")]

use std::fs;
use std::path::Path;

use crate::command::Folder;

const ACCESS_LIST: &str = "system.posix_acl_access";
const DEFAULT_LIST: &str = "system.posix_acl_default";

/// A list in the kernel's format that lets one more user read and write.
fn list_allowing(user: u32) -> Vec<u8> {
    const VERSION: u32 = 2;
    let (owner, named_user, group, mask, others) = (1u16, 2, 4, 0x10, 0x20);
    let entries = [(owner, 6u16, !0), (named_user, 6, user), (group, 4, !0), (mask, 6, !0), (others, 0, !0)];
    let bytes = entries
        .map(|(tag, rights, id)| [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat());
    [VERSION.to_le_bytes().to_vec(), bytes.concat()].concat()
}

fn attribute(path: &Path, name: &str) -> Option<Vec<u8>> {
    xattr::get(path, name).unwrap()
}

#[test]
fn each_file_keeps_its_own_attributes_and_gains_none_from_its_folder() {
    let folder = Folder::new().with("shared.lam", "main=0").with("private.lam", "main=0");
    let [shared, private] = ["shared.lam", "private.lam"].map(|name| folder.path().join(name));
    xattr::set(&shared, ACCESS_LIST, &list_allowing(1234)).unwrap();
    xattr::set(&shared, "user.origin", b"bank").unwrap();
    xattr::set(folder.path(), DEFAULT_LIST, &list_allowing(5678)).unwrap();
    let permissions = || [&shared, &private].map(|path| fs::metadata(path).unwrap().permissions());
    let before = permissions();

    assert_eq!(folder.lam(&["fmt", "."]).code, 0);
    assert_eq!([&shared, &private].map(|path| fs::read_to_string(path).unwrap()), ["main = 0\n"; 2]);
    assert_eq!(attribute(&shared, ACCESS_LIST), Some(list_allowing(1234)));
    assert_eq!(attribute(&shared, "user.origin"), Some(b"bank".into()));
    assert_eq!(attribute(&private, ACCESS_LIST), None);
    assert_eq!(permissions(), before);
}
