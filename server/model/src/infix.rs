//! A postfix body in the order in which it is read, without recursion.

use crate::{AtomId, Function, Node};

/// Brackets stand only around a sum that is an operand of `&`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InfixPart {
    /// A pair, a call or `0`.
    Atom(AtomId),
    And,
    Or,
    Open,
    Close,
}

impl Function {
    /// For each node, where the term that ends in it starts.
    ///
    /// `a & (b + c)` has the nodes `a b c + &`, so this gives `0 1 2 1 0`.
    pub fn term_starts(&self) -> Vec<u32> {
        let mut starts: Vec<u32> = Vec::with_capacity(self.nodes.len());
        for (index, node) in self.nodes.iter().enumerate() {
            let operands = if let Node::All(count) | Node::Any(count) = node { *count } else { 0 };
            starts.push((0..operands).fold(index as u32, |start, _| starts[start as usize - 1]));
        }
        starts
    }

    pub fn infix(&self) -> impl Iterator<Item = InfixPart> {
        enum Pending {
            Term { end: usize, is_factor: bool },
            Write(InfixPart),
        }

        let starts = self.term_starts();
        let mut tasks = vec![Pending::Term { end: self.nodes.len() - 1, is_factor: false }];
        std::iter::from_fn(move || {
            loop {
                let (end, is_factor) = match tasks.pop()? {
                    Pending::Term { end, is_factor } => (end, is_factor),
                    Pending::Write(part) => return Some(part),
                };
                let (count, operator) = match self.nodes[end] {
                    Node::All(count) => (count, InfixPart::And),
                    Node::Any(count) => (count, InfixPart::Or),
                    _ => return Some(InfixPart::Atom(AtomId::new(end))),
                };
                let needs_brackets = is_factor && operator == InfixPart::Or;
                tasks.extend(needs_brackets.then_some(Pending::Write(InfixPart::Close)));
                let mut next = end;
                for operand in 0..count {
                    tasks.extend((operand > 0).then_some(Pending::Write(operator)));
                    tasks.push(Pending::Term { end: next - 1, is_factor: operator == InfixPart::And });
                    next = starts[next - 1] as usize;
                }
                tasks.extend(needs_brackets.then_some(Pending::Write(InfixPart::Open)));
            }
        })
    }
}
