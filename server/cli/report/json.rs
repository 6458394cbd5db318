//! The JSON report. Programs rely on these names: add to them, but never rename one.

use std::borrow::Cow;

use lam_analysis::Recursion;
use lam_base::{Chain, ChainStep, Code};
use lam_ide::Evidence;
use lam_ide::features::{FunctionFacts, functions};
use serde::Serialize;

use super::checked::CheckedProgram;
use super::json_layout::{self, JsonLine, print_json};
use super::json_place::{Remark, Start, start};
use super::json_schedule::{ScheduleFields, schedule_fields};
use crate::opened::Opened;
use crate::output::Failure;

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Report {
    version: u32,
    /// Each is a serialised [`File`].
    files: Vec<JsonLine>,
}

#[derive(Serialize)]
struct File<'a> {
    path: &'a str,
    verdict: &'static str,
    /// How a program whose lams are inferred was proved deadlock-free.
    #[serde(skip_serializing_if = "Option::is_none")]
    proof: Option<&'static str>,
    /// Whether a run of such a program has shown its deadlock.
    #[serde(skip_serializing_if = "Option::is_none")]
    confirmed: Option<bool>,
    /// How many states the search of schedules went through, if that proved it or settled nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    states: Option<u64>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    suppressed: bool,
    diagnostics: Vec<Diagnostic<'a>>,
    functions: Vec<Function<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Diagnostic<'a> {
    code: &'static str,
    severity: &'static str,
    message: &'a str,
    help: Cow<'a, str>,
    #[serde(flatten)]
    start: Start,
    end_line: u32,
    end_column: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    confirmed: Option<bool>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    suppressed: bool,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [String],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    related: Vec<Remark<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cycle: Option<Cycle<'a>>,
    #[serde(flatten)]
    schedule: Option<ScheduleFields<'a>>,
}

#[derive(Serialize)]
struct Cycle<'a> {
    r#in: &'a str,
    truncated: bool,
    steps: Vec<Step<'a>>,
}

#[derive(Serialize)]
struct Step<'a> {
    from: &'a str,
    to: &'a str,
    pair: Start,
    via: Vec<Start>,
}

#[derive(Serialize)]
struct Function<'a> {
    name: &'a str,
    circular: Option<bool>,
    recursion: &'static str,
    #[serde(flatten)]
    linear: Option<Linear<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Linear<'a> {
    history: Vec<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    history_truncated: bool,
    mutation: Vec<usize>,
    order: String,
}

pub(crate) fn print_all(files: Vec<JsonLine>) -> Result<(), Failure> {
    print_json(&Report { version: VERSION, files })
}

pub(crate) fn render(&CheckedProgram { program, analysis, report }: &CheckedProgram) -> JsonLine {
    let file = File {
        path: &program.name(),
        verdict: report.verdict.as_str(),
        proof: report.proof(&program.snapshot),
        confirmed: report.confirmation(&program.snapshot),
        states: match report.evidence {
            Evidence::Exhausted { states } | Evidence::Inconclusive { states } => Some(states),
            _ => None,
        },
        suppressed: report.is_allowed(),
        diagnostics: report.diagnostics.iter().map(|found| diagnostic(program, found)).collect(),
        functions: functions(&program.snapshot, analysis).into_iter().map(function).collect(),
    };
    json_layout::line(&file)
}

fn diagnostic<'a>(program: &Opened, found: &'a lam_base::Diagnostic) -> Diagnostic<'a> {
    let (end_line, end_column) = program.line_and_column(found.place.end());
    let related =
        |other: &'a lam_base::Related| Remark { start: start(program, other.place), message: &other.message };
    Diagnostic {
        code: found.code.as_str(),
        severity: found.severity.as_str(),
        message: &found.message,
        help: found.help(),
        start: start(program, found.place),
        end_line,
        end_column,
        confirmed: (program.snapshot.language.is_inferred && found.code == Code::Circularity)
            .then_some(found.is_confirmed()),
        suppressed: found.allowed_by.is_some(),
        notes: &found.notes,
        related: found.related.iter().map(related).collect(),
        cycle: found.chain.as_ref().map(|chain| cycle(program, chain)),
        schedule: found.schedule.as_deref().map(|schedule| schedule_fields(program, schedule)),
    }
}

fn cycle<'a>(program: &Opened, chain: &'a Chain) -> Cycle<'a> {
    let step = |step: &'a ChainStep| Step {
        from: &step.from,
        to: &step.to,
        pair: start(program, step.pair),
        via: step.via.iter().map(|&call| start(program, call)).collect(),
    };
    Cycle {
        r#in: &chain.definition,
        truncated: chain.truncated,
        steps: chain.steps.iter().map(step).collect(),
    }
}

fn function(FunctionFacts { name, circular, recursion, linear }: FunctionFacts) -> Function {
    let linear = linear.map(|facts| Linear {
        history: facts.history,
        history_truncated: facts.is_history_truncated,
        mutation: facts.mutation,
        order: facts.order,
    });
    let recursion = match recursion {
        Recursion::None => "none",
        Recursion::Linear => "linear",
        Recursion::Nonlinear(_) => "nonlinear",
    };
    Function { name, circular, recursion, linear }
}
