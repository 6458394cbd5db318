use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lam_analysis::DEFAULT_BUDGET;
use lam_base::{Control, Place};
use lam_ide::features::{call_graph, cycle_graph};
use lam_ide::{LANGUAGES, ProgramVerdict, report};
use lam_picture::Picture;

use crate::language_options::LanguageFlags;
use crate::opened::Opened;
use crate::output::{Failure, error_text, print, print_to_stderr};
use crate::progress;
use crate::report::short;

pub(crate) const EXIT_CODES: &str = "Exit code: 0 if a picture was drawn. Without one, 1 if there is nothing to \
draw, 2 if the file is invalid or unreadable, and 3 if it is undecided.";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(help = crate::source::file_help())]
    file: PathBuf,

    /// Draw the call graph, with verdicts, recursion and orders
    #[arg(long)]
    calls: bool,

    /// The picture's format [default: svg, or dot for an output named *.dot or *.gv]
    #[arg(long)]
    format: Option<Format>,

    /// Write to a file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The steps that one definition may take before it is undecided
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET)]
    budget: u64,

    #[command(flatten)]
    options: LanguageFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Opens in a browser
    Svg,
    /// For Graphviz
    Dot,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let output = arguments.output.as_deref().filter(|&path| path != "-");
    output.map_or(Ok(()), |output| refuse_to_overwrite_a_program(output, &arguments.file))?;
    let program = Opened::read(&arguments.file, &arguments.options)?;
    let (snapshot, name) = (&program.snapshot, program.name());
    if short::show_errors(&program) {
        return Err(Failure::Message(format!("{name} is invalid, so nothing is drawn")));
    }

    let control = Control::default();
    let analysis =
        progress::with_bar(|| control.progress(), || snapshot.analysed(arguments.budget, &control));
    let graph = if arguments.calls {
        call_graph(snapshot, &analysis).ok_or(match snapshot.language.is_inferred {
            true => ("has its lams inferred; --calls draws the program that `lam lower` prints for it", 1),
            false => ("defines nothing, so there are no calls to draw", 1),
        })
    } else {
        let report = report(snapshot, &analysis);
        cycle_graph(snapshot, &report, None).ok_or(match report.verdict {
            ProgramVerdict::DeadlockFree if snapshot.language.is_inferred => {
                ("is deadlock-free, so there is no cycle to draw", 1)
            }
            ProgramVerdict::DeadlockFree => {
                ("is deadlock-free, so there is no cycle to draw; --calls draws its call graph", 1)
            }
            _ => ("is undecided: no cycle was found or ruled out; try a larger --budget", 3),
        })
    };
    match graph {
        Ok(graph) => write(&graph, arguments.format, output).map(|()| ExitCode::SUCCESS),
        Err((reason, code)) => {
            print_to_stderr(&format!("{name} {reason}"));
            Ok(ExitCode::from(code))
        }
    }
}

/// `lam graph -o a.lam b.lam` is an easy mistake, and would overwrite `a.lam` with a picture.
fn refuse_to_overwrite_a_program(output: &Path, input: &Path) -> Result<(), Failure> {
    let is_input =
        output.canonicalize().is_ok_and(|output| input.canonicalize().is_ok_and(|it| it == output));
    if is_input || LANGUAGES.of_path(&output.to_string_lossy()).is_some() {
        return Err(Failure::Message(format!(
            "--output {} names a program, not a picture",
            output.display()
        )));
    }
    Ok(())
}

fn write(graph: &Picture<Place>, format: Option<Format>, output: Option<&Path>) -> Result<(), Failure> {
    let is_named_dot = output.and_then(Path::extension).is_some_and(|end| end == "dot" || end == "gv");
    let text = match format.unwrap_or(if is_named_dot { Format::Dot } else { Format::Svg }) {
        Format::Svg => graph.svg().text,
        Format::Dot => graph.dot(),
    };
    let Some(path) = output else { return print(text) };
    std::fs::write(path, text)
        .map_err(|error| Failure::Message(format!("cannot write {}: {}", path.display(), error_text(&error))))
}
