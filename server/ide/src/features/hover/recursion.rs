//! Mutation and order, or why a function has none.

use lam_analysis::{Analysis, Argument, Mutation, Recursion, Round, Sink};
use lam_base::wording::{LISTED_NAMES, listed, shortened};
use lam_base::{Line, Markup};
use lam_front::{ItemId, Lowering};
use lam_model::{FunctionId, NameId};
use rustc_hash::FxHashMap;

use crate::Snapshot;
use crate::features::functions::recursion_of;

/// How many cycles, or sinks of one kind, are shown.
const PARTS: usize = 8;

pub(super) fn describe_recursion(
    snapshot: &Snapshot,
    analysis: &Analysis,
    item: ItemId,
    content: &mut Markup,
) {
    let mut recursions = analysis.recursion_cache(snapshot.program());
    if let Some((id, recursion)) = recursion_of(snapshot, &mut recursions, item) {
        describe_rounds(snapshot.lowering(), analysis, id, recursion, content);
    }
}

pub(super) fn describe_rounds(
    lowering: &dyn Lowering,
    analysis: &Analysis,
    id: FunctionId,
    recursion: Recursion,
    content: &mut Markup,
) {
    let rounds = analysis.rounds(lowering.program(), id);
    let Some(round) = rounds.first() else {
        return content.paragraph(match recursion {
            Recursion::None => return,
            Recursion::Linear => Line::new("Its recursion has an error, so it has no mutation."),
            Recursion::Nonlinear(branching) => Line::new("Nonlinear, so it has no mutation: ")
                .code(shortened(lowering.name_of(branching)))
                .text(" makes more than one recursive call."),
        });
    };
    let mutation = round.mutation();
    let images = listed(mutation.images(), ", ", 4 * LISTED_NAMES);
    let line = Line::new("Linear, with ").strong(format!("mutation ⟨{images}⟩"));
    content.paragraph(line.text(" and ").strong(format!("order {}", mutation.order())).text("."));
    content.bullet(Line::new("Each round: ").code(in_own_names(lowering, round)));
    let history = rounds.iter().chain([round]).map(|round| shortened(lowering.name_of(round.function)));
    content.bullet(Line::new("Recursive history: ").code(listed(history, " → ", LISTED_NAMES)));
    if !mutation.images().is_empty() {
        content.bullet(cycles_and_sinks(&mutation));
    }
    let flashback = mutation.flashback();
    content.bullet(Line::new(format!(
        "First flashback: from round {} to round {}",
        flashback.from, flashback.to
    )));
}

/// `(r, s) ↦ (new t, s)`
fn in_own_names(lowering: &dyn Lowering, round: &Round) -> String {
    let mut origins = FxHashMap::default();
    let mut spelling = |id, name| {
        shortened(&origins.entry(id).or_insert_with(|| lowering.origins(id)).name(name)).into_owned()
    };
    let parameters = (0..round.arguments.len()).map(|index| spelling(round.function, NameId::new(index)));
    let parameters = listed(parameters, ", ", LISTED_NAMES);
    let arguments = round.arguments.iter().map(|&argument| match argument {
        Argument::Parameter(name) => spelling(round.function, name),
        Argument::Fresh(maker, name) if maker == round.function => {
            format!("new {}", spelling(maker, name))
        }
        Argument::Fresh(maker, name) => {
            format!("new {} of {}", spelling(maker, name), shortened(lowering.name_of(maker)))
        }
    });
    format!("({parameters}) ↦ ({})", listed(arguments, ", ", LISTED_NAMES))
}

/// In the paper's notation: `(1 6)`, `[2 3]₁`, `[5 7]`.
fn cycles_and_sinks(mutation: &Mutation) -> Line {
    let sink = |sink: Sink| {
        let subscript = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
        let feeder = sink.bound_to.map(|position| position.to_string()).unwrap_or_default();
        format!(
            "[{}]{}",
            listed(&sink.positions, " ", LISTED_NAMES),
            feeder.bytes().filter_map(subscript).collect::<String>()
        )
    };
    let sinks = |is_bound| mutation.sinks().filter(move |sink| sink.bound_to.is_some() == is_bound).map(sink);
    let cycles = mutation.cycles().iter().map(|cycle| format!("({})", listed(cycle, " ", LISTED_NAMES)));
    let parts = [
        // The paper calls these cycles, which here would sound like a deadlock.
        ("Positions that rotate: ", "", listed(cycles, " ", PARTS)),
        ("Bound sinks: ", "; bound sinks: ", listed(sinks(true), " ", PARTS)),
        ("Free sinks: ", "; free sinks: ", listed(sinks(false), " ", PARTS)),
    ];
    let present = parts.into_iter().filter(|(.., parts)| !parts.is_empty()).enumerate();
    present.fold(Line::default(), |line, (index, (first, later, parts))| {
        line.text(if index == 0 { first } else { later }).code(parts)
    })
}
