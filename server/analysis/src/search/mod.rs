//! The search for one cycle, where summaries would list too many relations.
//!
//! It looks for a cycle in a body, and takes a call that has no summary at the word of its bound.
//! Then it unfolds the calls, or asks each callee for just the paths that the cycle takes through it.
//!
//! | Word | Meaning |
//! |---|---|
//! | offer | An edge that the body has if some branches are taken. |
//! | guard | The innermost of those branches. |
//! | folded call | A call whose offers come from its bound, so that they may be false. |
//! | leg | A path that is wanted from one name to another. |
//! | demand | Some legs between a function's parameters, all wanted of one call. |
//! | proposal | A walk of offers for each leg, with guards that fit together. |

mod branches;
mod choices;
mod counting;
mod demand;
mod encoding;
mod expansion;
mod guess;
mod inquiry;
mod narrow;
mod offer;
mod passages;
mod proposals;
mod sat;

pub(crate) use inquiry::find_cycle;
