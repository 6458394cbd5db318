//! The hint on a call that looks local, but blocks on another cog.

use std::collections::BTreeMap;

use lam_base::{Markup, Place, Point};
use lam_front::ActivityKind;

use super::activities::wait_in_words;
use super::programs::programs_of;
use crate::Snapshot;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BlockingCall {
    /// The end of the call.
    pub point: Point,
    pub label: &'static str,
    pub explanation: Markup,
}

/// Those within a place, in order.
pub fn blocking_calls(snapshot: &Snapshot, within: Place) -> Vec<BlockingCall> {
    let mut found = BTreeMap::new();
    if snapshot.front.conduct().is_some_and(|conduct| conduct.has_calls_that_may_block(within)) {
        for program in programs_of(snapshot) {
            for call in program.front.conduct().into_iter().flat_map(|conduct| conduct.blocking_calls(within))
            {
                let (point, explanation) =
                    (call.place.end(), Markup::of(wait_in_words(&program, &call, within.file)));
                let label = if call.kind == ActivityKind::Blocks { "blocks" } else { "may block" };
                found.entry(point).or_insert(BlockingCall { point, label, explanation });
            }
        }
    }
    found.into_values().filter(|call| within.span.touches(call.point.offset)).collect()
}
