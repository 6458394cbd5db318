//! Turns the diagnostics of one program into SARIF results.

use std::collections::BTreeMap;

use lam_base::wording::counted;
use lam_base::{Chain, Code, Diagnostic, Edit, FileId, Place, Schedule};
use lam_ide::steps::{turn_in_words, wait_in_words};

use super::limit::{Rank, RankedResult};
use super::rules::rules;
use super::schema::{
    self, ArtifactChange, ArtifactContent, ArtifactLocation, CodeFlow, Fix, Importance, Location, Message,
    PhysicalLocation, Region, Replacement, ResultProperties, Suppression, ThreadFlow, ThreadFlowLocation,
};
use super::uri;
use crate::opened::Opened;
use crate::report::checked::CheckedProgram;
use crate::report::json_layout;

/// A code flow shows at most this many of the calls that lead to one wait.
const MAX_CALLS_PER_WAIT: usize = 8;

/// A code flow has at most this many steps of a schedule, the last ones, and as many of its final waits.
/// GitHub rejects a result with more than 10,000 places in its flows.
const MAX_SCHEDULE_STEPS: usize = 2000;

pub(crate) fn render(&CheckedProgram { program, report, .. }: &CheckedProgram) -> Vec<RankedResult> {
    let artifact = |file| (file, uri::artifact_location(&program.path_of(file)));
    let results =
        Results { program, artifacts: program.snapshot.front.files().into_iter().map(artifact).collect() };
    let ranked = |(index, diagnostic)| RankedResult {
        rank: Rank::new(diagnostic, index),
        json: json_layout::line(&results.result(diagnostic)),
    };
    report.diagnostics.iter().enumerate().map(ranked).collect()
}

struct Results<'a> {
    program: &'a Opened,
    artifacts: BTreeMap<FileId, ArtifactLocation>,
}

impl Results<'_> {
    fn result(&self, diagnostic: &Diagnostic) -> schema::Result<'_> {
        let Diagnostic {
            code,
            severity,
            place,
            message,
            notes,
            related,
            chain,
            schedule,
            fixes,
            allowed_by,
            ..
        } = diagnostic;
        let lines: Vec<_> = [message].into_iter().chain(notes).map(String::as_str).collect();
        let related = related
            .iter()
            .zip(1..)
            .map(|(other, id)| Location { id: Some(id), ..self.location(other.place, Some(&other.message)) });
        let cycle = chain.iter().map(|chain| self.code_flow(chain));
        let suppression = |&comment| Suppression { kind: "inSource", location: self.location(comment, None) };
        let needs_confirming = self.program.snapshot.language.is_inferred && *code == Code::Circularity;
        schema::Result {
            rule_id: code.as_str(),
            rule_index: rules().position(|rule| rule.code == *code),
            level: (*severity).into(),
            message: Message::new(&lines.join("\n")),
            locations: [self.location(*place, None)],
            related_locations: related.collect(),
            code_flows: cycle.chain(schedule.iter().map(|schedule| self.schedule_flow(schedule))).collect(),
            fixes: fixes.iter().map(|fix| self.fix(fix)).collect(),
            suppressions: allowed_by.iter().map(suppression).collect(),
            properties: ResultProperties {
                confirmed: needs_confirming.then(|| diagnostic.is_confirmed()),
                help: diagnostic.help().into_owned(),
            },
        }
    }

    /// Lists each wait after the calls that lead to it. Calls shared with the previous wait are not repeated.
    fn code_flow(&self, chain: &Chain) -> CodeFlow<'_> {
        let at = |place, text: &str, nesting_level, importance| ThreadFlowLocation {
            location: self.location(place, Some(text)),
            nesting_level,
            execution_order: None,
            importance,
        };
        let mut locations: Vec<_> =
            chain.entry.iter().map(|call| at(call.place, &call.message, 0, Importance::Important)).collect();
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
            thread_flows: vec![ThreadFlow { id: None, locations }],
        }
    }

    /// Each cog is a thread. The order of execution runs through the steps, and then the waits that never end.
    fn schedule_flow(&self, schedule: &Schedule) -> CodeFlow<'_> {
        let Schedule { turns, waits, .. } = schedule;
        let left_out = [turns.len(), waits.len()].map(|count| count.saturating_sub(MAX_SCHEDULE_STEPS));
        let steps = turns.iter().zip(1..).skip(left_out[0]).map(|(turn, order)| {
            let text = format!("{order}. {}", turn_in_words(schedule, turn));
            (turn.task, turn.place, text, order, Importance::Important)
        });
        let ends = waits.iter().zip(turns.len() + 1..).take(MAX_SCHEDULE_STEPS).map(|(wait, order)| {
            let text = format!("for ever: {}", wait_in_words(schedule, wait));
            (wait.task, wait.place, text, order, Importance::Essential)
        });
        let mut by_cog = BTreeMap::<_, Vec<_>>::new();
        for (task, place, text, order, importance) in steps.chain(ends) {
            by_cog.entry(schedule.task(task).cog).or_default().push(ThreadFlowLocation {
                location: self.location(place, Some(&text)),
                nesting_level: 0,
                execution_order: Some(order),
                importance,
            });
        }
        let threads = by_cog
            .into_iter()
            .map(|(cog, locations)| ThreadFlow { id: Some(schedule.cogs[cog.0].name.clone()), locations });
        let message = match left_out {
            [0, 0] => "The schedule that reaches it".to_owned(),
            [steps, waits] => format!(
                "The schedule that reaches it, without {} at its start and {} at its end; `--format json` has them all",
                counted(steps, "step"),
                counted(waits, "wait")
            ),
        };
        CodeFlow { message: Message::new(&message), thread_flows: threads.collect() }
    }

    fn fix(&self, fix: &lam_base::Fix) -> Fix<'_> {
        let replacement = |edit: &Edit| Replacement {
            deleted_region: self.region(edit.place),
            inserted_content: ArtifactContent { text: edit.text.clone() },
        };
        let change = |edits: &[Edit]| ArtifactChange {
            artifact_location: &self.artifacts[&edits[0].place.file],
            replacements: edits.iter().map(replacement).collect(),
        };
        let artifact_changes = fix.edits.chunk_by(|a, b| a.place.file == b.place.file).map(change).collect();
        Fix { description: Message::new(&fix.title), artifact_changes }
    }

    fn location(&self, place: Place, message: Option<&str>) -> Location<'_> {
        let physical_location =
            PhysicalLocation { artifact_location: &self.artifacts[&place.file], region: self.region(place) };
        Location { id: None, physical_location, message: message.map(Message::new) }
    }

    fn region(&self, place: Place) -> Region {
        let (start_line, start_column) = self.program.line_and_column(place.start());
        let (end_line, end_column) = self.program.line_and_column(place.end());
        Region { start_line, start_column, end_line, end_column }
    }
}
