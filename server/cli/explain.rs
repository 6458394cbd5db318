use std::path::PathBuf;
use std::process::ExitCode;

use lam_analysis::DEFAULT_BUDGET;
use lam_ide::features::{explain, explain_all};

use crate::judging::judge;
use crate::language_options::LanguageFlags;
use crate::opened::Opened;
use crate::output::{Failure, print, print_to_stderr, printable_lines};
use crate::report::short;

/// One explanation may visit every function that its subject calls, so a huge file would take hours.
const MOST_EXPLAINED: usize = 1000;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(help = crate::source::file_help())]
    file: PathBuf,

    /// A function, or a method as Class.method [default: all of them]
    function: Option<String>,

    /// The steps that one definition, or one search of schedules, may take
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET)]
    budget: u64,

    #[command(flatten)]
    options: LanguageFlags,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let program = Opened::read(&arguments.file, &arguments.options)?;
    let (snapshot, name) = (&program.snapshot, program.name());
    let (analysis, report) = judge(snapshot, arguments.budget);
    let is_invalid = short::show_errors(&program);

    let explanations = match &arguments.function {
        None => explain_all(snapshot, &analysis, &report.evidence).take(MOST_EXPLAINED + 1).collect(),
        Some(function) => {
            vec![explain(snapshot, &analysis, &report.evidence, function).map_err(|similar| {
                let hint = similar.map(|similar| format!(": did you mean `{similar}`?")).unwrap_or_default();
                Failure::Message(format!("{name} does not define `{function}`{hint}"))
            })?]
        }
    };
    let texts: Vec<_> = explanations
        .iter()
        .take(MOST_EXPLAINED)
        .map(|explanation| indent_below_signature(&explanation.plain()))
        .collect();
    print(printable_lines(&texts.join("\n")))?;
    if explanations.len() > MOST_EXPLAINED {
        print_to_stderr(&format!(
            "note: these are the first {MOST_EXPLAINED} definitions; name any other to see it"
        ));
    }
    Ok(ExitCode::from(if is_invalid { 2 } else { 0 }))
}

fn indent_below_signature(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.is_empty()).enumerate();
    lines.map(|(index, line)| format!("{}{line}\n", if index == 0 { "" } else { "  " })).collect()
}
