//! Puts the results of all files into one log.

use lam_base::Rule;

use super::limit::{MAX_RESULTS, RankedResult, keep_worst};
use super::rules::rules;
use super::schema::{
    Invocation, Level, Log, Message, Notification, ReportingConfiguration, ReportingDescriptor, Run, Tool,
    ToolComponent,
};
use super::uri;
use crate::output::{Failure, print_to_stderr};
use crate::report::json_layout::print_json;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

pub(crate) fn print_all(files: Vec<Vec<RankedResult>>) -> Result<(), Failure> {
    let results: Vec<_> = files.into_iter().flatten().collect();
    let mut invocations = Vec::new();
    if results.len() > MAX_RESULTS {
        let warning = format!(
            "SARIF has only the worst {MAX_RESULTS} of {} results, which is GitHub's limit; \
             `--format json` has them all",
            results.len()
        );
        print_to_stderr(&format!("warning: {warning}"));
        let notification = Notification { level: Level::Warning, message: Message::new(&warning) };
        invocations
            .push(Invocation { execution_successful: true, tool_execution_notifications: [notification] });
    }
    let run = Run {
        tool: tool(),
        invocations,
        original_uri_base_ids: uri::working_directory()
            .map(|root| (uri::BASE_ID, root))
            .into_iter()
            .collect(),
        column_kind: "unicodeCodePoints",
        newline_sequences: ["\r\n", "\n", "\r"],
        results: keep_worst(results),
    };
    print_json(&Log { schema: SCHEMA, version: "2.1.0", runs: [run] })
}

fn tool() -> Tool {
    let rules = rules().map(|&Rule { name, severity, meaning, remedy, .. }| ReportingDescriptor {
        id: name,
        short_description: Message::new(meaning),
        full_description: Message::new(&format!("{meaning} {remedy}")),
        help: Message::new(remedy),
        default_configuration: ReportingConfiguration { level: severity.into() },
    });
    Tool { driver: ToolComponent { name: "lam", version: env!("CARGO_PKG_VERSION"), rules: rules.collect() } }
}
