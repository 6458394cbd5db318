//! A postfix body in the order in which it is read, without recursion.

use crate::{AtomId, Function, Node};

/// Brackets stand only around a sum that is an operand of `&`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// A pair, a call or `0`.
    Atom(AtomId),
    And,
    Or,
    Open,
    Close,
}

impl Function {
    /// For each node, where the term that ends in it starts.
    pub fn term_starts(&self) -> Vec<u32> {
        let mut starts: Vec<u32> = Vec::with_capacity(self.nodes.len());
        for (index, node) in self.nodes.iter().enumerate() {
            let operands = if let Node::All(count) | Node::Any(count) = node { *count } else { 0 };
            starts.push((0..operands).fold(index as u32, |start, _| starts[start as usize - 1]));
        }
        starts
    }

    pub fn infix(&self) -> impl Iterator<Item = Piece> {
        enum Task {
            Term { end: usize, is_factor: bool },
            Write(Piece),
        }

        let starts = self.term_starts();
        let mut tasks = vec![Task::Term { end: self.nodes.len() - 1, is_factor: false }];
        std::iter::from_fn(move || {
            loop {
                let (end, is_factor) = match tasks.pop()? {
                    Task::Term { end, is_factor } => (end, is_factor),
                    Task::Write(piece) => return Some(piece),
                };
                let (count, operator) = match self.nodes[end] {
                    Node::All(count) => (count, Piece::And),
                    Node::Any(count) => (count, Piece::Or),
                    _ => return Some(Piece::Atom(AtomId::new(end))),
                };
                let needs_brackets = is_factor && operator == Piece::Or;
                tasks.extend(needs_brackets.then_some(Task::Write(Piece::Close)));
                let mut next = end;
                for operand in 0..count {
                    tasks.extend((operand > 0).then_some(Task::Write(operator)));
                    tasks.push(Task::Term { end: next - 1, is_factor: operator == Piece::And });
                    next = starts[next - 1] as usize;
                }
                tasks.extend(needs_brackets.then_some(Task::Write(Piece::Open)));
            }
        })
    }
}
