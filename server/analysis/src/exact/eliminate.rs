//! Projecting names out of a product, cheapest name first, joining only the factors that hold it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lam_model::NameId;
use rustc_hash::FxHashMap;

use super::factor::Factor;
use super::product::Product;
use super::proof::Fact;
use super::relation::{self, tidy};
use super::work::{FACT_COST, Halt, Work};
use lam_base::Interrupt;

/// The steps for entering one fact or one name in the tables here, and taking it out again.
const TABLE_COST: usize = 24;

/// The facts and factors that mention one name. The lists may still hold entries that have been
/// removed since, but the counts are exact.
#[derive(Default)]
struct Neighbourhood {
    sources: Vec<NameId>,
    targets: Vec<NameId>,
    factors: Vec<usize>,
    in_degree: usize,
    out_degree: usize,
    /// The sum of the factors' [`breadth`]s.
    breadth: usize,
    /// The sum of the sizes of the factors' scopes.
    reach: usize,
}

impl Neighbourhood {
    /// How costly it is to eliminate the name: first the relations to join, then the facts to make.
    fn cost(&self) -> (usize, usize) {
        (self.breadth, self.reach + self.in_degree * self.out_degree)
    }

    fn is_empty(&self) -> bool {
        self.in_degree + self.out_degree + self.reach == 0
    }
}

/// The logarithm of the number of relations, in quarters of a bit.
fn breadth(relations: usize) -> usize {
    (relations as u128).saturating_pow(4).ilog2() as usize
}

pub(super) struct Elimination<'a> {
    is_private: &'a dyn Fn(NameId) -> bool,
    sure: FxHashMap<(NameId, NameId), Fact>,
    /// Each with its scope.
    factors: Vec<Option<(Factor, Vec<NameId>)>>,
    /// Only for the private names that are left.
    names: FxHashMap<NameId, Neighbourhood>,
    /// The names whose cost has changed, and which have to be queued again.
    changed: Vec<NameId>,
}

impl<'a> Elimination<'a> {
    /// Projects out every private name.
    pub(super) fn run(
        product: Product,
        is_private: &'a dyn Fn(NameId) -> bool,
        work: &mut Work,
    ) -> Result<Product, Halt> {
        let mut this = Self {
            is_private,
            sure: FxHashMap::default(),
            factors: Vec::new(),
            names: FxHashMap::default(),
            changed: Vec::new(),
        };
        this.add(product, work)?;
        let mut queue = BinaryHeap::new();
        loop {
            this.changed.sort_unstable();
            this.changed.dedup();
            let entry = |name| Some(Reverse((this.names.get(&name)?.cost(), name)));
            queue.extend(this.changed.drain(..).filter_map(entry));
            let Some(Reverse((cost, name))) = queue.pop() else { break };
            if this.names.get(&name).is_some_and(|around| around.cost() == cost) {
                this.eliminate(name, work)?;
            }
        }
        let mut sure = this.sure.into_values().collect();
        tidy(&mut sure);
        Ok(Product { sure, factors: this.factors.into_iter().flatten().map(|(factor, _)| factor).collect() })
    }

    fn update(&mut self, name: NameId, change: impl FnOnce(&mut Neighbourhood)) {
        if (self.is_private)(name) {
            change(self.names.entry(name).or_default());
            self.changed.push(name);
        }
    }

    fn add(&mut self, product: Product, work: &mut Work) -> Result<(), Interrupt> {
        work.meter.spend(TABLE_COST * product.sure.len())?;
        for fact in product.sure {
            if let Some(known) = self.sure.get_mut(&(fact.from, fact.to)) {
                if (!fact.marked, fact.length) < (!known.marked, known.length) {
                    *known = fact;
                }
                continue;
            }
            self.sure.insert((fact.from, fact.to), fact);
            self.update(fact.from, |from| {
                from.targets.push(fact.to);
                from.out_degree += 1;
            });
            self.update(fact.to, |to| {
                to.sources.push(fact.from);
                to.in_degree += 1;
            });
        }
        for factor in product.factors {
            let (index, scope) = (self.factors.len(), factor.scope());
            work.meter.spend(TABLE_COST * scope.len())?;
            for &name in &scope {
                self.update(name, |around| {
                    around.factors.push(index);
                    around.breadth += breadth(factor.relations.len());
                    around.reach += scope.len();
                });
            }
            self.factors.push(Some((factor, scope)));
        }
        Ok(())
    }

    fn take_sure(&mut self, from: NameId, to: NameId) -> Option<Fact> {
        let fact = self.sure.remove(&(from, to))?;
        self.update(from, |from| from.out_degree -= 1);
        self.update(to, |to| to.in_degree -= 1);
        Some(fact)
    }

    fn take_factor(&mut self, index: usize) -> Option<Factor> {
        let (factor, scope) = self.factors[index].take()?;
        for &name in &scope {
            self.update(name, |around| {
                around.breadth -= breadth(factor.relations.len());
                around.reach -= scope.len();
            });
        }
        Some(factor)
    }

    /// Removes one name, and replaces the facts and factors that mention it by the paths through it.
    ///
    /// To eliminate `t` from the sure facts `a → t` and `t → b` and the factor `{t → c} + {d → t}`,
    /// the sure facts are joined into `a → b`, and each relation is projected together with them.
    /// That leaves the factor `{a → c} + {d → b}`.
    fn eliminate(&mut self, name: NameId, work: &mut Work) -> Result<(), Halt> {
        let Some(around) = self.names.get_mut(&name) else { return Ok(()) };
        let (sources, targets) = (std::mem::take(&mut around.sources), std::mem::take(&mut around.targets));
        let factors = std::mem::take(&mut around.factors);
        let arrivals: Vec<_> = sources.into_iter().filter_map(|from| self.take_sure(from, name)).collect();
        let departures: Vec<_> = targets.into_iter().filter_map(|to| self.take_sure(name, to)).collect();
        let factors: Vec<_> = factors.into_iter().filter_map(|index| self.take_factor(index)).collect();
        self.names.remove(&name);

        work.meter.spend((2 * FACT_COST * arrivals.len()).saturating_mul(departures.len()))?;
        let mut sure = Vec::new();
        for (&arrival, &departure) in arrivals.iter().flat_map(|a| departures.iter().map(move |b| (a, b))) {
            let path = work.proofs.join(arrival, departure);
            sure.extend(work.admits(path)?.then_some(path));
        }
        self.add(Product { sure, factors: Vec::new() }, work)?;

        let joined =
            factors.into_iter().try_fold(Factor::default(), |all, next| all.times(next, work.meter))?;
        // Other private names that occur only in these factors are removed in the same pass.
        let is_removed =
            |other| (self.is_private)(other) && self.names.get(&other).is_none_or(Neighbourhood::is_empty);
        let mut relations = Vec::with_capacity(joined.relations.len());
        for mut relation in joined.relations {
            relation.extend(arrivals.iter().chain(&departures));
            let mut relation = relation::eliminate(&relation, is_removed, work)?;
            relation.retain(|fact| {
                self.sure.get(&(fact.from, fact.to)).is_none_or(|sure| fact.marked && !sure.marked)
            });
            relations.push(relation);
        }
        let mut product = Product::default();
        product.push(Factor::new(relations, work.meter)?);
        Ok(self.add(product, work)?)
    }
}
