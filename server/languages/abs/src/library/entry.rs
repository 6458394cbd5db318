//! Finds the declarations of a library file, and their names, without parsing it.
//!
//! This relies on how our own files are laid out: a declaration starts a line, and its other lines
//! are indented or a closing brace.

use std::sync::OnceLock;

use crate::names::space::{DeclaredNames, Space};
use crate::syntax::tree::Declaration;
use crate::syntax::{AbsSource, SYNTAX};

pub(crate) struct LibraryEntry {
    pub names: DeclaredNames<'static>,
    pub is_interface: bool,
    pub text: &'static str,
    source: OnceLock<AbsSource>,
}

impl LibraryEntry {
    pub(crate) fn tree(&self) -> Option<&Declaration> {
        let source = self.source.get_or_init(|| AbsSource::parse(self.text, &SYNTAX));
        source[source.item_at(0)].tree.as_ref()
    }
}

pub(super) fn entries(text: &'static str) -> Vec<LibraryEntry> {
    let starts_declaration =
        |&start: &usize| text[start..].starts_with(|c: char| c == '[' || c.is_lowercase());
    let mut starts: Vec<_> =
        text.match_indices('\n').map(|(end, _)| end + 1).filter(starts_declaration).collect();
    starts.push(text.len());
    let entry = |text: &'static str| LibraryEntry {
        names: names(text),
        is_interface: text.starts_with("interface"),
        text,
        source: OnceLock::new(),
    };
    starts.windows(2).map(|pair| entry(&text[pair[0]..pair[1]])).collect()
}

fn names(text: &str) -> DeclaredNames<'_> {
    let (keyword, rest) = text.trim_start_matches("[Throws] ").split_once(' ').unwrap_or_default();
    let only = |space, name| DeclaredNames::from_iter([(space, name)]);
    match keyword {
        "class" => only(Space::Class, first_word(rest)),
        "trait" => only(Space::Trait, first_word(rest)),
        "exception" => only(Space::Constructor, first_word(rest)),
        "def" => {
            let header = rest.split_once(" =").unwrap_or_default().0;
            let space = if header.contains(")(") { Space::PartialFunction } else { Space::Function };
            only(space, lower_case_words(header).next().unwrap_or_default())
        }
        "data" => {
            let mut names = only(Space::Type, first_word(rest));
            let constructors = rest.split_once(';').unwrap_or_default().0.split(['=', '|']).skip(1);
            for constructor in constructors {
                names.push((Space::Constructor, first_word(constructor)));
                names.extend(lower_case_words(constructor).map(|selector| (Space::Function, selector)));
            }
            names
        }
        _ => only(Space::Type, first_word(rest)),
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn first_word(text: &str) -> &str {
    words(text).next().unwrap_or_default()
}

fn lower_case_words(text: &str) -> impl Iterator<Item = &str> {
    words(text).filter(|word| word.starts_with(|c: char| c.is_ascii_lowercase()))
}
