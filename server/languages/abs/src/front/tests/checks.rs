//! Compares what a fixture gives with what a test expects.

use expect_test::Expect;
use lam_base::{Code, Severity};
use lam_front::{Files, FrontEnd, Lowering};

use super::mock::MockFiles;
use super::notation::bodies;

type NamedOption = (&'static str, &'static str);

/// The program's files, and then its errors and warnings.
pub(super) fn check(fixture: &str, expected: Expect) {
    expected.assert_eq(&diagnostics(MockFiles::new(fixture)));
}

pub(super) fn check_with(option: NamedOption, fixture: &str, expected: Expect) {
    expected.assert_eq(&diagnostics(MockFiles { options: vec![option], ..MockFiles::new(fixture) }));
}

/// The errors, and then the bodies that are not the library's.
pub(super) fn check_core(fixture: &str, expected: Expect) {
    expected.assert_eq(&core(MockFiles::new(fixture)));
}

pub(super) fn check_core_with(option: NamedOption, fixture: &str, expected: Expect) {
    expected.assert_eq(&core(MockFiles { options: vec![option], ..MockFiles::new(fixture) }));
}

fn diagnostics(mut files: MockFiles) -> String {
    let program = files.open();
    let names: Vec<_> = program.files().into_iter().map(|file| files.name(file)).collect();
    let found: Vec<_> = program.errors().chain(program.warnings()).collect();
    let is_unprovable =
        found.iter().any(|found| found.severity == Severity::Error || found.code == Code::Undecided);
    assert_eq!(program.lowered.core.is_broken, is_unprovable);
    let found: String = found.iter().map(|found| files.describe(found)).collect();
    format!("{}\n{found}", names.join(" "))
}

fn core(mut files: MockFiles) -> String {
    let program = files.open();
    program.errors().map(|error| files.describe(&error)).collect::<String>() + &bodies(&program)
}
