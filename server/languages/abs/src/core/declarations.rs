//! Classes and bodies, after traits and deltas have been applied.

use std::sync::Arc;

use super::ids::{BodyId, ClassId, InterfaceId, Name};
use super::statements::Block;

/// The parts are shared, so that a copy with one new body is cheap to make and to compare.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Core {
    /// By class.
    pub classes: Vec<Arc<Class>>,
    /// By body.
    pub bodies: Vec<Arc<Body>>,
    pub main: Option<BodyId>,
    /// Whether an error anywhere may hide a call or a wait. Such a program is never deadlock-free.
    pub is_broken: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Class {
    pub name: Name,
    /// All that it implements, with those that they extend. `None` if one of them is unknown.
    pub interfaces: Option<Box<[InterfaceId]>>,
    /// By field. It has every parameter. Other fields that hold no references are left out.
    pub fields: Box<[Slot]>,
    pub parameter_count: usize,
    /// Assigns the initial value of each field that has one, and then runs the init block.
    pub init: Option<BodyId>,
    /// One [`super::Statement::Branch`], whose branches start as those of a `catch` do.
    pub recovery: Option<BodyId>,
    /// One called `run` with no parameters is started after `init`.
    pub methods: Box<[Method]>,
    /// Whether the runtime makes an object of it, and [`super::Operand::Ambient`] can give any object of it.
    pub is_ambient: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Method {
    /// What calls say. A body that only `original()` reaches has a name that no source can spell.
    pub name: Name,
    pub body: BodyId,
    /// Whether it is marked `[HTTPCallable]`, here or in an interface of the class.
    pub is_http_callable: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Body {
    pub kind: BodyKind,
    /// `None` for the main block.
    pub class: Option<ClassId>,
    /// By local. It has every parameter. Other variables that hold no references are left out.
    pub locals: Box<[Slot]>,
    pub parameter_count: usize,
    /// What the declared result can hold.
    pub result: Holds,
    pub block: Block,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BodyKind {
    /// With the name that messages show.
    Method(Name),
    Init,
    Recovery,
    Main,
}

/// A field or a local variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slot {
    /// Empty for one that the source does not have, such as the list of a `foreach`.
    pub name: Name,
    pub holds: Holds,
}

/// The references that a value of a declared type can hold, at any depth of its data.
///
/// `Map<Int, Pair<Peer, Fut<Log>>>` holds `Peer` objects and futures, but no `Log`: that takes a `get`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Holds {
    Nothing,
    Only {
        interfaces: Arc<[InterfaceId]>,
        futures: bool,
    },
    /// For `Object`, `Exception`, a type variable, an unknown type, or a variable that a pattern binds.
    #[default]
    Anything,
}
