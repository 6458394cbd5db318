//! A set of relations, one for each way to make some choices.

use std::cmp::Reverse;

use lam_model::NameId;

use super::proof::Fact;
use super::relation::{Relation, contains, key, tidy};
use super::work::FACT_COST;
use lam_base::{Interrupt, Meter};

/// A relation is compared with at most this many larger ones. Keeping a contained relation costs
/// time, but changes no result.
const DOMINANCE_TRIALS: usize = 2048;

/// The most relations that joining two choices may give. Past that, searching for a cycle is quicker.
const WIDEST: usize = 1 << 10;

/// The steps for storing one relation, besides those for its facts.
const RELATION_COST: usize = 24;

/// Alternative relations, none of them empty. A factor with no relations stands for `0`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Factor {
    pub relations: Vec<Relation>,
}

/// A relation, with some figures that make comparing it quick.
struct Candidate {
    /// Grows with every fact and every mark, so only a heavier relation can contain another.
    weight: usize,
    /// One bit for each couple of names, by hash.
    bits: u64,
    length: u64,
    relation: Relation,
}

impl Candidate {
    fn new(mut relation: Relation) -> Self {
        tidy(&mut relation);
        let bit = |fact: &Fact| 1 << ((fact.from.index() * 11 + fact.to.index()) % 64);
        Self {
            weight: relation.iter().map(|fact| 1 + usize::from(fact.marked)).sum(),
            bits: relation.iter().map(bit).fold(0, |all, bit| all | bit),
            length: relation.iter().map(|fact| u64::from(fact.length)).sum(),
            relation,
        }
    }

    fn keys(&self) -> impl Iterator<Item = (NameId, NameId, bool)> {
        self.relation.iter().map(key)
    }
}

impl Factor {
    /// Drops each relation that another contains, since the larger closes every cycle that the smaller does.
    /// The rest are sorted by their facts alone, so that equal factors can be compared in order.
    ///
    /// Of `{a → b}`, `{a → b, b → c}` and `{c → a}`,
    /// the first is contained in the second.
    /// The factor is `{a → b, b → c} + {c → a}`.
    pub(super) fn new(relations: Vec<Relation>, meter: &mut Meter) -> Result<Self, Interrupt> {
        let size: usize = relations.iter().map(|relation| 1 + relation.len()).sum();
        meter.spend(size + 2 * relations.len() * relations.len().max(1).ilog2() as usize)?;
        let relations = relations.into_iter().filter(|relation| !relation.is_empty());
        let mut candidates: Vec<_> = relations.map(Candidate::new).collect();
        candidates.sort_by(|a, b| {
            let order = |candidate: &Candidate| (Reverse(candidate.weight), candidate.bits);
            order(a).cmp(&order(b)).then_with(|| a.keys().cmp(b.keys())).then(a.length.cmp(&b.length))
        });
        candidates.dedup_by(|a, b| a.bits == b.bits && a.keys().eq(b.keys()));

        let mut kept: Vec<Candidate> = Vec::new();
        for candidate in candidates {
            let heavier = kept.partition_point(|other| other.weight > candidate.weight).min(DOMINANCE_TRIALS);
            let mut steps = heavier / 8;
            let mut likely = kept[..heavier].iter().filter(|other| candidate.bits & !other.bits == 0);
            let is_contained = likely.any(|other| contains(&other.relation, &candidate.relation, &mut steps));
            meter.spend(steps)?;
            if !is_contained {
                kept.push(candidate);
            }
        }
        Ok(Self { relations: kept.into_iter().map(|candidate| candidate.relation).collect() })
    }

    pub(super) fn facts(&self) -> impl Iterator<Item = &Fact> {
        self.relations.iter().flatten()
    }

    /// The names that it mentions, in order.
    pub(super) fn scope(&self) -> Vec<NameId> {
        let mut names: Vec<_> = self.facts().flat_map(|fact| [fact.from, fact.to]).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Joins two factors into one, with the union of each relation of one and each of the other.
    /// Fails as if the steps had run out if those are too many.
    pub(super) fn times(self, other: Self, meter: &mut Meter) -> Result<Self, Interrupt> {
        if self.relations.is_empty() || other.relations.is_empty() {
            return Ok(if self.relations.is_empty() { other } else { self });
        }
        let (ours, theirs) = (self.relations.len(), other.relations.len());
        if ours.min(theirs) > 1 && ours.saturating_mul(theirs) > WIDEST {
            return Err(Interrupt::OutOfBudget);
        }
        let facts = self
            .facts()
            .count()
            .saturating_mul(theirs)
            .saturating_add(other.facts().count().saturating_mul(ours));
        meter.spend(facts.saturating_mul(FACT_COST))?;
        meter.spend(ours.saturating_mul(theirs).saturating_mul(RELATION_COST))?;
        let unions = self.relations.iter().flat_map(|a| other.relations.iter().map(|b| [&a[..], b].concat()));
        Self::new(unions.collect(), meter)
    }

    /// Leaves out the facts that are not wanted.
    pub(super) fn filtered(
        mut self,
        wanted: impl Fn(&Fact) -> bool,
        meter: &mut Meter,
    ) -> Result<Self, Interrupt> {
        let before = self.facts().count();
        meter.spend(before)?;
        self.relations.iter_mut().for_each(|relation| relation.retain(&wanted));
        if self.facts().count() == before { Ok(self) } else { Self::new(self.relations, meter) }
    }
}
