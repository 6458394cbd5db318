//! What the features that write or colour text need to know.

use lam_base::{Edit, FileId, Place, Point, Span};
use rustc_hash::FxHashSet;

use super::{Occurrence, Symbol};
use crate::ItemId;

pub trait Editing {
    /// What the grammar allows at a cursor. Nothing within a header or a comment.
    fn typing_at(&self, _cursor: Point) -> Option<Typing<'_>> {
        None
    }

    /// How to write a call of a definition, of which `typed` stands already. Nothing if it is not to be called.
    fn call_template(&self, _callee: ItemId, _typed: &str) -> Option<CallTemplate<'_>> {
        None
    }

    /// The call whose arguments a cursor is in.
    fn open_call(&self, _cursor: Point) -> Option<OpenCall> {
        None
    }

    /// The words of an item other than its names. `occurrences` are the item's.
    fn words(&self, _item: ItemId, occurrences: &[Occurrence]) -> Vec<Word> {
        let functions = occurrences.iter().filter(|found| !matches!(found.symbol, Symbol::Name(_)));
        functions
            .map(|found| Word { span: found.span, kind: WordKind::Function, is_declaration: found.in_header })
            .collect()
    }

    /// The names of an item that stand for resources, where others stand for mere data.
    fn resources(&self, _item: ItemId) -> Option<FxHashSet<&str>> {
        None
    }

    /// The part of an occurrence that a rename replaces, or why it cannot be renamed.
    fn renamed_part(&self, _item: ItemId, _occurrence: Occurrence) -> Result<Span, String> {
        Err("names of this language cannot be renamed".to_owned())
    }

    /// What to write for a new name that the user has typed, or the rule that it breaks.
    fn checked_name(&self, _symbol: Symbol, new: &str) -> Result<String, &'static str> {
        Ok(new.to_owned())
    }

    /// The whole name of a function once its renamed part is `new`, and whether that is the name of `main`.
    fn renamed_function(&self, _old: &str, new: &str) -> (String, bool) {
        (new.to_owned(), false)
    }

    /// The name of the definition that a call would reach if there were one.
    fn called_name(&self, spelt: &str) -> String {
        spelt.to_owned()
    }

    /// Adds an empty definition for the call whose target is at a span of an item.
    fn definition_for(&self, _caller: ItemId, _target: Span, _line_end: &str) -> Option<Edit> {
        None
    }

    /// The file in its canonical form, with LF line ends. Nothing if it has a syntax error, or the
    /// language has no formatter.
    fn formatted(&self, _file: FileId) -> Option<String> {
        None
    }
}

pub struct Typing<'a> {
    pub item: ItemId,
    /// The word under the cursor. It is empty if none has been started.
    pub word: Place,
    /// The part of the word before the cursor.
    pub typed: &'a str,
    pub allows_name: bool,
    /// If a call can start here: what the name of its function starts with.
    pub function_prefix: Option<String>,
    /// Whether arguments follow the word already.
    pub has_arguments: bool,
    /// The forms that can start here. There must be none where a name can stand: a new name may be
    /// the start of a keyword, and the Tab that is meant for the next argument would accept the form.
    pub templates: &'static [Template],
}

/// A form of the language, which an editor with snippets writes for a keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Template {
    pub keyword: &'static str,
    pub description: &'static str,
    /// With each blank between `‹` and `›`.
    pub text: &'static str,
}

impl Template {
    pub fn parts(&self) -> impl Iterator<Item = SnippetPart<'static>> + use<> {
        let kinds = [SnippetPart::Text, SnippetPart::Blank].into_iter().cycle();
        self.text.split(['‹', '›']).zip(kinds).map(|(text, kind)| kind(text))
    }
}

pub struct CallTemplate<'a> {
    pub label: String,
    pub arguments: Vec<SnippetPart<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SnippetPart<'a> {
    Text(&'a str),
    /// Something to fill in. Blanks with the same text stand for the same name.
    Blank(&'a str),
}

impl<'a> SnippetPart<'a> {
    /// Nobody fills in more blanks than this.
    pub const MOST_BLANKS: usize = 32;

    /// `(a, b)`, or one blank for a long list.
    pub fn list(names: impl ExactSizeIterator<Item = &'a str>) -> Vec<Self> {
        let mut parts = vec![Self::Text("(")];
        if names.len() > Self::MOST_BLANKS {
            parts.push(Self::Blank(""));
        } else {
            parts.extend(names.flat_map(|name| [Self::Text(", "), Self::Blank(name)]).skip(1));
        }
        parts.push(Self::Text(")"));
        parts
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OpenCall {
    pub callee: ItemId,
    pub label: String,
    /// Spans of the label.
    pub parameters: Vec<Span>,
    /// It is past the last parameter if the call has too many arguments.
    pub active: usize,
}

impl OpenCall {
    pub fn new(callee: ItemId, label: String, active: usize) -> Self {
        Self { callee, label, parameters: Vec::new(), active }
    }

    pub fn push(&mut self, parameter: &str) {
        self.parameters.push(Span::new(self.label.len(), self.label.len() + parameter.len()));
        self.label += parameter;
    }

    /// Adds parameters in brackets.
    pub fn push_list<'a>(&mut self, parameters: impl Iterator<Item = &'a str>) {
        self.label += "(";
        for (index, parameter) in parameters.enumerate() {
            self.label += if index == 0 { "" } else { ", " };
            self.push(parameter);
        }
        self.label += ")";
    }
}

/// One word to colour, so never more than a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    pub span: Span,
    pub kind: WordKind,
    pub is_declaration: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WordKind {
    Function,
    Method,
    Class,
    Parameter,
    Fresh,
    Field,
    Variable,
    Module,
    Interface,
    Type,
    TypeParameter,
    Constructor,
}
