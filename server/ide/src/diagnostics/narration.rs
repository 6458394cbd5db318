//! The words for each place of a chain.

use lam_analysis::FrameId;
use lam_base::wording::shortened;
use lam_base::{ChainStep, Place, Related};
use lam_model::{FunctionId, Node};

use super::labels::{FrameArguments, Labels};
use crate::Snapshot;

/// The call that makes a frame, with the names that it has in the unfolding.
pub(super) fn call(labels: &mut Labels, frame: FrameId) -> Related {
    let (snapshot, cycle) = (labels.origins.snapshot, labels.cycle);
    let (caller, atom) = cycle.frame(frame).caller.expect("only the first frame has no caller");
    let [caller, callee] = [caller, frame].map(|frame| cycle.frame(frame).function);
    let [caller_name, callee_name] = [caller, callee].map(|id| shortened(snapshot.name_of(id)));
    let arguments = snapshot.front.arguments_in_words(callee, &mut FrameArguments { labels, frame });
    Related {
        place: labels.origins.of(caller).atom(atom),
        message: format!("{caller_name} calls {callee_name}{arguments}"),
    }
}

pub(super) fn step(labels: &mut Labels, index: usize, step: &ChainStep) -> Related {
    let (snapshot, own, headline) = (labels.origins.snapshot, &labels.cycle.steps[index], step.headline());
    let function = labels.cycle.frame(own.frame).function;
    let words = match (&step.detail, snapshot.program()[function].node(own.pair)) {
        (Some(detail), _) => format!("{headline}: {detail}"),
        (None, Node::Pair(pair)) if own.frame != FrameId::ROOT => {
            let [from, to] = [pair.from, pair.to].map(|name| labels.origins.short_name(function, name));
            let mark = if pair.awaits { "@" } else { "" };
            format!("{headline}, by ({from}, {to}){mark} in {}", shortened(snapshot.name_of(function)))
        }
        _ => headline,
    };
    Related { place: step.pair, message: format!("{}. {words}", index + 1) }
}

/// "in A.m, the receiver blocks until it gets the result of B.n from the argument", if the language has such words.
pub(super) fn wait_in_words(snapshot: &Snapshot, function: FunctionId, wait: Place) -> Option<String> {
    let (item, offset) = snapshot.item_at(wait.start());
    let words = snapshot.front.wait_in_words(item, offset)?;
    Some(format!("in {}, {words}", shortened(snapshot.name_of(function))))
}
