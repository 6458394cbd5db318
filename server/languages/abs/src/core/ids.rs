//! The numbers by which the parts of a core program refer to each other.

use std::sync::Arc;

/// A name as it is written, without its module.
pub type Name = Arc<str>;

/// Declares a type of numbers that index one list.
macro_rules! id {
    ($(#[$documentation:meta])* $visibility:vis $name:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            $visibility const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;

id! {
    /// A class of the program or the library.
    pub ClassId
}

id! {
    /// An interface. Any numbering will do, since they are only compared.
    pub InterfaceId
}

id! {
    /// A method, an init block, a recovery block or the main block.
    pub BodyId
}

id! {
    /// A field of one class: its parameters in order, and then the others.
    pub FieldId
}

id! {
    /// A variable of one body: its parameters in order, and then the others.
    pub LocalId
}

id! {
    /// A call, a wait, a `new` or a loop of one body. No two of them have the same.
    pub SiteId
}

impl SiteId {
    /// The name of a method, the name of the class for its blocks, or the brace that opens the main block.
    pub const HEADER: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site {
    pub body: BodyId,
    pub id: SiteId,
}
