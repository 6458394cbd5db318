//! Completion of functions, and of the names in scope.

mod index;
mod place;
mod template;
#[cfg(test)]
mod tests;

use lam_syntax::lam::MAIN;
use lam_syntax::{Language, Span};

pub(crate) use self::index::FunctionIndex;
use self::place::Place;
pub use self::template::Piece;
use crate::cursor::Cursor;
use crate::hover::signature;
use crate::scope::name_uses;
use crate::spelling::entry_name;
use crate::{Document, Markup, Role};

/// The most functions in a list, and the most names. Where there are no more than this in all, they
/// are not filtered, so that the editor can match them loosely.
const MOST: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions<'a> {
    /// What each of them replaces.
    pub span: Span,
    /// The likelier ones first.
    pub items: Vec<Completion<'a>>,
    /// Whether the list depends on what has been typed, and so must be asked for again.
    pub is_incomplete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion<'a> {
    pub label: String,
    pub role: Role,
    pub detail: String,
    pub documentation: Option<Markup>,
    /// What follows the label, for editors that have snippets.
    pub arguments: Vec<Piece<'a>>,
}

impl Document {
    pub fn completions(&self, offset: u32) -> Option<Completions<'_>> {
        let cursor = self.cursor(offset)?;
        let place = match self.language() {
            Language::Lam => place::in_lam(&cursor),
            Language::Contracts => place::in_contracts(&cursor),
        }?;
        let mut list = Completions { span: cursor.word, items: Vec::new(), is_incomplete: false };
        if place != Place::Call {
            self.complete_names(&cursor, &mut list);
        }
        if place != Place::Name && !cursor.typed.starts_with('\'') {
            self.complete_functions(&cursor, &mut list);
        }
        Some(list)
    }

    fn complete_names(&self, cursor: &Cursor, list: &mut Completions) {
        let mut occurrences = self.occurrences_in(cursor.id);
        occurrences.retain(|occurrence| self.file.locate(cursor.id, occurrence.span) != cursor.word);
        let mut names: Vec<_> = name_uses(&occurrences).filter(|name| name.is_first).collect();
        if names.len() > MOST {
            let bare = |name: &str| name.trim_start_matches('\'').to_lowercase();
            let typed = bare(cursor.typed);
            names.retain(|name| bare(name.name).starts_with(&typed));
            list.is_incomplete = true;
        }
        list.items.extend(names.iter().take(MOST).map(|name| Completion {
            label: name.name.to_owned(),
            role: if name.is_fresh { Role::Fresh } else { Role::Parameter },
            detail: if name.is_fresh { "fresh" } else { "parameter" }.to_owned(),
            documentation: None,
            arguments: Vec::new(),
        }));
    }

    fn complete_functions<'a>(&'a self, cursor: &Cursor, list: &mut Completions<'a>) {
        let is_lam = self.language() == Language::Lam;
        let mut prefix = String::new();
        if self.file.ids().len() > MOST {
            prefix = if is_lam { cursor.typed.to_owned() } else { entry_name(cursor.typed) };
            list.is_incomplete = true;
        }
        let has_arguments = cursor.rest.starts_with(if is_lam { '(' } else { ':' });
        let completion = |name: &str| {
            let callee = &self.file[self.model.lookup(name)?];
            Some(Completion {
                label: if is_lam { name.to_owned() } else { call_target(name, cursor.typed) },
                role: if is_lam { Role::Function } else { Role::Method },
                detail: signature(callee),
                documentation: Markup::documentation_of(callee),
                arguments: if has_arguments { Vec::new() } else { template::arguments(callee) },
            })
        };
        let names = self.function_index.starting_with(&self.file, prefix.to_lowercase());
        let callable = names.filter(|&name| name != MAIN && !name.is_empty());
        list.items.extend(callable.filter_map(completion).take(MOST));
    }
}

/// A call is asynchronous, unless a dot has been typed after its class.
fn call_target(name: &str, typed: &str) -> String {
    match name.rsplit_once('.') {
        Some((class, method)) if typed.as_bytes().get(class.len()) != Some(&b'.') => {
            format!("{class}!{method}")
        }
        _ => name.to_owned(),
    }
}
