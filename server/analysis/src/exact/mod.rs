//! Exact summaries, and finding a cycle in a region of a body by eliminating its names.
//!
//! Both take linear time where choices are few or local, and are given up where they are not.
//!
//! | Word | Meaning |
//! |---|---|
//! | fact | One name reaches another, with the proof of it. |
//! | relation | The facts that hold together for one way to choose. |
//! | factor | The alternative relations of some choices. |
//! | product | The sure facts, which need no choice, and some independent factors. |
//! | summary | The product that a function leaves among its parameters. |
//! | private name | A name that nothing outside the present subterm can continue a path from. |
//! | projecting | Removing the private names, and keeping the paths through them as new facts. |
//!
//! So `(a, b) & ((b, c) + (c, a))` is a product with the sure fact `a → b` and one factor, whose
//! relations are `{b → c}` and `{c → a}`.

mod eliminate;
mod evaluate;
mod factor;
mod product;
mod proof;
mod relation;
mod summary;
mod unfold;
mod work;

pub(crate) use evaluate::RegionEvaluator;
pub(crate) use proof::{ClosedWalk, Fact, Proof, Proofs};
pub(crate) use summary::Summaries;
pub(crate) use unfold::Unfolder;
