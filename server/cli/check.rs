use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use lam_analysis::DEFAULT_BUDGET;
use lam_base::{Code, Control, Diagnostic};
use lam_ide::{LANGUAGES, ProgramVerdict, Report, Snapshot, report, report_of_other_engine};
use lam_paper::Judgement;
use rayon::prelude::*;

use crate::inputs::{self, Input};
use crate::judging::searched;
use crate::language_options::LanguageFlags;
use crate::opened::{self, Opened};
use crate::output::{Failure, print_to_stderr};
use crate::progress;
use crate::report::checked::CheckedProgram;
use crate::report::{human, json, sarif, short};
use crate::source::Source;

pub(crate) const EXIT_CODES: &str = "Exit code: 2 if a file is invalid or unreadable, else 1 if one is circular, \
else 3 if one is undecided, else 0. A circular file counts as 0 if comments allow all its cycles.";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Files and folders, or - for standard input
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,

    /// How to report
    #[arg(long, default_value = "human")]
    format: Format,

    /// Which algorithm decides
    #[arg(long, default_value = "exact")]
    engine: Engine,

    /// The steps that one hard definition, one search of schedules, or with the paper's engine one file, may take
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET)]
    budget: u64,

    /// Tell on standard error how long each phase took
    #[arg(long)]
    timings: bool,

    #[command(flatten)]
    options: LanguageFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// With the source, and the chain of each cycle drawn on it
    Human,
    /// One line for each diagnostic
    Short,
    /// For programs: verdicts, cycles, mutations and orders
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Engine {
    /// Follows every recursion to a fixpoint, and misses nothing
    Exact,
    /// Unfolds to twice the order, as Giachino and Laneve do, and can miss deadlocks
    Paper,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Parse,
    Resolve,
    Analyse,
    Search,
    Report,
}

/// `Part` is what the chosen format renders for one file.
struct Outcome<Part> {
    /// What the file counts as in the exit code.
    verdict: ProgramVerdict,
    rendered: Part,
    times: Vec<(Phase, Duration)>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    match arguments.format {
        Format::Human => check_all(arguments, human::render, human::print_all),
        Format::Short => check_all(arguments, short::render, short::print_all),
        Format::Json => check_all(arguments, json::render, json::print_all),
        Format::Sarif => check_all(arguments, sarif::render, sarif::print_all),
    }
}

fn check_all<Part: Send>(
    arguments: &Arguments,
    render: fn(&CheckedProgram) -> Part,
    print_all: fn(Vec<Part>) -> Result<(), Failure>,
) -> Result<ExitCode, Failure> {
    let start = Instant::now();
    opened::choose(&arguments.options);
    let files = inputs::expand(&arguments.paths);
    let controls: Vec<_> = files.iter().map(|_| Control::default()).collect();
    let fraction = || controls.iter().map(Control::progress).sum::<f64>() / controls.len() as f64;
    let check = |(file, control)| check_one(file, arguments, control, render, files.len() == 1);
    let outcomes: Vec<_> = progress::with_bar(fraction, || match &files[..] {
        [file] => vec![check((file, &controls[0]))],
        _ => files.par_iter().zip(&controls).map(check).collect(),
    });

    let outcomes: Vec<_> = outcomes.into_iter().flatten().collect();
    if outcomes.is_empty() && !files.is_empty() {
        print_to_stderr("warning: found no programs, since no file has a main block");
    }
    let worst_verdict = outcomes.iter().map(|outcome| outcome.verdict).max();
    let (parts, times): (_, Vec<_>) = outcomes.into_iter().map(|it| (it.rendered, it.times)).unzip();
    print_all(parts)?;
    if arguments.timings {
        print_timings(&times.concat(), start.elapsed());
    }
    Ok(ExitCode::from(match worst_verdict {
        Some(ProgramVerdict::Invalid) => 2,
        Some(ProgramVerdict::Circular) => 1,
        Some(ProgramVerdict::Undecided) => 3,
        Some(ProgramVerdict::DeadlockFree) | None => 0,
    }))
}

/// Nothing for a file of a folder that is only a part of other programs, and has no error.
fn check_one<Part>(
    file: &Input,
    arguments: &Arguments,
    control: &Control,
    render: fn(&CheckedProgram) -> Part,
    is_only_file: bool,
) -> Option<Outcome<Part>> {
    let source = match file.read_bytes().and_then(|bytes| Source::decode(&file.path, bytes)) {
        Ok(source) => source,
        Err(error) => return Some(unreadable_outcome(&file.path, *error, render)),
    };

    let (mut times, mut last) = (Vec::new(), Instant::now());
    let mut end_phase = |phase| times.push((phase, std::mem::replace(&mut last, Instant::now()).elapsed()));
    let parsed = opened::parse(&file.path, source);
    end_phase(Phase::Parse);
    let program = Opened::new(&file.path, parsed.resolve());
    end_phase(Phase::Resolve);
    let (snapshot, budget) = (&program.snapshot, arguments.budget);
    let has_own_error = || snapshot.errors().any(|error| error.place.file == snapshot.root);
    if !file.is_named && !snapshot.front.is_program() && !has_own_error() {
        return None;
    }
    let (analysis, judgement) = match arguments.engine {
        Engine::Exact => (snapshot.analysed(budget, control), None),
        Engine::Paper => {
            (snapshot.outline(budget), Some(lam_paper::judge(snapshot.lowering(), budget, control)))
        }
    };
    end_phase(Phase::Analyse);
    let mut report = match judgement {
        None => report(snapshot, &analysis),
        Some(Judgement { verdict, cycle, diagnostics }) => {
            report_of_other_engine(snapshot, &analysis, verdict, cycle.as_ref(), diagnostics)
        }
    };
    if report.can_explore {
        end_phase(Phase::Report);
        report = searched(snapshot, report, budget, control);
        end_phase(Phase::Search);
    }
    let rendered = render(&CheckedProgram { program: &program, analysis: &analysis, report: &report });
    end_phase(Phase::Report);
    if is_only_file {
        // The process is about to end, and freeing a large file takes as long as analysing it.
        std::mem::forget((program, analysis));
    }
    Some(Outcome { verdict: counted_as(&report), rendered, times })
}

/// Comments can allow a cycle, but not what else keeps the program from being proved.
fn counted_as(report: &Report) -> ProgramVerdict {
    match report.is_allowed() {
        false => report.verdict,
        true if report.shown().any(|found| found.code == Code::Undecided) => ProgramVerdict::Undecided,
        true => ProgramVerdict::DeadlockFree,
    }
}

fn print_timings(times: &[(Phase, Duration)], total: Duration) {
    let print =
        |name, time: Duration| print_to_stderr(&format!("{name:<7} {:>9.3} ms", time.as_secs_f64() * 1000.0));
    for (phase, name) in [
        (Phase::Parse, "parse"),
        (Phase::Resolve, "resolve"),
        (Phase::Analyse, "analyse"),
        (Phase::Search, "search"),
        (Phase::Report, "report"),
    ] {
        let own: Vec<_> = times.iter().filter(|(timed, _)| *timed == phase).map(|&(_, time)| time).collect();
        if phase != Phase::Search || !own.is_empty() {
            print(name, own.into_iter().sum());
        }
    }
    print("total", total);
}

/// Reports the error as the only diagnostic of an empty program.
fn unreadable_outcome<Part>(
    path: &Path,
    error: Diagnostic,
    render: fn(&CheckedProgram) -> Part,
) -> Outcome<Part> {
    let program = Opened::new(path, Snapshot::of_text("", LANGUAGES.fallback()));
    let report = Report::new(ProgramVerdict::Invalid, vec![error]);
    let rendered = render(&CheckedProgram {
        program: &program,
        analysis: &program.snapshot.outline(0),
        report: &report,
    });
    Outcome { verdict: report.verdict, rendered, times: Vec::new() }
}
