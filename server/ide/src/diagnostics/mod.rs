//! Everything that is reported about a program.

mod chain;
mod cycles;
mod labels;
mod look_alikes;
mod narration;
mod report;
#[cfg(test)]
mod tests;
mod undecided;
mod unused;

pub(crate) use self::cycles::describe_cycle;
pub(crate) use self::labels::OriginCache;
pub use self::report::{
    MAX_DIAGNOSTICS, ProgramVerdict, Report, early_report, report, report_for_editor, report_of_other_engine,
};
