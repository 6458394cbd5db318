//! What the names of a program mean, once its traits and deltas have been applied.
//!
//! The table of definitions is built anew after each edit, which is cheap. The code of classes asks
//! the [`Resolver`] about names, and need not be read again while the answers stay the same.

mod answer;
mod closure;
mod collect;
mod declarations;
mod expressions;
mod flat_class;
mod modules;
mod resolver;
pub(crate) mod space;
mod table;
mod traits;
mod types;
mod variables;

pub(crate) use answer::{Answer, InterfaceFacts, Query, Question};
pub(crate) use closure::Join;
pub(crate) use collect::Collected;
pub(crate) use expressions::{Coverage, Mentions, Reader};
pub(crate) use flat_class::FlatClass;
pub(crate) use modules::ModuleId;
pub(crate) use resolver::{Answers, Resolver};
pub(crate) use table::{DefinitionId, Home, Miss, Table};
pub(crate) use traits::{MethodVersion, Provenance, hidden_name};
pub(crate) use types::is_http_callable;
pub(crate) use variables::Variables;
