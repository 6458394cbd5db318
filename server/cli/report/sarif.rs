//! SARIF 2.1.0, which code-scanning services read.

use lam_ide::{Chain, Code, Diagnostic, Document, Remedy, Severity, Span};
use serde_json::{Value, json};

use super::{Checked, line_and_column, uri};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// What relative paths start from: the working directory.
const BASE: &str = "%SRCROOT%";

/// How many of the calls that lead to one wait are in a code flow.
const CALLS: usize = 8;

/// Each code that `lam check` gives, with its meaning and its remedy.
const RULES: [(Code, &str, &str); 12] = [
    (
        Code::Circularity,
        "A cycle of waits can deadlock.",
        "Break the cycle, for instance by taking the resources in one order everywhere.",
    ),
    (
        Code::AwaitCycle,
        "A cycle of awaits holds no lock, but may never end.",
        "Make sure that one of the tasks can finish without the others.",
    ),
    (
        Code::Undecided,
        "A deadlock was neither found nor ruled out.",
        "Raise --budget, or simplify the choices of the definition.",
    ),
    (
        Code::SuspiciousName,
        "A fresh name looks like a mistyped parameter, which can hide a deadlock.",
        "Correct the name, or give it one that is unlike the parameters.",
    ),
    (Code::Syntax, "The text does not parse.", "Correct the text at the place shown."),
    (Code::UndefinedFunction, "A call names nothing that is defined.", "Correct the name, or define it."),
    (
        Code::DuplicateFunction,
        "A name is defined more than once.",
        "Rename or remove one of the definitions.",
    ),
    (Code::DuplicateParameter, "Two parameters have the same name.", "Rename one of them."),
    (
        Code::ArityMismatch,
        "A call has the wrong number of arguments.",
        "Give one argument for each parameter of the definition.",
    ),
    (
        Code::RecordMismatch,
        "A record of a call does not fit the method's header.",
        "Give the record the shape and the fields that the header has.",
    ),
    (Code::Limit, "The file is past one of lam's limits.", "Split the file or the definition."),
    (Code::Unreadable, "The file cannot be read as text.", "Check the path, and the file's permissions."),
];

pub(super) fn whole(files: &[&str]) -> String {
    let rules = RULES.map(|(code, meaning, remedy)| {
        json!({
            "id": code.as_str(),
            "shortDescription": { "text": meaning },
            "fullDescription": { "text": format!("{meaning} {remedy}") },
            "help": { "text": remedy },
            "defaultConfiguration": { "level": level(code.severity()) },
        })
    });
    let tool = json!({ "driver": { "name": "lam", "version": env!("CARGO_PKG_VERSION"), "rules": rules } });
    let bases = uri::of_working_directory().map_or(json!({}), |uri| json!({ BASE: { "uri": uri } }));
    let results = files.iter().copied().filter(|results| !results.is_empty()).collect::<Vec<_>>().join(",\n");
    format!(
        r#"{{"$schema":"{SCHEMA}","version":"2.1.0","runs":[{{"tool":{tool},
"originalUriBaseIds":{bases},"columnKind":"unicodeCodePoints","newlineSequences":["\r\n","\n","\r"],"results":[
{results}
]}}]}}
"#
    )
}

pub(super) fn file(&Checked { path, document, report, .. }: &Checked) -> String {
    let artifact = match uri::of(path) {
        uri::Uri::Relative(uri) => json!({ "uri": uri, "uriBaseId": BASE }),
        uri::Uri::Absolute(uri) => json!({ "uri": uri }),
    };
    let file = File { document, artifact };
    report.diagnostics.iter().map(|found| file.result(found).to_string()).collect::<Vec<_>>().join(",\n")
}

struct File<'a> {
    document: &'a Document,
    artifact: Value,
}

impl File<'_> {
    fn result(&self, found: &Diagnostic) -> Value {
        let lines: Vec<_> = [&found.message].into_iter().chain(&found.notes).map(String::as_str).collect();
        let mut result = json!({
            "ruleId": found.code.as_str(),
            "level": level(found.severity),
            "message": message(&lines.join("\n")),
            "locations": [{ "physicalLocation": self.place(found.span) }],
        });
        if let Some(index) = RULES.iter().position(|&(code, ..)| code == found.code) {
            result["ruleIndex"] = index.into();
        }
        if !found.related.is_empty() {
            let related = found.related.iter().zip(1..).map(|(other, id)| {
                json!({ "id": id, "physicalLocation": self.place(other.span), "message": message(&other.message) })
            });
            result["relatedLocations"] = related.collect();
        }
        if let Some(chain) = &found.chain {
            result["codeFlows"] = json!([self.code_flow(chain)]);
        }
        if let Some(fix) = &found.fix {
            result["fixes"] = json!([self.fix(fix)]);
        }
        result
    }

    /// Each wait in turn, after those of its calls that the wait before did not go through.
    fn code_flow(&self, chain: &Chain) -> Value {
        let entry = |span, words: &str, depth: usize, importance: &str| {
            let location = json!({ "physicalLocation": self.place(span), "message": message(words) });
            json!({ "location": location, "nestingLevel": depth, "importance": importance })
        };
        let mut flow: Vec<_> =
            chain.entry.iter().map(|call| entry(call.span, &call.message, 0, "important")).collect();
        let (base, mut previous) = (flow.len(), &[][..]);
        for (step, number) in chain.steps.iter().zip(1..) {
            let shared = step.via.iter().zip(previous).take_while(|(a, b)| a == b).count();
            let calls = step.via.iter().enumerate().skip(shared).take(CALLS);
            let words = format!("this call leads to wait {number}");
            flow.extend(calls.map(|(depth, &call)| entry(call, &words, base + depth, "important")));
            let detail = step.detail.as_ref().map(|detail| format!(": {detail}")).unwrap_or_default();
            let words = format!("{number}. {}{detail}", step.headline());
            flow.push(entry(step.pair, &words, base + step.via.len(), "essential"));
            previous = &step.via;
        }
        let part = if chain.truncated { "A part of the" } else { "The" };
        let words = format!("{part} cycle that closes in {}", chain.definition);
        json!({ "message": message(&words), "threadFlows": [{ "locations": flow }] })
    }

    fn fix(&self, fix: &Remedy) -> Value {
        let replacements: Vec<_> = fix.edits.iter().map(|edit| json!({ "deletedRegion": self.region(edit.span), "insertedContent": { "text": edit.text } })).collect();
        json!({
            "description": message(&fix.title),
            "artifactChanges": [{ "artifactLocation": self.artifact, "replacements": replacements }],
        })
    }

    fn place(&self, span: Span) -> Value {
        json!({ "artifactLocation": self.artifact, "region": self.region(span) })
    }

    fn region(&self, span: Span) -> Value {
        let [start, end] = [span.start, span.end].map(|offset| line_and_column(self.document, offset));
        json!({ "startLine": start.0, "startColumn": start.1, "endLine": end.0, "endColumn": end.1 })
    }
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Hint => "note",
    }
}

/// SARIF reads `{0}` as a placeholder, and `[words](target)` as a link.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace("](", "] (") })
}
