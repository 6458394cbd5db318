//! The tree of a body, for finding the operator that joins two atoms.

use lam_model::{Function, Node};

use crate::{Meter, Stop};

pub(crate) struct Shape {
    parents: Vec<u32>,
    /// The first node of each node's subtree.
    firsts: Vec<u32>,
}

impl Shape {
    pub(crate) fn of(function: &Function, meter: &mut Meter) -> Result<Self, Stop> {
        let count = function.nodes().len();
        meter.spend(count)?;
        let mut shape = Self { parents: vec![count as u32; count], firsts: (0..count as u32).collect() };
        let mut operands: Vec<usize> = Vec::new();
        for (index, node) in function.nodes().iter().enumerate() {
            if let Node::All(count) | Node::Any(count) = *node {
                let first = operands.len() - count as usize;
                shape.firsts[index] = shape.firsts[operands[first]];
                operands.drain(first..).for_each(|operand| shape.parents[operand] = index as u32);
            }
            operands.push(index);
        }
        Ok(shape)
    }

    /// The lowest node above `left` that also holds the later node `right`.
    pub(super) fn meet(&self, mut left: usize, right: usize, meter: &mut Meter) -> Result<usize, Stop> {
        while left < right {
            meter.spend(1)?;
            left = self.parents[left] as usize;
        }
        Ok(left)
    }

    pub(super) fn holds(&self, node: usize, other: usize) -> bool {
        (self.firsts[node] as usize..=node).contains(&other)
    }
}
