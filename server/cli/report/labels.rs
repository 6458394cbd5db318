//! The labels that the human report draws under the source, and the notes below them.

use std::collections::BTreeMap;

use lam_base::{Chain, Code, Diagnostic, Place};

/// How many steps of a cycle, and how many calls of each, are drawn.
const MAX_STEPS: usize = 12;
const MAX_CALLS_PER_STEP: usize = 4;

/// A longer cycle that has a schedule too gets only this many, since the schedule tells much the same.
const STEPS_BESIDE_SCHEDULE: usize = 3;

pub(super) struct Label {
    pub place: Place,
    pub text: String,
    /// Whether it marks the problem itself, and not a place that leads to it.
    pub is_primary: bool,
}

/// The labels are sorted by their place in the source, with the diagnostic's own file first.
pub(super) fn labels(diagnostic: &Diagnostic) -> Vec<Label> {
    let related = diagnostic.related.iter().map(|other| Label {
        place: other.place,
        text: other.message.clone(),
        is_primary: false,
    });
    let mut labels = match &diagnostic.chain {
        Some(chain) => chain_labels(chain, drawn_steps(diagnostic, chain)),
        // The waits of a schedule are listed with the diagnostic's own among them.
        None if diagnostic.schedule.is_some()
            && diagnostic.related.iter().any(|it| it.place == diagnostic.place) =>
        {
            related.map(|label| Label { is_primary: label.place == diagnostic.place, ..label }).collect()
        }
        None => {
            let mut edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits);
            let text = match (edits.find(|edit| edit.place == diagnostic.place), diagnostic.code) {
                (_, Code::Undecided) => "not proved".to_owned(),
                // The help of a syntax error says what to write.
                (None, _) | (_, Code::Syntax) => "here".to_owned(),
                (Some(edit), _) => format!("write `{}`", edit.text.trim()),
            };
            related.chain([Label { place: diagnostic.place, text, is_primary: true }]).collect()
        }
    };
    labels.sort_by_key(|label| (label.place.file != diagnostic.place.file, label.place));
    labels
}

/// The numbers of the steps that pass through one place, by its role in them. In a recursion, a
/// place can have several roles.
#[derive(Default)]
struct StepsAtPlace {
    /// The steps that start here, in the definition where the cycle closes.
    outermost: Vec<usize>,
    /// The steps for which this is an inner call.
    call: Vec<usize>,
    /// The steps that reach this pair through calls.
    pair: Vec<usize>,
}

fn drawn_steps(diagnostic: &Diagnostic, chain: &Chain) -> usize {
    if diagnostic.schedule.is_some() && chain.steps.len() > MAX_STEPS {
        STEPS_BESIDE_SCHEDULE
    } else {
        MAX_STEPS
    }
}

fn chain_labels(chain: &Chain, drawn: usize) -> Vec<Label> {
    let mut places: BTreeMap<Place, StepsAtPlace> = BTreeMap::new();
    for (step, number) in chain.steps.iter().take(drawn).zip(1..) {
        places.entry(step.via.first().copied().unwrap_or(step.pair)).or_default().outermost.push(number);
        for &call in step.via.iter().skip(1).take(MAX_CALLS_PER_STEP) {
            places.entry(call).or_default().call.push(number);
        }
        if !step.via.is_empty() {
            places.entry(step.pair).or_default().pair.push(number);
        }
    }
    let label = |(place, mut steps): (Place, StepsAtPlace)| {
        steps.call.dedup();
        let inner = match (&steps.pair[..], &steps.call[..]) {
            ([_, _], _) if chain.steps.len() == 2 => Some("both waits come from this pair".to_owned()),
            ([_, ..], _) => Some(format!("{} from this pair", waits_with_verb(&steps.pair, "come", "comes"))),
            ([], [_, ..]) if steps.outermost.is_empty() => {
                Some(format!("{} through this call", waits_with_verb(&steps.call, "go", "goes")))
            }
            _ => None,
        };
        let runs = steps.outermost.chunk_by(|a, b| a + 1 == *b).map(|run| describe_steps(chain, run));
        Label {
            place,
            is_primary: !steps.outermost.is_empty(),
            text: runs.chain(inner).collect::<Vec<_>>().join("; "),
        }
    };
    let entry = chain.entry.iter().map(|entry| Label {
        place: entry.place,
        text: entry.message.clone(),
        is_primary: false,
    });
    places.into_iter().map(label).chain(entry).collect()
}

/// Describes consecutive steps: `1. a waits for b`, or `2–4. b → c → d → a`.
fn describe_steps(chain: &Chain, numbers: &[usize]) -> String {
    let (first, last) = (numbers[0], numbers[numbers.len() - 1]);
    if first == last {
        return format!("{first}. {}", chain.steps[first - 1].headline());
    }
    let names: Vec<_> = numbers.iter().map(|number| chain.steps[number - 1].from.as_str()).collect();
    format!("{first}–{last}. {} → {}", names.join(" → "), chain.steps[last - 1].to)
}

/// `wait 1 comes`, or `waits 1, 2 and 4 come`.
fn waits_with_verb(numbers: &[usize], plural: &str, singular: &str) -> String {
    match numbers {
        [earlier @ .., last] if !earlier.is_empty() => {
            let earlier: Vec<_> = earlier.iter().map(usize::to_string).collect();
            format!("waits {} and {last} {plural}", earlier.join(", "))
        }
        _ => format!("wait {} {singular}", numbers[0]),
    }
}

/// The notes give the details of each step, say if steps were left out, and end with the diagnostic's own.
pub(super) fn notes(diagnostic: &Diagnostic) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some(chain) = &diagnostic.chain {
        let drawn = drawn_steps(diagnostic, chain);
        let steps = chain.steps.iter().take(drawn).zip(1..);
        let details: Vec<_> = steps
            .filter_map(|(step, number)| {
                Some(format!("{number}. {}: {}", step.headline(), step.detail.as_ref()?))
            })
            .collect();
        notes.extend((!details.is_empty()).then(|| details.join("\n")));
        if chain.steps.len() > drawn {
            notes.push(format!(
                "these are the first {drawn} waits; `--format json` has {}",
                chain.steps.len()
            ));
        }
    }
    notes.extend(diagnostic.notes.iter().cloned());
    notes
}
