//! Mutation and order, or why a function has none.

use lam_analysis::{Analysis, Argument, Mutation, Recursion, Round, Sink};
use lam_model::{FunctionId, NameId};
use lam_syntax::ItemId;
use rustc_hash::FxHashMap;

use super::function::NAMES;
use crate::markup::{Line, text};
use crate::wording::{listed, shortened};
use crate::{Document, Markup};

/// How many cycles, or sinks of one kind, are shown.
const PARTS: usize = 8;

impl Document {
    pub(super) fn describe_recursion(&self, analysis: &Analysis, item: ItemId, content: &mut Markup) {
        let mut recursions = analysis.recursion_cache(self.program());
        let Some((id, recursion)) = self.recursion_of(&mut recursions, item) else { return };
        let rounds = analysis.rounds(self.program(), id);
        let Some(round) = rounds.first() else {
            return content.paragraph(match recursion {
                Recursion::None => text("Not recursive, so it has no mutation."),
                Recursion::Linear => text("Its recursion has an error, so it has no mutation."),
                Recursion::Nonlinear(branching) => text("Nonlinear, so it has no mutation: ")
                    .code(shortened(self.name_of(branching)))
                    .text(" makes more than one recursive call."),
            });
        };
        let mutation = round.mutation();
        let images = listed(mutation.images(), ", ", 4 * NAMES);
        let line = text("Linear, with ").strong(format!("mutation ⟨{images}⟩"));
        content.paragraph(line.text(" and ").strong(format!("order {}", mutation.order())).text("."));
        content.bullet(text("Each round: ").code(self.in_own_names(round)));
        if !mutation.images().is_empty() {
            content.bullet(cycles_and_sinks(&mutation));
        }
        let history = rounds.iter().chain([round]).map(|round| shortened(self.name_of(round.function)));
        content.bullet(text("Recursive history: ").code(listed(history, " → ", NAMES)));
        let flashback = mutation.flashback();
        content.bullet(text(format!(
            "First flashback: from round {} to round {}",
            flashback.from, flashback.to
        )));
    }

    /// `(r, s) ↦ (new t, s)`
    fn in_own_names(&self, round: &Round) -> String {
        let mut maps = FxHashMap::default();
        let mut spelling = |id: FunctionId, name| {
            let map = maps.entry(id).or_insert_with(|| self.model.source_map(&self.file, id));
            shortened(&map.spelling(name, &self.file[self.model.item(id)])).into_owned()
        };
        let parameters = (0..round.arguments.len()).map(|index| spelling(round.function, NameId::new(index)));
        let parameters = listed(parameters, ", ", NAMES);
        let arguments = round.arguments.iter().map(|&argument| match argument {
            Argument::Parameter(name) => spelling(round.function, name),
            Argument::Fresh(maker, name) if maker == round.function => {
                format!("new {}", spelling(maker, name))
            }
            Argument::Fresh(maker, name) => {
                format!("new {} of {}", spelling(maker, name), shortened(self.name_of(maker)))
            }
        });
        format!("({parameters}) ↦ ({})", listed(arguments, ", ", NAMES))
    }
}

/// In the paper's notation: `(1 6)`, `[2 3]₁`, `[5 7]`.
fn cycles_and_sinks(mutation: &Mutation) -> Line {
    let sink = |sink: Sink| {
        let subscript = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
        let feeder = sink.bound_to.map(|position| position.to_string()).unwrap_or_default();
        format!(
            "[{}]{}",
            listed(&sink.positions, " ", NAMES),
            feeder.bytes().filter_map(subscript).collect::<String>()
        )
    };
    let sinks = |is_bound| mutation.sinks().filter(move |sink| sink.bound_to.is_some() == is_bound).map(sink);
    let cycles = mutation.cycles().iter().map(|cycle| format!("({})", listed(cycle, " ", NAMES)));
    let parts = [
        ("Cycles: ", "", listed(cycles, " ", PARTS)),
        ("Bound sinks: ", "; bound sinks: ", listed(sinks(true), " ", PARTS)),
        ("Free sinks: ", "; free sinks: ", listed(sinks(false), " ", PARTS)),
    ];
    let present = parts.into_iter().filter(|(.., parts)| !parts.is_empty()).enumerate();
    present.fold(Line::default(), |line, (index, (first, later, parts))| {
        line.text(if index == 0 { first } else { later }).code(parts)
    })
}
