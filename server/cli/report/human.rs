//! The default report, which shows the source. It is rendered in colour, and printing strips that if need be.

use anstyle::{AnsiColor, Style};
use ariadne::{Color, Config, IndexType, Report, ReportKind};
use lam_base::{Diagnostic, Severity};
use lam_ide::ProgramVerdict;

use super::checked::CheckedProgram;
use super::excerpt::Excerpt;
use super::labels::{labels, notes};
use super::schedule_note::schedule_note;
use crate::opened::Opened;
use crate::output::{Failure, print_coloured, printable, printable_lines};

/// ariadne gets this and a number as each file's name. Its header would give a column of the excerpt, so the
/// placeholder and the numbers after it are then replaced by the real place.
const PLACEHOLDER: char = '\u{1}';

pub(crate) fn print_all(files: Vec<(ProgramVerdict, String)>) -> Result<(), Failure> {
    let (verdicts, texts): (Vec<_>, Vec<_>) = files.into_iter().unzip();
    print_coloured(&(texts.concat() + &summary(&verdicts)))
}

pub(crate) fn render(&CheckedProgram { program, report, .. }: &CheckedProgram) -> (ProgramVerdict, String) {
    let verdict = report.verdict;
    let reports: String = report.shown().map(|diagnostic| drawn(program, diagnostic)).collect();
    let allowed = if report.is_allowed() { ", allowed by a comment" } else { "" };
    (
        verdict,
        format!(
            "{reports}{}: {}{allowed}\n",
            printable(&program.name()),
            in_verdict_colour(verdict, verdict.as_str())
        ),
    )
}

/// Counts the files with each verdict. A single file needs no summary.
fn summary(verdicts: &[ProgramVerdict]) -> String {
    if verdicts.len() < 2 {
        return String::new();
    }
    let mut sorted = verdicts.to_vec();
    sorted.sort_unstable();
    let counts = sorted
        .chunk_by(|a, b| a == b)
        .map(|same| in_verdict_colour(same[0], &format!("{} {}", same.len(), same[0].as_str())));
    format!("\n{} files: {}\n", verdicts.len(), counts.collect::<Vec<_>>().join(", "))
}

fn in_verdict_colour(verdict: ProgramVerdict, text: &str) -> String {
    let colour = match verdict {
        ProgramVerdict::DeadlockFree => AnsiColor::Green,
        ProgramVerdict::Undecided => AnsiColor::Yellow,
        ProgramVerdict::Circular | ProgramVerdict::Invalid => AnsiColor::Red,
    };
    let style = Style::new().bold().fg_color(Some(colour.into()));
    format!("{style}{text}{style:#}")
}

fn drawn(program: &Opened, diagnostic: &Diagnostic) -> String {
    let colour = match diagnostic.severity {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
        Severity::Note | Severity::Hint => Color::Blue,
    };
    let title = format!("{}[{}]", diagnostic.severity.as_str(), diagnostic.code.as_str());
    // A file that could not be read has no source to show.
    let mut labels = labels(diagnostic);
    labels.retain(|label| !program.snapshot.whole(label.place.file).span.range().is_empty());

    let (mut sources, mut marks, mut headers) = (Vec::new(), Vec::new(), Vec::new());
    for of_file in labels.chunk_by(|a, b| a.place.file == b.place.file) {
        let (first, name) = (of_file[0].place, format!("{PLACEHOLDER}{}", sources.len()));
        let excerpt = Excerpt::new(
            program.snapshot.text(first.file),
            &of_file.iter().map(|label| label.place.span).collect::<Vec<_>>(),
        );
        marks.extend(of_file.iter().zip(excerpt.ranges).map(|(label, range)| (label, (name.clone(), range))));
        headers.push(
            program
                .address(if first.file == diagnostic.place.file { diagnostic.place } else { first }.start()),
        );
        sources.push((name, excerpt.text));
    }
    let start = marks.first().map_or((String::new(), 0..0), |(_, span)| span.clone());
    let mut report = Report::build(ReportKind::Custom(&title, colour), start)
        .with_config(Config::new().with_index_type(IndexType::Byte))
        .with_message(printable(&diagnostic.message));
    for (label, span) in marks {
        let mark = ariadne::Label::new(span).with_message(printable(&label.text));
        report.add_label(mark.with_color(if label.is_primary { colour } else { Color::Cyan }));
    }
    let run = diagnostic.schedule.as_deref().map(|schedule| schedule_note(program, diagnostic, schedule));
    report.with_notes(notes(diagnostic).iter().chain(&run).map(|note| printable_lines(note)));
    let mut bytes = Vec::new();
    report.finish().write(ariadne::sources(sources), &mut bytes).expect("writing to memory succeeds");
    let gap = if headers.is_empty() { "" } else { "\n" };
    with_headers(&String::from_utf8_lossy(&bytes), &headers) + &help_line(diagnostic) + gap
}

/// ariadne would put it above the notes, and leave it out where there is no source.
fn help_line(diagnostic: &Diagnostic) -> String {
    let style = Style::new().bold().fg_color(Some(AnsiColor::Cyan.into()));
    format!("{style}help:{style:#} {}\n", printable(&diagnostic.help()))
}

fn with_headers(text: &str, headers: &[String]) -> String {
    let mut parts = text.split(PLACEHOLDER);
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let number = part.split(':').next().and_then(|number| number.parse::<usize>().ok());
        result += &printable(number.and_then(|number| headers.get(number)).map_or("", String::as_str));
        result += part.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit());
    }
    result
}
