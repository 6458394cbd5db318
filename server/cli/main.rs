//! The `lam` command: one file for each subcommand.

#[cfg(unix)]
mod attributes;
mod check;
mod completions;
mod explain;
mod explain_code;
mod fmt;
mod graph;
mod inputs;
mod judging;
mod language_options;
mod linearize;
mod lower;
mod lsp;
mod opened;
mod output;
mod plain_text;
mod progress;
mod refusal;
mod replace;
mod report;
mod source;
mod unfold;

use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, Parser, Subcommand};
use lam_lsp_server::STACK_SIZE;

use crate::output::Failure;

/// Each thread reserves address space, and more than this many gain little.
const MAX_THREADS: usize = 4;

#[derive(Parser)]
#[command(name = "lam", version, about = format!("Finds deadlocks in {} files", lam_ide::LANGUAGES.extensions()))]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// When to use colours
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

#[derive(Subcommand)]
enum Command {
    /// Give the verdict and the diagnostics of files and folders
    #[command(after_help = check::EXIT_CODES)]
    Check(check::Arguments),
    /// Tell a function's verdict, mutation, order and dependencies, as the hover does; or explain a code
    Explain(explain::Arguments),
    /// Print a program of another language as a lam with the same verdict
    #[command(after_help = refusal::EXIT_CODES)]
    Lower(lower::Arguments),
    /// Print the states of the paper's operational semantics, one after another
    #[command(after_help = refusal::EXIT_CODES)]
    Unfold(unfold::Arguments),
    /// Print the paper's linear version of a program
    #[command(after_help = refusal::EXIT_CODES)]
    Linearize(linearize::Arguments),
    /// Draw a circularity, the schedule that reaches it, or the call graph
    #[command(after_help = graph::EXIT_CODES)]
    Graph(graph::Arguments),
    /// Format files in place
    #[command(after_help = fmt::EXIT_CODES)]
    Fmt(fmt::Arguments),
    /// Print a script that completes lam's commands in a shell
    Completions(completions::Arguments),
    /// Run the language server on standard input and output
    Lsp(lsp::Arguments),
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    output::choose_colours(arguments.color);
    if std::thread::available_parallelism().is_ok_and(|cores| cores.get() > MAX_THREADS) {
        // If this fails, rayon makes a default pool when it needs one.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(MAX_THREADS).build_global();
    }
    stacker::maybe_grow(STACK_SIZE / 2, STACK_SIZE, || run(arguments.command))
        .unwrap_or_else(Failure::print_and_get_exit_code)
}

fn run(command: Command) -> Result<ExitCode, Failure> {
    match command {
        Command::Check(arguments) => check::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Lower(arguments) => lower::run(&arguments),
        Command::Unfold(arguments) => unfold::run(&arguments),
        Command::Linearize(arguments) => linearize::run(&arguments),
        Command::Graph(arguments) => graph::run(&arguments),
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments, Arguments::command()),
        Command::Lsp(_) => lsp::run(),
    }
}
