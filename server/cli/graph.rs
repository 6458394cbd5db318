use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lam_analysis::DEFAULT_BUDGET;
use lam_base::{Control, Place};
use lam_ide::features::{call_graph, cycle_graph, schedule_graph};
use lam_ide::{Evidence, LANGUAGES, ProgramVerdict, Report, Snapshot};
use lam_picture::Picture;

use crate::judging::judge;
use crate::language_options::LanguageFlags;
use crate::opened::Opened;
use crate::output::{Failure, error_text, print, print_to_stderr};
use crate::progress;
use crate::report::short;

pub(crate) const EXIT_CODES: &str = "Exit code: 0 if a picture was drawn. Without one, 1 if there is nothing to \
draw, 2 if the file is invalid or unreadable, and 3 if it is undecided, or with --schedule unconfirmed.";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(help = crate::source::file_help())]
    file: PathBuf,

    /// Draw the call graph, with verdicts, recursion and orders
    #[arg(long)]
    calls: bool,

    /// Draw the run that reaches the deadlock, as a sequence diagram
    #[arg(long, conflicts_with = "calls")]
    schedule: bool,

    /// The picture's format [default: svg, or dot for an output named *.dot or *.gv]
    #[arg(long)]
    format: Option<Format>,

    /// Write to a file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The steps that one definition, or one search of schedules, may take
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET)]
    budget: u64,

    #[command(flatten)]
    options: LanguageFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// Opens in a browser
    Svg,
    /// For Graphviz
    Dot,
}

/// The extensions of pictures and graphs that lam does not write. Any other name gets SVG.
const OTHER_FORMATS: &str = "apng avif bmp d2 dia docx drawio emf eps fig gexf gif gml graphml gz heic heif ico jfif \
jp2 jpe jpeg jpg json jxl mermaid mmd odg pbm pdf pgf pgm plantuml png pnm ppm pptx ps psd puml svgz tex tga tif tiff \
tikz vsdx wbmp webp wmf xpm zip";

impl Format {
    /// The format that a file's name asks for.
    fn of_name(output: &Path) -> Result<Self, Failure> {
        let extension = output.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if OTHER_FORMATS.split(' ').any(|other| other == extension) {
            return Err(Failure::Message(format!(
                "cannot write {}: the formats are SVG (.svg) and DOT (.dot, .gv), not .{extension}",
                output.display()
            )));
        }
        Ok(if extension == "dot" || extension == "gv" { Self::Dot } else { Self::Svg })
    }

    fn render(self, graph: &Picture<Place>) -> String {
        match self {
            Self::Svg => graph.svg().text,
            Self::Dot => graph.dot(),
        }
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let output = arguments.output.as_deref().filter(|&path| path != "-");
    output.map_or(Ok(()), |output| refuse_to_overwrite_a_program(output, &arguments.file))?;
    let named_format = output.map_or(Ok(Format::Svg), Format::of_name)?;
    let format = arguments.format.unwrap_or(named_format);
    if arguments.schedule && format == Format::Dot {
        return Err(Failure::Message(
            "--schedule draws only SVG, since Graphviz has no sequence diagrams".to_owned(),
        ));
    }
    let program = Opened::read(&arguments.file, &arguments.options)?;
    let (snapshot, name) = (&program.snapshot, program.name());
    if short::show_errors(&program) {
        return Err(Failure::Message(format!("{name} is invalid, so nothing is drawn")));
    }

    let drawn = if arguments.calls {
        let control = Control::default();
        let analysis =
            progress::with_bar(|| control.progress(), || snapshot.analysed(arguments.budget, &control));
        call_graph(snapshot, &analysis).map(|graph| format.render(&graph)).ok_or(
            match snapshot.language.is_inferred {
                true => {
                    ("has its lams inferred; --calls draws the program that `lam lower` prints for it", 1)
                }
                false => ("defines nothing, so there are no calls to draw", 1),
            },
        )
    } else if arguments.schedule {
        let (_, report) = judge(snapshot, arguments.budget);
        schedule_graph(snapshot, &report, None)
            .map(|graph| graph.svg().text)
            .ok_or(why_no_schedule(snapshot, &report))
    } else {
        let (_, report) = judge(snapshot, arguments.budget);
        cycle_graph(snapshot, &report, None)
            .map(|graph| format.render(&graph))
            .ok_or(why_no_cycle(snapshot, &report))
    };
    match drawn {
        Ok(text) => write(text, output).map(|()| ExitCode::SUCCESS),
        Err((reason, code)) => {
            print_to_stderr(&format!("{name} {reason}"));
            Ok(ExitCode::from(code))
        }
    }
}

/// What follows the file's name, and the exit code.
type Reason = (&'static str, u8);

fn why_no_cycle(snapshot: &Snapshot, report: &Report) -> Reason {
    match report.verdict {
        ProgramVerdict::DeadlockFree if snapshot.language.is_inferred => {
            ("is deadlock-free, so there is no cycle to draw", 1)
        }
        ProgramVerdict::DeadlockFree => {
            ("is deadlock-free, so there is no cycle to draw; --calls draws its call graph", 1)
        }
        _ => ("is undecided: no cycle was found or ruled out; try a larger --budget", 3),
    }
}

fn why_no_schedule(snapshot: &Snapshot, report: &Report) -> Reason {
    match (report.verdict, &report.evidence) {
        _ if !snapshot.language.is_inferred => {
            ("is not run, so it has no schedule; leave out --schedule to draw its cycle", 1)
        }
        (ProgramVerdict::DeadlockFree, _) => ("is deadlock-free, so there is no schedule to draw", 1),
        (_, Evidence::Inconclusive { .. }) => (
            "has no schedule to draw: the search neither confirmed a deadlock nor ruled one out; `lam check` says why",
            3,
        ),
        _ => ("has no schedule to draw, since its schedules were not searched", 3),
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

fn write(text: String, output: Option<&Path>) -> Result<(), Failure> {
    let Some(path) = output else { return print(text) };
    std::fs::write(path, text)
        .map_err(|error| Failure::Message(format!("cannot write {}: {}", path.display(), error_text(&error))))
}
