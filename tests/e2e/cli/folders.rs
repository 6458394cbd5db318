//! Which files of a folder are taken.

use crate::command::Folder;

#[test]
fn ignore_files_are_respected_but_a_named_file_is_always_taken() {
    let files =
        ["a.lam", "a.gen.lam", "keep.gen.lam", "build/b.lam", ".hidden/c.lam", "src/d.lam", "src/old.lam"];
    let folder = files
        .iter()
        .fold(Folder::new(), |folder, name| folder.with(name, "main=0"))
        .with(".gitignore", "build/\n*.gen.lam\n!keep.gen.lam\n")
        .with("src/.ignore", "old.lam\n")
        .with("src/e.gen.lam", "main=0");
    for (paths, expected) in [
        (&["."][..], &["a.lam", "keep.gen.lam", "src/d.lam"][..]),
        (&["src"], &["src/d.lam"]),
        (&["build", "src/old.lam"], &["build/b.lam", "src/old.lam"]),
    ] {
        let checked = folder.lam(&[&["check", "--format", "json"], paths].concat()).files();
        assert_eq!(checked.iter().map(|file| file.path.replace('\\', "/")).collect::<Vec<_>>(), expected);
        let untidy = folder.lam(&[&["fmt", "--check"], paths].concat()).stdout.replace('\\', "/");
        assert_eq!(untidy.lines().collect::<Vec<_>>(), expected);
    }
}
