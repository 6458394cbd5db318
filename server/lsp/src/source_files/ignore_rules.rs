//! Which ignore files apply in a folder.
//!
//! The `ignore` crate matches the patterns. Its own walker is not used, because it reads `.ignore`
//! files above a repository's root, and outside a repository reads either all `.gitignore` files
//! up to `/` or none.

use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use ignore::gitignore::{Gitignore, GitignoreBuilder, Glob, gitconfig_excludes_path};

/// The rules in force in one folder. All paths given to it must be real paths.
#[derive(Clone, Default)]
pub(super) struct IgnoreRules {
    /// The `.ignore` files, outermost first. They take precedence over all of git's.
    plain: Vec<Rc<Gitignore>>,
    /// The user's global file, the repository's `info/exclude`, then each `.gitignore`, outermost first.
    git: Vec<Rc<Gitignore>>,
}

impl IgnoreRules {
    /// The rules in the folder where a search starts. They are read from its repository's root
    /// down. Outside a repository they are read from `project` down, if the folder is in that.
    pub(super) fn at_start(start: &Path, project: &Path) -> Self {
        let top = start.ancestors().find(|folder| is_repository_root(folder)).unwrap_or(project);
        let above: Vec<_> = start.ancestors().skip(1).take_while(|folder| folder.starts_with(top)).collect();
        above.into_iter().rev().chain([start]).fold(Self::default(), |rules, folder| {
            // The user asked for this folder, so rules that exclude it as a whole do not apply in it.
            // Otherwise a `*` in a home folder that is kept in git would hide every project.
            let is_excluded = rules.excluding(folder, true).is_some();
            if is_excluded { Self::default() } else { rules }.inside(folder)
        })
    }

    /// The rules in a direct subfolder. A nested repository inherits none.
    pub(super) fn inside(&self, folder: &Path) -> Self {
        let mut rules = if is_repository_root(folder) { Self::of_repository(folder) } else { self.clone() };
        rules.plain.extend(read(&folder.join(".ignore"), folder));
        rules.git.extend(read(&folder.join(".gitignore"), folder));
        rules
    }

    /// The pattern that leaves out an entry of this folder, if one does.
    pub(super) fn excluding(&self, path: &Path, is_folder: bool) -> Option<&Glob> {
        let mut strongest_first = self.git.iter().chain(&self.plain).rev();
        let pattern = strongest_first.find_map(|file| file.matched(path, is_folder).inner().copied())?;
        (!pattern.is_whitelist()).then_some(pattern)
    }

    fn of_repository(root: &Path) -> Self {
        let files = gitconfig_excludes_path().into_iter().chain([git_folder(root).join("info/exclude")]);
        Self { plain: Vec::new(), git: files.filter_map(|file| read(&file, root)).collect() }
    }
}

/// In a worktree or a submodule, `.git` is a file. Jujutsu reads `.gitignore` files too.
pub(super) fn is_repository_root(folder: &Path) -> bool {
    folder.join(".git").exists() || folder.join(".jj").is_dir()
}

/// A `.git` file names the real folder. That of a worktree names in turn the one that all worktrees share.
fn git_folder(root: &Path) -> PathBuf {
    let path_in = |folder: &Path, name: &str, prefix: &str| {
        let file = Some(folder.join(name)).filter(|file| file.is_file())?;
        Some(folder.join(fs::read_to_string(file).ok()?.strip_prefix(prefix)?.trim_end()))
    };
    let own = path_in(root, ".git", "gitdir: ").unwrap_or_else(|| root.join(".git"));
    path_in(&own, "commondir", "").unwrap_or(own)
}

/// Reads an ignore file whose patterns are relative to `folder`.
fn read(file: &Path, folder: &Path) -> Option<Rc<Gitignore>> {
    // Reading a pipe could hang.
    if !file.is_file() {
        return None;
    }
    let mut builder = GitignoreBuilder::new(folder);
    // As in git, a line that cannot be read is skipped and the others still apply.
    let _ = builder.add(file);
    builder.build().ok().map(Rc::new)
}
