//! The JSON report. Programs rely on these names: add to them, but never rename one.

use lam_ide::{Chain, ChainStep, Document, FunctionFacts, Recursion, Span};
use serde::Serialize;

use super::checked::{CheckedFile, line_and_column};
use super::json_layout::{self, Line, print_json};
use crate::output::Failure;

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Report {
    version: u32,
    /// Each is a serialised [`File`].
    files: Vec<Line>,
}

#[derive(Serialize)]
struct File<'a> {
    path: &'a str,
    verdict: &'static str,
    diagnostics: Vec<Diagnostic<'a>>,
    functions: Vec<Function<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Diagnostic<'a> {
    code: &'static str,
    severity: &'static str,
    message: &'a str,
    #[serde(flatten)]
    start: Place,
    end_line: u32,
    end_column: u32,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [String],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    related: Vec<Related<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cycle: Option<Cycle<'a>>,
}

#[derive(Serialize)]
struct Place {
    line: u32,
    column: u32,
}

#[derive(Serialize)]
struct Related<'a> {
    #[serde(flatten)]
    start: Place,
    message: &'a str,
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
    pair: Place,
    via: Vec<Place>,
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

pub(crate) fn print_all(files: Vec<Line>) -> Result<(), Failure> {
    print_json(&Report { version: VERSION, files })
}

pub(crate) fn render(&CheckedFile { name, document, analysis, report, .. }: &CheckedFile) -> Line {
    let file = File {
        path: name,
        verdict: report.verdict.as_str(),
        diagnostics: report.diagnostics.iter().map(|found| diagnostic(document, found)).collect(),
        functions: document.functions(analysis).into_iter().map(function).collect(),
    };
    json_layout::line(&file)
}

fn start(document: &Document, span: Span) -> Place {
    let (line, column) = line_and_column(document, span.start);
    Place { line, column }
}

fn diagnostic<'a>(document: &Document, found: &'a lam_ide::Diagnostic) -> Diagnostic<'a> {
    let (end_line, end_column) = line_and_column(document, found.span.end);
    let related =
        |other: &'a lam_ide::Related| Related { start: start(document, other.span), message: &other.message };
    Diagnostic {
        code: found.code.as_str(),
        severity: found.severity.as_str(),
        message: &found.message,
        start: start(document, found.span),
        end_line,
        end_column,
        notes: &found.notes,
        related: found.related.iter().map(related).collect(),
        cycle: found.chain.as_ref().map(|chain| cycle(document, chain)),
    }
}

fn cycle<'a>(document: &Document, chain: &'a Chain) -> Cycle<'a> {
    let step = |step: &'a ChainStep| Step {
        from: &step.from,
        to: &step.to,
        pair: start(document, step.pair),
        via: step.via.iter().map(|&call| start(document, call)).collect(),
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
