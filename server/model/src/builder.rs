use crate::{Call, Function, FunctionId, NameId, Node, Pair};

/// Writes a body in postfix order: first the operands, then their operator.
#[derive(Default)]
pub struct Builder {
    nodes: Vec<Node>,
    arguments: Vec<NameId>,
    callees: Vec<FunctionId>,
    has_awaits: bool,
}

impl Builder {
    pub fn zero(&mut self) {
        self.nodes.push(Node::Zero);
    }

    pub fn pair(&mut self, pair: Pair) {
        self.has_awaits |= pair.awaits;
        self.nodes.push(Node::Pair(pair));
    }

    pub fn call(&mut self, callee: FunctionId, arguments: impl IntoIterator<Item = NameId>) {
        let first_argument = self.arguments.len() as u32;
        self.arguments.extend(arguments);
        let argument_count = self.arguments.len() as u32 - first_argument;
        self.nodes.push(Node::Call(Call { callee, first_argument, argument_count }));
        self.callees.push(callee);
    }

    /// Joins the last `count` terms with `&`. Fewer than two need no operator.
    pub fn all(&mut self, count: usize) {
        if count > 1 {
            self.nodes.push(Node::All(count as u32));
        }
    }

    /// Joins the last `count` terms with `+`. Fewer than two need no operator.
    pub fn any(&mut self, count: usize) {
        if count > 1 {
            self.nodes.push(Node::Any(count as u32));
        }
    }

    /// How many nodes have been written.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Gives the function, whose body is `0` if nothing was written, and leaves the builder empty.
    pub fn finish(&mut self, arity: usize, name_count: usize) -> Function {
        if self.nodes.is_empty() {
            self.zero();
        }
        self.callees.sort_unstable();
        self.callees.dedup();
        Function {
            arity: arity as u32,
            name_count: name_count as u32,
            has_awaits: std::mem::take(&mut self.has_awaits),
            nodes: emptied(&mut self.nodes),
            arguments: emptied(&mut self.arguments),
            callees: emptied(&mut self.callees),
            garbled: false,
            unfinished: false,
            incomplete: false,
        }
    }
}

/// Moves the contents into a box of exactly their size. The list keeps its capacity for the next function.
fn emptied<T: Copy>(list: &mut Vec<T>) -> Box<[T]> {
    let copy = list.as_slice().into();
    list.clear();
    copy
}
