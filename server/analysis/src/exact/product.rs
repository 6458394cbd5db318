//! A set of relations, kept as independent factors so that their combinations need not be listed.

use std::collections::BTreeMap;

use lam_model::NameId;

use super::factor::Factor;
use super::proof::Fact;
use super::relation::{Relation, implies, key, tidy};
use lam_base::{Interrupt, Meter};

/// A set of relations. Each consists of the sure facts and one relation of each factor.
///
/// Different factors come from different choices, and the sure facts depend on no open choice.
/// So every such combination can really occur.
#[derive(Clone, Debug, Default)]
pub(crate) struct Product {
    pub sure: Vec<Fact>,
    /// Each has two relations or more.
    pub factors: Vec<Factor>,
}

impl Product {
    pub(super) fn is_empty(&self) -> bool {
        self.sure.is_empty() && self.factors.is_empty()
    }

    pub(super) fn facts(&self) -> impl Iterator<Item = &Fact> {
        self.sure.iter().chain(self.factors.iter().flat_map(Factor::facts))
    }

    pub(super) fn facts_mut(&mut self) -> impl Iterator<Item = &mut Fact> {
        self.sure
            .iter_mut()
            .chain(self.factors.iter_mut().flat_map(|factor| factor.relations.iter_mut().flatten()))
    }

    /// Adds a factor. If it has only one relation, there is no choice, and its facts become sure.
    pub(super) fn push(&mut self, mut factor: Factor) {
        match &mut factor.relations[..] {
            [] => {}
            [only] => self.sure.append(only),
            _ => self.factors.push(factor),
        }
    }

    pub(super) fn append(&mut self, other: Self) {
        merge(&mut self.sure, other.sure);
        merge(&mut self.factors, other.factors);
    }

    /// Lists every combination. There can be exponentially many.
    pub(super) fn expand(self, meter: &mut Meter) -> Result<Vec<Relation>, Interrupt> {
        let sure = Factor { relations: if self.sure.is_empty() { Vec::new() } else { vec![self.sure] } };
        let chosen =
            self.factors.into_iter().try_fold(Factor::default(), |all, next| all.times(next, meter))?;
        Ok(chosen.times(sure, meter)?.relations)
    }

    /// Leaves at most one factor for each set of names. Only finitely many products over given
    /// names have this form, which is why saturation ends.
    ///
    /// Take the factor `{a → b} + {b → a}` twice, as two calls of one function give it.
    /// Both have the names `a` and `b`, so they are joined, and `{a → b, b → a}` contains all the other unions.
    /// One relation is left, so both facts become sure.
    pub(super) fn normalise(&mut self, meter: &mut Meter) -> Result<(), Interrupt> {
        loop {
            tidy(&mut self.sure);
            let before = (self.sure.len(), self.factors.len());
            let mut by_scope: BTreeMap<Vec<NameId>, Factor> = BTreeMap::new();
            for factor in std::mem::take(&mut self.factors) {
                let factor = factor.filtered(|fact| !implies(&self.sure, fact), meter)?;
                let alike = by_scope.entry(factor.scope()).or_default();
                *alike = std::mem::take(alike).times(factor, meter)?;
            }
            by_scope.into_values().for_each(|factor| self.push(factor));
            if (self.sure.len(), self.factors.len()) == before {
                return Ok(());
            }
        }
    }

    /// Whether two normalised products are equal, apart from the proofs and lengths of their facts.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let alike =
            |a: &Relation, b: &Relation| a.len() == b.len() && a.iter().map(key).eq(b.iter().map(key));
        let same_factor = |(a, b): (&Factor, &Factor)| {
            a.relations.len() == b.relations.len()
                && a.relations.iter().zip(&b.relations).all(|(a, b)| alike(a, b))
        };
        self.factors.len() == other.factors.len()
            && alike(&self.sure, &other.sure)
            && self.factors.iter().zip(&other.factors).all(same_factor)
    }
}

/// Moves the shorter list into the longer, so that deep nesting doesn't copy one list many times.
pub(super) fn merge<T>(list: &mut Vec<T>, mut other: Vec<T>) {
    if list.len() < other.len() {
        std::mem::swap(list, &mut other);
    }
    list.append(&mut other);
}
