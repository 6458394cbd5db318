//! Which files of a folder are taken.

use crate::command::{Folder, Output, run};
use crate::{BANK, assert_contains};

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

fn with_programs(names: &[&str]) -> Folder {
    names.iter().fold(Folder::new(), |folder, name| folder.with(name, BANK))
}

/// Runs `lam check` in a subfolder, with `home` as the user's home folder.
fn check_in(folder: &Folder, subfolder: &str, paths: &[&str]) -> Output {
    let mut command = folder.command(&[&["check", "--format", "json"], paths].concat());
    command.current_dir(folder.path().join(subfolder)).env("HOME", folder.path().join("home"));
    run(command.env_remove("XDG_CONFIG_HOME").env_remove("GIT_CONFIG_GLOBAL"), b"")
}

fn taken(folder: &Folder, subfolder: &str, paths: &[&str]) -> Vec<String> {
    check_in(folder, subfolder, paths).files().iter().map(|file| file.path.replace('\\', "/")).collect()
}

#[test]
fn ignore_files_apply_from_the_root_of_the_repository_and_not_above() {
    for ignore_file in [".gitignore", ".ignore"] {
        for root_marker in ["repo/.git/HEAD", "repo/.git", "repo/.jj/repo"] {
            let folder = with_programs(&["repo/src/a.lam", "repo/src/old.lam", "outer.lam"])
                .with(root_marker, "gitdir: elsewhere\n")
                .with(ignore_file, "*.lam\n")
                .with(&format!("repo/{ignore_file}"), "/src/old.lam\n");
            assert_eq!(taken(&folder, "repo", &[]), ["src/a.lam"]);
            assert_eq!(taken(&folder, "repo/src", &[]), ["a.lam"]);
            assert_eq!(taken(&folder, "", &["repo/src"]), ["repo/src/a.lam"]);
            assert_eq!(taken(&folder, "", &[]), ["repo/src/a.lam"]);
            assert_eq!(check_in(&folder, "repo", &[]).code, 1);
        }
    }
}

#[test]
fn a_nested_repository_has_its_own_rules_unless_it_is_ignored_as_a_whole() {
    let folder = with_programs(&["a.gen.lam", "inner/a.gen.lam", "vendor/b.lam", "z/a.gen.lam", "z/c.lam"])
        .with(".git/HEAD", "")
        .with("inner/.git/HEAD", "")
        .with("vendor/.git/HEAD", "")
        .with(".gitignore", "*.gen.lam\nvendor/\n");
    assert_eq!(taken(&folder, "", &[]), ["inner/a.gen.lam", "z/c.lam"]);
}

#[test]
fn inner_rules_override_outer_ones_and_dot_ignore_overrides_git() {
    let folder = with_programs(&["src/a.lam", "src/b.lam", "src/c.lam"])
        .with(".gitignore", "*.lam\n")
        .with("src/.gitignore", "!a.lam\n!b.lam\n")
        .with(".ignore", "b.lam\n");
    assert_eq!(taken(&folder, "", &[]), ["src/a.lam"]);
}

#[test]
fn a_worktree_uses_the_exclude_file_of_its_repository() {
    let folder = with_programs(&["main/a.lam", "main/b.lam", "tree/a.lam", "tree/b.lam"])
        .with("main/.git/info/exclude", "/b.lam\n")
        .with("main/.git/worktrees/tree/commondir", "../..\n")
        .with("tree/.git", "gitdir: ../main/.git/worktrees/tree\n");
    assert_eq!(taken(&folder, "", &[]), ["main/a.lam", "tree/a.lam"]);
}

#[test]
#[cfg(unix)]
fn the_global_ignore_file_applies_only_in_a_repository() {
    let folder = with_programs(&["plain/b.lam", "repo/a.lam", "repo/b.lam"])
        .with("repo/.git/HEAD", "")
        .with("home/.config/git/ignore", "b.lam\n");
    assert_eq!(taken(&folder, "", &[]), ["plain/b.lam", "repo/a.lam"]);
}

#[test]
fn outside_a_repository_nothing_above_the_working_directory_applies() {
    let folder =
        with_programs(&["one/a.lam", "two/b.lam"]).with(".gitignore", "*.lam").with(".ignore", "*.lam");
    assert_eq!(taken(&folder, "one", &[".", "../two"]), ["a.lam", "../two/b.lam"]);
}

#[test]
fn a_star_in_the_home_folder_does_not_hide_a_project() {
    for other_file in ["home/.profile", "home/.git/HEAD"] {
        let folder = with_programs(&["home/code/bank/a.lam", "home/code/bank/old.lam"])
            .with(other_file, "")
            .with("home/.gitignore", "*\n")
            .with("home/code/bank/.gitignore", "old.lam\n");
        assert_eq!(taken(&folder, "home/code/bank", &[]), ["a.lam"]);
        assert_eq!(taken(&folder, "home", &["code/bank"]), ["code/bank/a.lam"]);
    }
}

#[test]
fn a_folder_that_ignore_files_leave_empty_gets_a_warning_with_the_pattern() {
    let folder = with_programs(&["src/a.lam"]).with("b.lam", "main = 0").with(".gitignore", "*.lam\n");
    let warning = check_in(&folder, "", &["src", "b.lam"]).stderr.replace('\\', "/");
    assert_contains(&warning, "warning: no file is taken from `src`: `*.lam` in ");
    assert_contains(&warning, "/.gitignore leaves out src/a.lam\n");
}

#[test]
fn a_negated_pattern_does_not_let_hidden_files_in() {
    let folder = with_programs(&["a.lam", ".b.lam", ".cache/c.lam"]).with(".gitignore", "*\n!*/\n!*.lam\n");
    assert_eq!(taken(&folder, "", &[]), ["a.lam"]);
    assert_eq!(taken(&folder, "", &[".cache", ".b.lam"]), [".cache/c.lam", ".b.lam"]);
}

#[test]
fn a_file_named_twice_is_reported_once() {
    let folder = with_programs(&["src/a.lam"]);
    let absolute = folder.path().join("src/a.lam");
    for again in ["./src/a.lam", "src/../src/a.lam", absolute.to_str().unwrap(), "src", "."] {
        assert_eq!(taken(&folder, "", &["src/a.lam", again]), ["src/a.lam"]);
    }
    assert_eq!(
        taken(&folder, "", &["missing.lam", "src/../missing.lam", "-", "-"]),
        ["missing.lam", "<stdin>"]
    );
}

#[test]
#[cfg(unix)]
fn a_file_is_reported_once_through_links_and_a_broken_link_is_reported() {
    let folder = with_programs(&["src/a.lam"]);
    for (target, link) in [("src/a.lam", "z.lam"), ("src", "view"), (".", "src/loop"), ("gone", "y.lam")] {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    assert_eq!(taken(&folder, "", &[".", "view", "view/a.lam", "z.lam"]), ["src/a.lam", "y.lam"]);
    assert_eq!(taken(&folder, "", &["view"]), ["view/a.lam"]);
}
