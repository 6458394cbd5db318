//! Gives names to the cogs and tasks that suspect waits concern, and to no others.
//!
//! A cog has a name to be waited for, `in`, and one to wait from, `out`. Where it is known which cog is
//! meant, the two are one. Elsewhere they are linked to each thing that it may be: `(in, x)@ & (x, out)@`.
//! That adds no path from one `x` to another.

mod demands;
mod globals;
mod keys;
mod resolving;
mod spelling;
mod table;
mod twins;

pub(crate) use demands::name_parties;
pub(crate) use keys::{Key, SymbolId};
pub(crate) use spelling::{cog_name, spelling};
pub(crate) use table::{Anchor, Dependency, Meaning, Naming};
