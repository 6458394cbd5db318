//! SARIF 2.1.0, which code-scanning services read.

mod limit;
mod log;
mod results;
mod rules;
mod schema;
mod uri;

pub(crate) use log::print_all;
pub(crate) use results::render;
