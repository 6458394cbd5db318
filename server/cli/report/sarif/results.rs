//! Turns the diagnostics of one file into SARIF results.

use lam_ide::{Chain, Diagnostic, Document, Span};

use super::limit::{Rank, RankedResult};
use super::rules::RULES;
use super::schema::{
    self, ArtifactChange, ArtifactContent, ArtifactLocation, CodeFlow, Fix, Importance, Location, Message,
    PhysicalLocation, Region, Replacement, ThreadFlow, ThreadFlowLocation,
};
use super::uri;
use crate::report::checked::{CheckedFile, line_and_column};
use crate::report::json_layout;

/// A code flow shows at most this many of the calls that lead to one wait.
const MAX_CALLS_PER_WAIT: usize = 8;

pub(crate) fn render(&CheckedFile { path, document, report, .. }: &CheckedFile) -> Vec<RankedResult> {
    let file = File { document, artifact: uri::artifact_location(path) };
    let ranked = |(index, diagnostic)| RankedResult {
        rank: Rank::new(diagnostic, index),
        json: json_layout::line(&file.result(diagnostic)),
    };
    report.diagnostics.iter().enumerate().map(ranked).collect()
}

struct File<'a> {
    document: &'a Document,
    artifact: ArtifactLocation,
}

impl File<'_> {
    fn result(&self, diagnostic: &Diagnostic) -> schema::Result<'_> {
        let Diagnostic { code, severity, span, message, notes, related, chain, fix, .. } = diagnostic;
        let lines: Vec<_> = [message].into_iter().chain(notes).map(String::as_str).collect();
        let related = related
            .iter()
            .zip(1..)
            .map(|(other, id)| Location { id: Some(id), ..self.location(other.span, Some(&other.message)) });
        schema::Result {
            rule_id: code.as_str(),
            rule_index: RULES.iter().position(|(rule, ..)| rule == code),
            level: (*severity).into(),
            message: Message::new(&lines.join("\n")),
            locations: [self.location(*span, None)],
            related_locations: related.collect(),
            code_flows: chain.iter().map(|chain| self.code_flow(chain)).collect(),
            fixes: fix.iter().map(|fix| self.fix(fix)).collect(),
        }
    }

    /// Lists each wait after the calls that lead to it. Calls shared with the previous wait are not repeated.
    fn code_flow(&self, chain: &Chain) -> CodeFlow<'_> {
        let at = |span, text: &str, nesting_level, importance| ThreadFlowLocation {
            location: self.location(span, Some(text)),
            nesting_level,
            importance,
        };
        let mut locations: Vec<_> =
            chain.entry.iter().map(|call| at(call.span, &call.message, 0, Importance::Important)).collect();
        let (base_level, mut previous_calls) = (locations.len(), &[][..]);
        for (step, number) in chain.steps.iter().zip(1..) {
            let shared = step.via.iter().zip(previous_calls).take_while(|(a, b)| a == b).count();
            let text = format!("this call leads to wait {number}");
            for (depth, &call) in step.via.iter().enumerate().skip(shared).take(MAX_CALLS_PER_WAIT) {
                locations.push(at(call, &text, base_level + depth, Importance::Important));
            }
            let detail = step.detail.as_ref().map(|detail| format!(": {detail}")).unwrap_or_default();
            let text = format!("{number}. {}{detail}", step.headline());
            locations.push(at(step.pair, &text, base_level + step.via.len(), Importance::Essential));
            previous_calls = &step.via;
        }
        let opening = if chain.truncated { "A part of the" } else { "The" };
        CodeFlow {
            message: Message::new(&format!("{opening} cycle that closes in {}", chain.definition)),
            thread_flows: [ThreadFlow { locations }],
        }
    }

    fn fix(&self, fix: &lam_ide::Remedy) -> Fix<'_> {
        let replacement = |edit: &lam_ide::Fix| Replacement {
            deleted_region: self.region(edit.span),
            inserted_content: ArtifactContent { text: edit.text.clone() },
        };
        Fix {
            description: Message::new(&fix.title),
            artifact_changes: [ArtifactChange {
                artifact_location: &self.artifact,
                replacements: fix.edits.iter().map(replacement).collect(),
            }],
        }
    }

    fn location(&self, span: Span, message: Option<&str>) -> Location<'_> {
        let physical_location =
            PhysicalLocation { artifact_location: &self.artifact, region: self.region(span) };
        Location { id: None, physical_location, message: message.map(Message::new) }
    }

    fn region(&self, span: Span) -> Region {
        let (start_line, start_column) = line_and_column(self.document, span.start);
        let (end_line, end_column) = line_and_column(self.document, span.end);
        Region { start_line, start_column, end_line, end_column }
    }
}
