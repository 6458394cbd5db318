//! The default report, which shows the source. It is rendered in colour, and printing strips that if need be.

use anstyle::{AnsiColor, Style};
use ariadne::{Color, Config, IndexType, Report, ReportKind, Source};
use lam_ide::{Diagnostic, FileVerdict, Severity};

use super::checked::{CheckedFile, line_and_column};
use super::excerpt::Excerpt;
use super::labels::{labels, notes};
use crate::output::{Failure, print_coloured, printable, printable_lines};

/// ariadne gets this as the file's name. Its header would give a column of the excerpt, so the
/// placeholder and the numbers after it are then replaced by the real place.
const PLACEHOLDER: &str = "\u{1}";

pub(crate) fn print_all(files: Vec<(FileVerdict, String)>) -> Result<(), Failure> {
    let (verdicts, texts): (Vec<_>, Vec<_>) = files.into_iter().unzip();
    print_coloured(&(texts.concat() + &summary(&verdicts)))
}

pub(crate) fn render(file: &CheckedFile) -> (FileVerdict, String) {
    let verdict = file.report.verdict;
    let reports: String = file.report.diagnostics.iter().map(|diagnostic| report(file, diagnostic)).collect();
    (
        verdict,
        format!("{reports}{}: {}\n", printable(file.name), in_verdict_colour(verdict, verdict.as_str())),
    )
}

/// Counts the files with each verdict. A single file needs no summary.
fn summary(verdicts: &[FileVerdict]) -> String {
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

fn in_verdict_colour(verdict: FileVerdict, text: &str) -> String {
    let colour = match verdict {
        FileVerdict::DeadlockFree => AnsiColor::Green,
        FileVerdict::Undecided => AnsiColor::Yellow,
        FileVerdict::Circular | FileVerdict::Invalid => AnsiColor::Red,
    };
    let style = Style::new().bold().fg_color(Some(colour.into()));
    format!("{style}{text}{style:#}")
}

fn report(&CheckedFile { name, document, .. }: &CheckedFile, diagnostic: &Diagnostic) -> String {
    let colour = if diagnostic.severity == Severity::Error { Color::Red } else { Color::Yellow };
    let title = format!("{}[{}]", diagnostic.severity.as_str(), diagnostic.code.as_str());
    // A file that could not be read has no source to show.
    let labels = if document.text().whole().range().is_empty() { Vec::new() } else { labels(diagnostic) };
    let excerpt = Excerpt::new(document.text(), &labels.iter().map(|label| label.span).collect::<Vec<_>>());

    let mut report = Report::build(
        ReportKind::Custom(&title, colour),
        (PLACEHOLDER, excerpt.ranges.first().cloned().unwrap_or(0..0)),
    )
    .with_config(Config::new().with_index_type(IndexType::Byte))
    .with_message(printable(&diagnostic.message));
    for (label, range) in labels.iter().zip(excerpt.ranges) {
        let drawn = ariadne::Label::new((PLACEHOLDER, range)).with_message(printable(&label.text));
        report.add_label(drawn.with_color(if label.is_primary { colour } else { Color::Cyan }));
    }
    report.with_notes(notes(diagnostic).iter().map(|note| printable_lines(note)));
    let mut bytes = Vec::new();
    let source = Source::from(excerpt.text);
    report.finish().write((PLACEHOLDER, source), &mut bytes).expect("writing to memory succeeds");

    let text = String::from_utf8_lossy(&bytes);
    let Some((before, after)) = text.split_once(PLACEHOLDER) else { return text.into_owned() };
    let (line, column) = line_and_column(document, diagnostic.span.start);
    let after = after.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit());
    format!("{before}{}:{line}:{column}{after}\n", printable(name))
}
