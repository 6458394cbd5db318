//! What to write under which piece of source.

use std::collections::BTreeMap;

use lam_ide::{Chain, Code, Diagnostic, Span};

/// How many steps of a cycle, and how many calls of each, are drawn.
const STEPS: usize = 12;
const CALLS: usize = 4;

pub(super) struct Label {
    pub span: Span,
    pub text: String,
    /// Whether it is where the trouble shows, as against where it comes from.
    pub is_primary: bool,
}

/// In the order of the source.
pub(super) fn labels(diagnostic: &Diagnostic) -> Vec<Label> {
    let mut labels = match &diagnostic.chain {
        Some(chain) => of_chain(chain),
        None => {
            let related = diagnostic.related.iter().map(|other| Label {
                span: other.span,
                text: other.message.clone(),
                is_primary: false,
            });
            let text = match (&diagnostic.fix, diagnostic.code) {
                (Some(fix), _) => match fix.edits.iter().find(|edit| edit.span == diagnostic.span) {
                    Some(edit) => format!("write `{}`", edit.text.trim()),
                    None => fix.title[..1].to_lowercase() + &fix.title[1..],
                },
                (None, Code::Undecided) => "not proved".to_owned(),
                (None, _) => "here".to_owned(),
            };
            related.chain([Label { span: diagnostic.span, text, is_primary: true }]).collect()
        }
    };
    labels.sort_by_key(|label| label.span);
    labels
}

/// The numbers of the steps for which a place has each part. In a recursion it can have several.
#[derive(Default)]
struct Parts {
    outermost: Vec<usize>,
    call: Vec<usize>,
    pair: Vec<usize>,
}

fn of_chain(chain: &Chain) -> Vec<Label> {
    let mut places: BTreeMap<Span, Parts> = BTreeMap::new();
    for (step, number) in chain.steps.iter().take(STEPS).zip(1..) {
        places.entry(step.via.first().copied().unwrap_or(step.pair)).or_default().outermost.push(number);
        for &call in step.via.iter().skip(1).take(CALLS) {
            places.entry(call).or_default().call.push(number);
        }
        if !step.via.is_empty() {
            places.entry(step.pair).or_default().pair.push(number);
        }
    }
    let label = |(span, mut parts): (Span, Parts)| {
        parts.call.dedup();
        let inner = match (&parts.pair[..], &parts.call[..]) {
            ([_, _], _) if chain.steps.len() == 2 => Some("both waits come from this pair".to_owned()),
            ([_, ..], _) => Some(format!("{} from this pair", waits(&parts.pair, "come", "comes"))),
            ([], [_, ..]) if parts.outermost.is_empty() => {
                Some(format!("{} through this call", waits(&parts.call, "go", "goes")))
            }
            _ => None,
        };
        let runs = parts.outermost.chunk_by(|a, b| a + 1 == *b).map(|run| stretch(chain, run));
        Label {
            span,
            is_primary: !parts.outermost.is_empty(),
            text: runs.chain(inner).collect::<Vec<_>>().join("; "),
        }
    };
    let entry = chain.entry.iter().map(|entry| Label {
        span: entry.span,
        text: entry.message.clone(),
        is_primary: false,
    });
    places.into_iter().map(label).chain(entry).collect()
}

/// `1. a waits for b`, or `2–4. b → c → d → a`.
fn stretch(chain: &Chain, numbers: &[usize]) -> String {
    let (first, last) = (numbers[0], numbers[numbers.len() - 1]);
    if first == last {
        return format!("{first}. {}", chain.steps[first - 1].headline());
    }
    let names: Vec<_> = numbers.iter().map(|number| chain.steps[number - 1].from.as_str()).collect();
    format!("{first}–{last}. {} → {}", names.join(" → "), chain.steps[last - 1].to)
}

/// `wait 1 comes`, or `waits 1, 2 and 4 come`.
fn waits(numbers: &[usize], plural: &str, singular: &str) -> String {
    match numbers {
        [earlier @ .., last] if !earlier.is_empty() => {
            let earlier: Vec<_> = earlier.iter().map(usize::to_string).collect();
            format!("waits {} and {last} {plural}", earlier.join(", "))
        }
        _ => format!("wait {} {singular}", numbers[0]),
    }
}

/// What the labels leave unsaid.
pub(super) fn notes(diagnostic: &Diagnostic) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some(chain) = &diagnostic.chain {
        let steps = chain.steps.iter().take(STEPS).zip(1..);
        let details: Vec<_> = steps
            .filter_map(|(step, number)| {
                Some(format!("{number}. {}: {}", step.headline(), step.detail.as_ref()?))
            })
            .collect();
        notes.extend((!details.is_empty()).then(|| details.join("\n")));
        if chain.steps.len() > STEPS {
            notes.push(format!(
                "these are the first {STEPS} waits; `--format json` has {}",
                chain.steps.len()
            ));
        }
    }
    notes.extend(diagnostic.notes.iter().cloned());
    notes
}
