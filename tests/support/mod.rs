//! What the end-to-end tests and the benchmark share. Nothing here uses the code under `server/`.
#![allow(dead_code, reason = "the tests and the benchmark each use a part")]

pub(crate) mod abs_workloads;
pub(crate) mod client;
pub(crate) mod formula;
pub(crate) mod server;
pub(crate) mod tangles;
pub(crate) mod workloads;

use std::path::{Path, PathBuf};

/// The binary under test, built with the same profile as its caller.
pub(crate) const LAM: &str = env!("CARGO_BIN_EXE_lam");

/// Cases that other people's tools wrote. They may not be copied, so they are read beside the checkout.
/// The tests that need them are ignored unless they are asked for, and fail without them.
pub(crate) fn outside_cases() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/cases")
}

/// The variable that names a folder of public ABS files, with their answers in `answers.tsv`.
pub(crate) const PUBLIC_ABS: &str = "LAM_PUBLIC_ABS";

pub(crate) fn public_abs() -> Option<PathBuf> {
    std::env::var_os(PUBLIC_ABS).map(PathBuf::from)
}
