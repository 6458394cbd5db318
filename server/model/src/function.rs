//! One function, with its body as a flat list.

/// The most parameters of one function. A summary can hold the square of this many pairs.
pub const MAX_PARAMETERS: usize = 4096;

macro_rules! id {
    ($(#[$documentation:meta])* $name:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            #[inline]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A function of a program. The numbers depend on the history of edits, so order by position.
    FunctionId
}

id! {
    /// A name of one function: its parameters in order, and then its fresh names.
    NameId
}

id! {
    /// The place of a pair or a call among the nodes of its function.
    AtomId
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function {
    pub(crate) arity: u32,
    pub(crate) name_count: u32,
    pub(crate) nodes: Box<[Node]>,
    pub(crate) arguments: Box<[NameId]>,
    pub(crate) callees: Box<[FunctionId]>,
    pub(crate) has_awaits: bool,
    pub(crate) garbled: bool,
    pub(crate) unfinished: bool,
    pub(crate) incomplete: bool,
}

/// An operator comes after its operands, and says how many they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Zero,
    Pair(Pair),
    Call(Call),
    All(u32),
    Any(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair {
    pub from: NameId,
    pub to: NameId,
    pub awaits: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    pub callee: FunctionId,
    pub(crate) first_argument: u32,
    pub(crate) argument_count: u32,
}

impl Function {
    #[inline]
    pub fn arity(&self) -> usize {
        self.arity as usize
    }

    /// Parameters and fresh names together.
    #[inline]
    pub fn name_count(&self) -> usize {
        self.name_count as usize
    }

    /// Its parameters, nodes and arguments together.
    #[inline]
    pub fn size(&self) -> usize {
        self.arity() + self.nodes.len() + self.arguments.len()
    }

    #[inline]
    pub fn is_parameter(&self, name: NameId) -> bool {
        name.0 < self.arity
    }

    /// The body in postfix order, root last. It can be as deep as it is long: never recurse on it.
    #[inline]
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    #[inline]
    pub fn node(&self, atom: AtomId) -> Node {
        self.nodes[atom.index()]
    }

    #[inline]
    pub fn arguments(&self, call: Call) -> &[NameId] {
        &self.arguments[call.first_argument as usize..][..call.argument_count as usize]
    }

    pub fn calls(&self) -> impl Iterator<Item = (AtomId, Call)> {
        self.nodes.iter().enumerate().filter_map(|(index, node)| match node {
            Node::Call(call) => Some((AtomId::new(index), *call)),
            _ => None,
        })
    }

    /// Each function that is called, once, whether or not it is defined.
    #[inline]
    pub fn callees(&self) -> &[FunctionId] {
        &self.callees
    }

    /// Whether one of its own pairs is an await.
    pub fn has_awaits(&self) -> bool {
        self.has_awaits
    }

    /// Whether the definition has an error, so that the body may not be what its author means.
    #[inline]
    pub fn is_broken(&self) -> bool {
        self.garbled || self.unfinished
    }

    /// Whether it is so broken that nothing in its body can be trusted. It is then not searched.
    #[inline]
    pub fn is_garbled(&self) -> bool {
        self.garbled
    }

    pub fn broken_if(self, has_error: bool) -> Self {
        Self { garbled: self.garbled || has_error, ..self }
    }

    /// Marks it as broken, for a body that has only what holds however the error is corrected.
    /// Its cycles are then still found.
    pub fn unfinished_if(self, has_error: bool) -> Self {
        Self { unfinished: self.unfinished || has_error, ..self }
    }

    pub fn incomplete_if(self, may_lack_waits: bool) -> Self {
        Self { incomplete: self.incomplete || may_lack_waits, ..self }
    }

    /// Whether the body may lack waits that the source has. Its cycles are real, but it proves nothing.
    #[inline]
    pub fn is_incomplete(&self) -> bool {
        self.incomplete
    }
}
