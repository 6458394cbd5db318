use crate::{Builder, Function, FunctionId, NameId, Node, Pair};

/// A [`Builder`] for copies of bodies. It leaves out `0`, which is the unit of both operators.
#[derive(Default)]
pub struct Rewriter {
    builder: Builder,
    /// For each term that no operator has taken yet, whether it is more than `0`.
    is_written: Vec<bool>,
}

impl Rewriter {
    pub fn zero(&mut self) {
        self.is_written.push(false);
    }

    pub fn pair(&mut self, pair: Pair) {
        self.builder.pair(pair);
        self.is_written.push(true);
    }

    pub fn call(&mut self, callee: FunctionId, arguments: impl IntoIterator<Item = NameId>) {
        self.builder.call(callee, arguments);
        self.is_written.push(true);
    }

    /// Joins the last `count` terms with `&`.
    pub fn all(&mut self, count: usize) {
        let written = self.join(count);
        self.builder.all(written);
    }

    /// Joins the last `count` terms with `+`.
    pub fn any(&mut self, count: usize) {
        let written = self.join(count);
        self.builder.any(written);
    }

    fn join(&mut self, count: usize) -> usize {
        let written = self.is_written.drain(self.is_written.len() - count..).filter(|&is| is).count();
        self.is_written.push(written > 0);
        written
    }

    /// Writes a body as one term, under other names. `call` writes one term in the place of each call.
    pub fn copy(
        &mut self,
        function: &Function,
        rename: impl Fn(NameId) -> NameId,
        mut call: impl FnMut(&mut Self, FunctionId, Vec<NameId>),
    ) {
        for &node in function.nodes() {
            match node {
                Node::Zero => self.zero(),
                Node::Pair(pair) => self.pair(Pair { from: rename(pair.from), to: rename(pair.to), ..pair }),
                Node::Call(it) => {
                    call(self, it.callee, function.arguments(it).iter().copied().map(&rename).collect());
                }
                Node::All(count) => self.all(count as usize),
                Node::Any(count) => self.any(count as usize),
            }
        }
    }

    pub fn finish(mut self, arity: usize, name_count: usize) -> Function {
        self.builder.finish(arity, name_count)
    }
}
