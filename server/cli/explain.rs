use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lam_analysis::DEFAULT_BUDGET;
use lam_base::Code;
use lam_ide::features::{explain, explain_all};

use crate::explain_code;
use crate::judging::judge;
use crate::language_options::LanguageFlags;
use crate::opened::Opened;
use crate::output::{Failure, print, print_to_stderr, printable_lines};
use crate::report::short;

/// One explanation may visit every function that its subject calls, so a huge file would take hours.
const MOST_EXPLAINED: usize = 1000;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(help = crate::source::file_help(), required_unless_present = "code")]
    file: Option<PathBuf>,

    /// A function, or a method as Class.method [default: all of them]
    function: Option<String>,

    /// Explain the code of a diagnostic instead, with an example
    #[arg(long, conflicts_with = "file", value_parser = explain_code::codes())]
    code: Option<Code>,

    /// The steps that one definition, or one search of schedules, may take
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET)]
    budget: u64,

    #[command(flatten)]
    options: LanguageFlags,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    match (arguments.code, &arguments.file) {
        (Some(code), _) => explain_code::run(code),
        (None, Some(file)) => explain_file(file, arguments),
        (None, None) => unreachable!("clap requires one of them"),
    }
}

fn explain_file(file: &Path, arguments: &Arguments) -> Result<ExitCode, Failure> {
    if let Some(code) = file.to_str().and_then(Code::named).filter(|_| !file.exists()).map(Code::as_str) {
        let message = format!("there is no file `{code}`: did you mean `lam explain --code {code}`?");
        return Err(Failure::Message(message));
    }
    let program = Opened::read(file, &arguments.options)?;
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
