//! Exact sets of relations, each kept as a product of small factors.

mod branch;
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
pub(crate) use proof::{Fact, Proof, Proofs};
pub(crate) use summary::Summaries;
pub(crate) use unfold::Unfolder;
