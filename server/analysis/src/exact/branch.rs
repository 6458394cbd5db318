//! The search for a cycle in a product of which nothing has to be kept.
//!
//! Elimination is linear on long, thin shapes, and hopeless where every choice touches many
//! others. There it is better to make one choice at a time and drop what can no longer be on a cycle.

use lam_model::NameId;
use rustc_hash::FxHashMap;

use super::eliminate::{exhaust, search_relation};
use super::factor::Factor;
use super::product::Product;
use super::{FACT_COST, Fact, Halt, Work};
use crate::Stop;
use crate::graph::Graph;

/// Elimination is given up when its cheapest step would join more relations than this.
const WIDEST_JOIN: usize = 1024;

/// Halts with a cycle, if some choice gives one.
pub(super) fn search(product: Product, work: &mut Work) -> Result<(), Halt> {
    for part in cyclic_parts(&product, work)? {
        search_relation(&part.sure, work)?;
        if part.factors.is_empty() {
            continue;
        }
        let proofs = &mut work.proofs;
        let outcome = work.meter.within_share(2, |meter| {
            let mut work = Work { proofs: std::mem::take(proofs), meter, is_search: true };
            let outcome = exhaust(part.clone(), WIDEST_JOIN, &mut work);
            *proofs = work.proofs;
            outcome
        });
        match outcome {
            Err(Halt::Stop(Stop::OutOfBudget)) => by_choosing(part, work)?,
            outcome => outcome?,
        }
    }
    Ok(())
}

fn by_choosing(product: Product, work: &mut Work) -> Result<(), Halt> {
    // Each is what is left after some choices, and the relations of the next choice still to try.
    let mut pending = vec![with_choice(product)];
    while let Some((rest, untried)) = pending.last_mut() {
        let Some(relation) = untried.relations.pop() else {
            pending.pop();
            continue;
        };
        let sure = rest.sure.len();
        rest.sure.extend(relation);
        let parts = cyclic_parts(rest, work)?;
        rest.sure.truncate(sure);
        for part in parts {
            search_relation(&part.sure, work)?;
            pending.push(with_choice(part));
        }
    }
    Ok(())
}

/// Takes out the factor to decide next: the largest one at the name with the fewest ways out.
/// A wrong choice there leaves the name with none, so it fails soon.
fn with_choice(mut product: Product) -> (Product, Factor) {
    let mut exits: FxHashMap<NameId, usize> = FxHashMap::default();
    product.factors.iter().flat_map(Factor::facts).for_each(|fact| *exits.entry(fact.from).or_default() += 1);
    for fact in &product.sure {
        exits.remove(&fact.from);
    }
    let urgency = |factor: &Factor| -> u64 {
        let weight = |fact: &Fact| exits.get(&fact.from).map_or(1, |&count| 1 << 36 >> (4 * count.min(9)));
        factor.facts().map(weight).sum::<u64>() / factor.relations.len() as u64
    };
    let best = (0..product.factors.len()).max_by_key(|&index| urgency(&product.factors[index]));
    let mut factor = best.map(|index| product.factors.swap_remove(index)).unwrap_or_default();
    // The largest relation is the likeliest to close a cycle, and is tried first.
    factor.relations.reverse();
    (product, factor)
}

/// Splits a product by the strongly connected components that it would have if all its facts held.
fn cyclic_parts(product: &Product, work: &mut Work) -> Result<Vec<Product>, Stop> {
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
    for indices in Graph::new(&facts, work.meter)?.cyclic_parts() {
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
