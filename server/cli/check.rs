use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use lam_ide::{Control, DEFAULT_BUDGET, Diagnostic, Document, FileVerdict, Language, Parsed, Report};
use rayon::prelude::*;

use crate::output::{Failure, remark};
use crate::progress;
use crate::report::{Checked, Format};
use crate::source::{self, Source};
use crate::walk::{self, Found};

pub(crate) const EXIT_CODES: &str = "Exit code: 2 if a file is invalid or unreadable, else 1 if one is circular, \
else 3 if one is undecided, else 0.";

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

    /// The steps that one definition, or with the paper's engine one file, may take before it is undecided
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET)]
    budget: u64,

    /// Tell on standard error how long each phase took
    #[arg(long)]
    timings: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Engine {
    /// Saturates summaries, and misses nothing
    Exact,
    /// Unfolds to twice the order, as Giachino and Laneve do, and can miss deadlocks
    Paper,
}

const PHASES: [&str; 4] = ["parse", "resolve", "analyse", "report"];

struct Outcome {
    verdict: FileVerdict,
    rendered: String,
    /// One for each of the phases that the file got to.
    times: Vec<Duration>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let start = Instant::now();
    let files = walk::files(&arguments.paths);
    let controls: Vec<_> = files.iter().map(|_| Control::default()).collect();
    let fraction = || controls.iter().map(Control::progress).sum::<f64>() / controls.len() as f64;
    let outcomes: Vec<_> = progress::showing(fraction, || match &files[..] {
        [file] => vec![check(file, arguments, &controls[0], true)],
        _ => files
            .par_iter()
            .zip(&controls)
            .map(|(file, control)| check(file, arguments, control, false))
            .collect(),
    });

    let verdicts: Vec<_> = outcomes.iter().map(|outcome| outcome.verdict).collect();
    arguments.format.print(outcomes.iter().map(|outcome| &*outcome.rendered).collect(), &verdicts)?;
    if arguments.timings {
        let phase = |index| outcomes.iter().filter_map(|outcome| outcome.times.get(index)).sum::<Duration>();
        for (name, time) in PHASES.into_iter().zip((0..).map(phase)).chain([("total", start.elapsed())]) {
            remark(&format!("{name:<7} {:>9.3} ms", time.as_secs_f64() * 1000.0));
        }
    }
    Ok(ExitCode::from(match verdicts.into_iter().max() {
        Some(FileVerdict::Invalid) => 2,
        Some(FileVerdict::Circular) => 1,
        Some(FileVerdict::Undecided) => 3,
        Some(FileVerdict::DeadlockFree) | None => 0,
    }))
}

fn check(file: &Found, arguments: &Arguments, control: &Control, is_only_file: bool) -> Outcome {
    let name = source::display_name(&file.path);
    let source = match file.bytes().and_then(|bytes| Source::decode(&file.path, bytes)) {
        Ok(source) => source,
        Err(cause) => return unread(&file.path, &name, *cause, arguments.format),
    };

    let (mut times, mut last) = (Vec::new(), Instant::now());
    let mut lap = || times.push(std::mem::replace(&mut last, Instant::now()).elapsed());
    let parsed = Parsed::new(&source.text, source.language);
    lap();
    let document = parsed.resolve();
    lap();
    let (analysis, by_the_paper) = match arguments.engine {
        Engine::Exact => (document.analysed(arguments.budget, control), None),
        Engine::Paper => {
            let outline = document.outline(arguments.budget);
            let report = document.report_by_the_paper(&outline, control);
            (outline, Some(report))
        }
    };
    lap();
    let report = by_the_paper.unwrap_or_else(|| document.report(&analysis));
    let rendered = arguments.format.render(&Checked {
        path: &file.path,
        name: &name,
        document: &document,
        analysis: &analysis,
        report: &report,
    });
    lap();
    if is_only_file {
        // The process is about to end, and freeing a large file takes as long as analysing it.
        std::mem::forget((document, analysis));
    }
    Outcome { verdict: report.verdict, rendered, times }
}

fn unread(path: &Path, name: &str, cause: Diagnostic, format: Format) -> Outcome {
    let (document, report) = (
        Document::new("", Language::Lam),
        Report { verdict: FileVerdict::Invalid, diagnostics: vec![cause] },
    );
    let rendered = format.render(&Checked {
        path,
        name,
        document: &document,
        analysis: &document.outline(0),
        report: &report,
    });
    Outcome { verdict: report.verdict, rendered, times: Vec::new() }
}
