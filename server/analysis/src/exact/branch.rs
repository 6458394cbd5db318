//! Searching and projecting a product by making its choices one at a time.
//!
//! Elimination takes linear time on a chain of choices, but explodes where every choice shares names
//! with many others. So it is tried first, and branching takes over if it would join too many relations.

use lam_model::NameId;
use rustc_hash::FxHashMap;

use super::eliminate::Elimination;
use super::factor::Factor;
use super::product::Product;
use super::proof::Fact;
use super::relation::{self, Relation, implies, tidy};
use super::work::{FACT_COST, Halt, Work};
use crate::bounds::between;
use crate::graph::NameGraph;
use lam_base::Interrupt;

/// The most relations that elimination may join in one step of a search.
const WIDEST_IN_SEARCH: usize = 1 << 10;

/// The same for a projection. It is higher because branching gains less there: a search stops at
/// its first cycle, but a projection has to find every relation.
const WIDEST_IN_PROJECTION: usize = 1 << 14;

/// Halts with a cycle, if some choice gives one.
///
/// Take the sure fact `a → b` and the factor `{b → a} + {b → c}`.
/// Only `a` and `b` lie on a cycle of all the facts, so `b → c` is dropped and `b → a` becomes sure.
/// The sure facts now have the cycle `a → b → a`, and no choice had to be tried.
pub(super) fn search(product: &Product, work: &mut Work) -> Result<(), Halt> {
    for part in cyclic_parts(product, work)? {
        relation::search(&part.sure, work)?;
        // Elimination would rewrite a lone factor once for each of its names.
        if part.factors.len() > 1 && try_eliminating(&part, &|_| true, WIDEST_IN_SEARCH, work)?.is_some() {
            continue;
        }
        choose(part, work, |chosen, work| {
            let mut parts = cyclic_parts(chosen, work)?;
            parts.iter().try_for_each(|part| relation::search(&part.sure, work))?;
            parts.retain(|part| !part.factors.is_empty());
            Ok(parts)
        })?;
    }
    Ok(())
}

/// Removes the private names, and keeps the paths through them.
///
/// Take the sure fact `x → t` and the factor `{t → y} + {t → z}`, where `t` is private.
/// Choosing `t → y` leaves the path `x → y`, and choosing `t → z` leaves `x → z`.
/// The result is the factor `{x → y} + {x → z}`.
pub(super) fn project(
    product: Product,
    is_private: &dyn Fn(NameId) -> bool,
    work: &mut Work,
) -> Result<Product, Halt> {
    let combinations =
        product.factors.iter().fold(1, |all, factor| factor.relations.len().saturating_mul(all));
    if product.factors.len() == 1 || combinations <= WIDEST_IN_PROJECTION {
        return Elimination::run(product, is_private, usize::MAX, work);
    }
    if let Some(projected) = try_eliminating(&product, is_private, WIDEST_IN_PROJECTION, work)? {
        return Ok(projected);
    }
    if work.is_search {
        // Projecting loses the cycles that pass through at most one kept name, so look for them first.
        search(&product, work)?;
    }
    let touches_private = |factor: &Factor| factor.scope().into_iter().any(is_private);
    let (factors, apart) = product.factors.into_iter().partition(touches_private);
    let mut found: Vec<Relation> = Vec::new();
    choose(Product { sure: product.sure, factors }, work, |chosen, work| {
        let all: Vec<_> = chosen.facts().copied().collect();
        let (at_most, at_least) = (ends(&all, is_private, work)?, ends(&chosen.sure, is_private, work)?);
        // The open choices can give no more than `at_most`. If that is nothing new, or the sure facts
        // give it already, they need not be made.
        let covers = |relation: &Relation| at_most.iter().all(|fact| implies(relation, fact));
        work.meter.spend(found.len())?;
        if found.iter().any(covers) {
            return Ok(Vec::new());
        }
        if covers(&at_least) {
            found.push(at_least);
            return Ok(Vec::new());
        }
        let mut useful = between(&all, |name| !is_private(name), work.meter)?;
        tidy(&mut useful);
        Ok(vec![chosen.clone().filtered(|fact| implies(&useful, fact), work.meter)?])
    })?;
    let mut projected = Product { sure: Vec::new(), factors: apart };
    projected.push(Factor::new(found, work.meter)?);
    Ok(projected)
}

/// The paths between kept names that there would be if all these facts held at once.
fn ends(facts: &[Fact], is_private: &dyn Fn(NameId) -> bool, work: &mut Work) -> Result<Relation, Interrupt> {
    let mut ends = relation::project(facts, is_private, work)?;
    tidy(&mut ends);
    Ok(ends)
}

/// Returns `None` if elimination needs a join wider than `widest`, or over half of the remaining budget.
fn try_eliminating(
    product: &Product,
    is_private: &dyn Fn(NameId) -> bool,
    widest: usize,
    Work { proofs, meter, is_search }: &mut Work,
) -> Result<Option<Product>, Halt> {
    let outcome = meter.within_share(2, |meter| {
        let mut work = Work { proofs: std::mem::take(proofs), meter, is_search: *is_search };
        let outcome = Elimination::run(product.clone(), is_private, widest, &mut work);
        *proofs = work.proofs;
        outcome
    });
    if matches!(outcome, Err(Halt::Interrupt(Interrupt::OutOfBudget))) { Ok(None) } else { outcome.map(Some) }
}

/// Explores the choices depth first, by splitting one factor at a time into halves. `narrow` gets
/// the product with one half in place of the factor, and returns the products still to explore.
///
/// A factor `r1 + r2 + r3 + r4` is tried as `r1 + r2`, and later as `r3 + r4`.
/// If `narrow` returns nothing for `r1 + r2`, both are ruled out at once.
/// Otherwise what it returns is split again, until `r1` alone becomes sure.
fn choose(
    product: Product,
    work: &mut Work,
    mut narrow: impl FnMut(&Product, &mut Work) -> Result<Vec<Product>, Halt>,
) -> Result<(), Halt> {
    let mut pending = vec![with_choice(product)];
    while let Some((rest, untried)) = pending.last_mut() {
        let Some(half) = untried.pop() else {
            pending.pop();
            continue;
        };
        let (sure, factors) = (rest.sure.len(), rest.factors.len());
        rest.push(half);
        let parts = narrow(rest, work)?;
        rest.sure.truncate(sure);
        rest.factors.truncate(factors);
        pending.extend(parts.into_iter().map(with_choice));
    }
    Ok(())
}

/// Removes the factor to decide next, and returns its two halves. It prefers a factor whose facts
/// leave names with few other ways out, because a wrong choice there breaks the cycle at once.
fn with_choice(mut product: Product) -> (Product, Vec<Factor>) {
    let mut exits: FxHashMap<NameId, usize> = FxHashMap::default();
    product.factors.iter().flat_map(Factor::facts).for_each(|fact| *exits.entry(fact.from).or_default() += 1);
    for fact in &product.sure {
        exits.remove(&fact.from);
    }
    let urgency = |factor: &Factor| -> u64 {
        let weight = |fact: &Fact| exits.get(&fact.from).map_or(1, |&count| 1 << 36 >> (4 * count.min(9)));
        factor.facts().map(weight).sum::<u64>() / factor.relations.len() as u64
    };
    let Some(best) = (0..product.factors.len()).max_by_key(|&index| urgency(&product.factors[index])) else {
        return (product, vec![Factor::default()]);
    };
    // The larger relations come first. They are the likelier to close a cycle, and are tried first.
    let mut larger = product.factors.swap_remove(best);
    let smaller = Factor { relations: larger.relations.split_off(larger.relations.len() / 2) };
    (product, vec![smaller, larger])
}

/// Splits a product by the strongly connected components that it would have if all its facts held.
fn cyclic_parts(product: &Product, work: &mut Work) -> Result<Vec<Product>, Interrupt> {
    let facts: Vec<_> = product.facts().copied().collect();
    // For each fact that is not sure, its factor and its relation there.
    let mut places = Vec::with_capacity(facts.len() - product.sure.len());
    for (index, factor) in product.factors.iter().enumerate() {
        for (choice, relation) in factor.relations.iter().enumerate() {
            places.extend(std::iter::repeat_n((index, choice), relation.len()));
        }
    }
    let place = |&index: &usize| places[index - product.sure.len()];
    let gather = |indices: &[usize]| indices.iter().map(|&index| facts[index]).collect();

    let mut parts = Vec::new();
    for indices in NameGraph::new(&facts, work.meter)?.cyclic_parts() {
        work.meter.spend(FACT_COST * indices.len())?;
        let (sure, chosen) = indices.split_at(indices.partition_point(|&index| index < product.sure.len()));
        let mut part = Product { sure: gather(sure), factors: Vec::new() };
        for factor in chosen.chunk_by(|a, b| place(a).0 == place(b).0) {
            let relations = factor.chunk_by(|a, b| place(a) == place(b)).map(gather).collect();
            let is_whole =
                factor.len() == product.factors[place(&factor[0]).0].facts().take(factor.len() + 1).count();
            part.push(if is_whole { Factor { relations } } else { Factor::new(relations, work.meter)? });
        }
        parts.push(part);
    }
    Ok(parts)
}
