//! Evaluates a region of a body to a product, given summaries for its calls.

use lam_model::{AtomId, Function, NameId, Node};
use rustc_hash::FxHashSet;

use super::eliminate::Elimination;
use super::factor::Factor;
use super::product::{Product, merge};
use super::proof::{ClosedWalk, Fact, Proof, Proofs};
use super::relation;
use super::summary::{Summaries, Summary};
use super::work::{FACT_COST, Halt, Work};
use crate::bounds::Region;
use crate::graph::{BodyTree, CycleKind};
use lam_base::{Interrupt, Meter};

#[derive(Clone, Copy)]
pub(crate) struct RegionEvaluator<'a> {
    pub function: &'a Function,
    pub tree: &'a BodyTree,
    pub region: &'a Region,
    pub kind: CycleKind,
    pub summaries: &'a Summaries,
    /// How many unfoldings of each callee's own recursion to take. At 0, calls are erased.
    pub depth: u32,
}

/// The product that a subterm evaluates to.
#[derive(Default)]
struct Value {
    product: Product,
    /// Names that no `&` joins to anything outside the subterm, so that they may be projected out.
    private: Vec<NameId>,
}

impl RegionEvaluator<'_> {
    /// A marked path from some name to itself, if some choice gives one.
    pub(crate) fn search(self, meter: &mut Meter) -> Result<Option<ClosedWalk>, Interrupt> {
        let mut work = Work { proofs: Proofs::default(), meter, is_search: true };
        match self.evaluate(&mut work).and_then(|value| project(value, &mut work)) {
            Ok(_) => Ok(None),
            Err(Halt::Interrupt(interrupt)) => Err(interrupt),
            Err(Halt::Cycle(mut cycle)) => {
                let proofs = work.proofs.keep_for(&mut [&mut cycle]);
                let names = proofs.middles().chain([cycle.from]).collect();
                Ok(Some(ClosedWalk { path: cycle, proofs, names }))
            }
        }
    }

    /// The relations among the parameters.
    pub(super) fn summarise(self, round: u32, meter: &mut Meter) -> Result<Summary, Interrupt> {
        let mut work = Work { proofs: Proofs::default(), meter, is_search: false };
        let product = self.evaluate(&mut work).and_then(|value| project(value, &mut work));
        let mut product = match product {
            Ok(product) => product,
            Err(Halt::Interrupt(interrupt)) => return Err(interrupt),
            Err(Halt::Cycle(_)) => unreachable!("only a search halts at a cycle"),
        };
        product.normalise(work.meter)?;
        product.sure.shrink_to_fit();
        let proofs = work.proofs.keep_for(&mut product.facts_mut().collect::<Vec<_>>());
        Ok(Summary { round, product, proofs })
    }

    /// Evaluates the region bottom up. It visits only the region's atoms and the operators at which they meet.
    ///
    /// In `(a, b) & (c, d) + (b, a)`, let the region hold the first and the last pair.
    /// They meet at the `+`, so the `&` and `(c, d)` are never visited.
    /// The value is the factor `{a → b} + {b → a}`, less what is projected out in each branch.
    fn evaluate(self, work: &mut Work) -> Result<Value, Halt> {
        let values: Vec<_> =
            self.region.atoms.iter().map(|&atom| self.atom(atom, work)).collect::<Result<_, _>>()?;
        let mut releases = self.releases(&values, work)?.into_iter().peekable();
        let mut release = |node, value: &mut Value| {
            value
                .private
                .extend(std::iter::from_fn(|| releases.next_if(|next| next.0 == node)).map(|next| next.1));
        };

        // The operators whose last operand is still to come, innermost last.
        let mut open: Vec<(usize, Vec<Value>)> = Vec::new();
        for (index, product) in values.into_iter().enumerate() {
            let node = self.region.atoms[index].index();
            let mut value = Value { product, private: Vec::new() };
            release(node, &mut value);
            let next = self.region.atoms.get(index + 1);
            let joint = next.map(|next| self.tree.meet(node, next.index(), work.meter)).transpose()?;
            while let Some((operator, mut operands)) =
                open.pop_if(|top| joint.is_none_or(|joint| top.0 < joint))
            {
                operands.push(value);
                value = if self.is_all(operator) { all(operands) } else { any(operands, work)? };
                release(operator, &mut value);
            }
            match (joint, open.last_mut()) {
                (None, _) => return Ok(value),
                (Some(joint), Some((operator, operands))) if *operator == joint => operands.push(value),
                (Some(joint), _) => open.push((joint, vec![value])),
            }
        }
        Ok(Value::default())
    }

    fn is_all(self, node: usize) -> bool {
        matches!(self.function.nodes()[node], Node::All(_))
    }

    /// The product of a pair, or the summary of a callee with the arguments put for its parameters.
    fn atom(self, atom: AtomId, work: &mut Work) -> Result<Product, Halt> {
        work.meter.spend(4 * FACT_COST)?;
        let mut product = Product::default();
        match self.function.node(atom) {
            Node::Pair(pair) if self.region.holds(pair.from) && self.region.holds(pair.to) => {
                if let Some(marked) = self.kind.mark(pair) {
                    let origin = work.proofs.push(Proof::Pair(atom));
                    let fact = Fact { from: pair.from, to: pair.to, marked, length: 1, origin };
                    product.sure.extend(work.admits(fact)?.then_some(fact));
                }
            }
            Node::Call(call) => {
                if let Some(summary) = self.summaries.at(call.callee, self.depth) {
                    let arguments = self.function.arguments(call);
                    let name =
                        |name: NameId| Some(arguments[name.index()]).filter(|&name| self.region.holds(name));
                    let rename =
                        |facts: &[Fact], work: &mut Work| renamed(facts, atom, summary.round, name, work);
                    product.sure = rename(&summary.product.sure, work)?;
                    for factor in &summary.product.factors {
                        let relations = factor
                            .relations
                            .iter()
                            .map(|facts| rename(facts, work))
                            .collect::<Result<_, _>>()?;
                        product.push(Factor::new(relations, work.meter)?);
                    }
                }
            }
            _ => {}
        }
        Ok(product)
    }

    /// Lists the nodes at which each name becomes private, in order. That is at the topmost `&` that
    /// joins two of its uses, or at a use that no `&` joins to another.
    ///
    /// In `(x, t) & (t, y) + (t, x)`, the first two uses of `t` meet at the `&`.
    /// The third is in the other branch of the `+`, so no path can join it to them.
    /// So `t` becomes private twice: at the `&`, and at the pair `(t, x)`.
    fn releases(self, values: &[Product], work: &mut Work) -> Result<Vec<(usize, NameId)>, Interrupt> {
        let mut uses = Vec::new();
        for (atom, value) in self.region.atoms.iter().zip(values) {
            let names = value.facts().flat_map(|fact| [fact.from, fact.to]);
            uses.extend(
                names
                    .filter(|&name| work.is_search || !self.function.is_parameter(name))
                    .map(|name| (name, *atom)),
            );
        }
        uses.sort_unstable();
        uses.dedup();

        let mut releases: Vec<(usize, NameId)> = Vec::new();
        for (index, &(name, atom)) in uses.iter().enumerate() {
            let mut node = atom.index();
            if let Some(&(_, previous)) = uses[..index].last().filter(|previous| previous.0 == name) {
                if releases.last().is_some_and(|last| self.tree.holds(last.0, node)) {
                    continue;
                }
                let joint = self.tree.meet(previous.index(), node, work.meter)?;
                if self.is_all(joint) {
                    while releases.pop_if(|last| last.1 == name && self.tree.holds(joint, last.0)).is_some() {
                    }
                    node = joint;
                }
            }
            releases.push((node, name));
        }
        releases.sort_unstable();
        Ok(releases)
    }
}

/// Translates facts of a callee into the names of its caller. A fact is dropped if `name` rejects an end.
fn renamed(
    facts: &[Fact],
    atom: AtomId,
    round: u32,
    name: impl Fn(NameId) -> Option<NameId>,
    work: &mut Work,
) -> Result<Vec<Fact>, Halt> {
    work.meter.spend(2 * FACT_COST * (1 + facts.len()))?;
    let mut renamed = Vec::with_capacity(facts.len());
    for fact in facts {
        if let (Some(from), Some(to)) = (name(fact.from), name(fact.to)) {
            let origin = work.proofs.push(Proof::Call { atom, round, proof: fact.origin });
            let fact = Fact { from, to, marked: fact.marked, length: fact.length.saturating_add(1), origin };
            renamed.extend(work.admits(fact)?.then_some(fact));
        }
    }
    Ok(renamed)
}

/// The value of a `&`: the operands' choices stay independent, so their factors are simply collected.
fn all(operands: Vec<Value>) -> Value {
    operands.into_iter().fold(Value::default(), |mut all, operand| {
        all.product.append(operand.product);
        merge(&mut all.private, operand.private);
        all
    })
}

/// The value of a `+`: one factor that lists the relations of every branch.
///
/// In `(a, b) & ((c, d) + (d, c)) + (b, a)`, the first branch is a sure fact and a factor.
/// It is expanded to `{a → b, c → d}` and `{a → b, d → c}`.
/// With `{b → a}`, the result is a factor of three relations.
fn any(mut branches: Vec<Value>, work: &mut Work) -> Result<Value, Halt> {
    branches.retain(|branch| !branch.product.is_empty());
    if branches.len() <= 1 {
        return Ok(branches.pop().unwrap_or_default());
    }
    let mut products =
        branches.into_iter().map(|branch| project(branch, work)).collect::<Result<Vec<_>, _>>()?;
    products.retain(|product| !product.is_empty());
    let mut product = Product::default();
    if products.len() == 1 {
        product = products.remove(0);
    }
    let mut relations = Vec::new();
    for branch in products {
        relations.append(&mut branch.expand(work.meter)?);
    }
    product.push(Factor::new(relations, work.meter)?);
    Ok(Value { product, private: Vec::new() })
}

/// Removes the private names, and keeps the paths through them. A search halts if there is a cycle
/// that removing them would hide.
fn project(Value { product, private }: Value, work: &mut Work) -> Result<Product, Halt> {
    if private.is_empty() {
        return Ok(product);
    }
    let private: FxHashSet<_> = private.into_iter().collect();
    let is_private = |name| private.contains(&name);
    let keeps_names = product.facts().any(|fact| !is_private(fact.from) || !is_private(fact.to));
    // A cycle of one fact would have halted the search when the fact was made.
    if !keeps_names && (!work.is_search || product.facts().nth(1).is_none()) {
        return Ok(Product::default());
    }
    if product.factors.is_empty() {
        return Ok(Product {
            sure: relation::eliminate(&product.sure, is_private, work)?,
            factors: Vec::new(),
        });
    }
    if !keeps_names {
        // This gives a shorter cycle than elimination would.
        relation::search(&product.sure, work)?;
    }
    Elimination::run(product, &is_private, work)
}
