//! How the text of a cycle's pairs and calls can be put in another order.

use lam_base::Span;

use crate::ItemId;

/// For a language whose source is written as pairs and calls, and has `+` for a choice. All spans count from the item's start.
pub trait Rearranging {
    /// The parts of the pair or call at a span that may change places. Each has the name that it passes.
    fn swappable(&self, item: ItemId, atom: Span) -> Vec<(&str, Span)>;

    /// Where two atoms part, if they run together there and could be made a choice. They are in the order of the text.
    fn together(&self, item: ItemId, atoms: [Span; 2]) -> Option<Together>;
}

/// Two operands of one operator. In `p & q & r`, those for `p` and `r` have ` & ` as their `separator`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Together {
    pub first: Span,
    pub second: Span,
    /// All that lies between the second and the operand before it.
    pub separator: Span,
    /// Whether a choice between the two needs brackets of its own.
    pub needs_brackets: bool,
}

impl Together {
    /// Goes down a tree to the node where the atoms part, and gives that too. `parts` gives the operands of a node.
    pub fn under<T>(
        mut node: &T,
        atoms: [Span; 2],
        parts: impl Fn(&T) -> &[T],
        span: impl Fn(&T) -> Span,
    ) -> Option<(&T, Self)> {
        loop {
            let operands = parts(node);
            let holder = |atom: Span| {
                let index = operands.partition_point(|operand| span(operand).end < atom.end);
                operands.get(index).filter(|operand| span(operand).start <= atom.start).map(|_| index)
            };
            let (first, second) = (holder(atoms[0])?, holder(atoms[1])?);
            if first == second {
                node = &operands[first];
                continue;
            }
            let [first, before, second] = [first, second - 1, second].map(|index| span(&operands[index]));
            let separator = Span { start: before.end, end: second.start };
            return Some((node, Self { first, second, separator, needs_brackets: operands.len() > 2 }));
        }
    }

    pub fn are_adjacent(&self) -> bool {
        self.first.end == self.separator.start
    }
}
