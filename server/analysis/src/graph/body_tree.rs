//! The tree of a body, for finding the operator that joins two atoms.

use std::ops::RangeInclusive;

use lam_model::{Function, Node};

use lam_base::{Interrupt, Meter};

pub struct BodyTree {
    parents: Vec<u32>,
    /// The first node of each node's subtree.
    firsts: Vec<u32>,
}

impl BodyTree {
    pub fn of(function: &Function, meter: &mut Meter) -> Result<Self, Interrupt> {
        let count = function.nodes().len();
        meter.spend(count)?;
        let mut tree = Self { parents: vec![count as u32; count], firsts: (0..count as u32).collect() };
        let mut operands: Vec<usize> = Vec::new();
        for (index, node) in function.nodes().iter().enumerate() {
            if let Node::All(count) | Node::Any(count) = *node {
                let first = operands.len() - count as usize;
                tree.firsts[index] = tree.firsts[operands[first]];
                operands.drain(first..).for_each(|operand| tree.parents[operand] = index as u32);
            }
            operands.push(index);
        }
        Ok(tree)
    }

    /// The lowest operator that holds both the atom `left` and the later atom `right`, and which of
    /// its operands holds `left`.
    ///
    /// `p & q + r` has the nodes `p q & r +`, numbered from 0.
    /// `fork(0, 1)` is `(2, 0)`: `p` and `q` part at the `&`, where `p` is an operand.
    /// `fork(0, 3)` is `(4, 2)`: `p` and `r` part at the `+`, where `p` lies under the `&`.
    pub fn fork(&self, left: usize, right: usize, meter: &mut Meter) -> Result<(usize, usize), Interrupt> {
        let (mut operator, mut operand) = (left, left);
        while operator < right {
            meter.spend(1)?;
            (operator, operand) = (self.parents[operator] as usize, operator);
        }
        Ok((operator, operand))
    }

    /// The operator of [`Self::fork`].
    pub(crate) fn meet(&self, left: usize, right: usize, meter: &mut Meter) -> Result<usize, Interrupt> {
        Ok(self.fork(left, right, meter)?.0)
    }

    /// The operator that has this node as an operand.
    pub(crate) fn parent(&self, node: usize) -> Option<usize> {
        Some(self.parents[node] as usize).filter(|&parent| parent < self.parents.len())
    }

    /// A node and all the nodes under it.
    pub fn subtree(&self, node: usize) -> RangeInclusive<usize> {
        self.firsts[node] as usize..=node
    }

    pub(crate) fn holds(&self, node: usize, other: usize) -> bool {
        self.subtree(node).contains(&other)
    }
}
