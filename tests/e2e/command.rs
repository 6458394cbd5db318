//! Running `lam` in a folder of its own, and reading its JSON report.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde::Deserialize;
use serde_json::Value;
use tempfile::TempDir;

use crate::support::LAM;

#[derive(Debug)]
pub(crate) struct Output {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

#[derive(Debug, Deserialize, PartialEq)]
pub(crate) struct FileReport {
    pub(crate) path: String,
    pub(crate) verdict: String,
    pub(crate) diagnostics: Vec<Value>,
    pub(crate) functions: Vec<Value>,
}

impl Output {
    pub(crate) fn files(&self) -> Vec<FileReport> {
        let mut report: Value =
            serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"));
        serde_json::from_value(report["files"].take()).unwrap()
    }

    pub(crate) fn file(&self) -> FileReport {
        let [file] = self.files().try_into().unwrap();
        file
    }

    pub(crate) fn both_streams(&self) -> String {
        format!("{}{}", self.stdout, self.stderr)
    }
}

impl FileReport {
    pub(crate) fn codes(&self) -> Vec<&str> {
        crate::codes(&self.diagnostics)
    }

    pub(crate) fn with_code(&self, code: &str) -> Vec<&Value> {
        self.diagnostics.iter().filter(|diagnostic| diagnostic["code"] == code).collect()
    }

    pub(crate) fn function(&self, name: &str) -> &Value {
        let found = self.functions.iter().find(|function| function["name"] == name);
        found.unwrap_or_else(|| panic!("{} does not list {name}", self.path))
    }
}

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::with_prefix("lam-test-").unwrap())
    }

    pub(crate) fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(LAM);
        command.args(arguments).current_dir(self.path());
        for setting in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
            command.env_remove(setting);
        }
        command
    }

    pub(crate) fn lam(&self, arguments: &[&str]) -> Output {
        run(&mut self.command(arguments), b"")
    }
}

/// Runs a command to its end. A crash fails the test.
pub(crate) fn run(command: &mut Command, input: &[u8]) -> Output {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may stop reading early, and that is no error.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let stderr = String::from_utf8(output.stderr).unwrap();
    match output.status.code() {
        Some(code @ 0..=3) if !stderr.contains("panicked") => {
            Output { code, stdout: String::from_utf8(output.stdout).unwrap(), stderr }
        }
        _ => panic!("{command:?} crashed with {}:\n{stderr}", output.status),
    }
}

pub(crate) fn check_file(name: &str, content: impl AsRef<[u8]>) -> FileReport {
    Folder::new().with(name, content).lam(&["check", "--format", "json", name]).file()
}

pub(crate) fn check(content: impl AsRef<[u8]>) -> FileReport {
    check_file("input.lam", content)
}

/// Checks many programs with one process. The reports are in the order of the programs.
pub(crate) fn check_all(programs: &[String], extension: &str, options: &[&str]) -> Vec<FileReport> {
    let save = |folder: Folder, (index, text)| folder.with(&format!("{index:06}.{extension}"), text);
    let folder = programs.iter().enumerate().fold(Folder::new(), save);
    let mut reports = folder.lam(&[&["check", "--format", "json"], options].concat()).files();
    assert_eq!(reports.len(), programs.len());
    reports.sort_by(|a, b| a.path.cmp(&b.path));
    reports
}
