use std::path::PathBuf;
use std::process::ExitCode;

use lam_analysis::DEFAULT_BUDGET;
use lam_base::Control;
use lam_front::Refusal;
use lam_paper::{TraceOptions, UnfoldFrom, unfolding};

use crate::language_options::LanguageFlags;
use crate::output::Failure;
use crate::refusal::print_or_refuse;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(help = crate::source::file_help())]
    file: PathBuf,

    /// Unfold a call of this function, or of this method as Class.method [default: main]
    function: Option<String>,

    /// How many unfoldings to show [default: up to the paper's saturated state, and on to the first circularity]
    #[arg(long, value_name = "N")]
    steps: Option<usize>,

    /// Label each pair and invocation with its history
    #[arg(long)]
    histories: bool,

    /// The steps of work that unfolding, searching and printing may take
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET)]
    budget: u64,

    #[command(flatten)]
    options: LanguageFlags,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let start = arguments.function.as_deref().map_or(UnfoldFrom::Main, UnfoldFrom::Named);
    let options = TraceOptions { steps: arguments.steps, histories: arguments.histories, is_brief: false };
    print_or_refuse(&arguments.file, &arguments.options, |front, text| {
        let unfolding = unfolding(front, start, options, arguments.budget, &Control::default())?;
        *text = unfolding.text;
        let advice = "`--budget` allows more, and `lam check` needs no unfolding";
        unfolding.stopped.map_or(Ok(()), |reason| Err(Refusal::Limit(format!("{reason}\n{advice}"))))
    })
}
