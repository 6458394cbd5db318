//! Everything that is reported about a program.

mod allowed;
mod chain;
mod cycles;
mod evidence;
mod labels;
mod look_alikes;
mod narration;
mod neighbours;
mod report;
#[cfg(test)]
mod tests;
mod undecided;
mod unused;

pub(crate) use self::allowed::AllowedLines;
pub(crate) use self::cycles::describe_cycle;
pub use self::evidence::Evidence;
pub(crate) use self::labels::OriginCache;
pub use self::report::{
    MAX_DIAGNOSTICS, ProgramVerdict, Report, early_report, report, report_for_editor, report_of_other_engine,
};
pub(crate) use self::report::{reported_functions, sort_by_place};
