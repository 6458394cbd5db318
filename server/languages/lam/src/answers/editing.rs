use lam_base::{Edit, FileId, Point, Span};
use lam_front::layout::lay_out;
use lam_front::{
    CallTemplate, Cursor, Definitions, Editing, ItemId, Items, Occurrence, OpenCall, SnippetPart, Symbol,
    Typing, distinct,
};

use super::typing::{open_list, typing};
use crate::format::LAYOUT;
use crate::resolved::ResolvedLam;
use crate::syntax::{Head, LEXICON, MAIN, definition_of, is_bracketed};

impl Editing for ResolvedLam {
    fn typing_at(&self, cursor: Point) -> Option<Typing<'_>> {
        typing(&Cursor::new(&self.file, cursor.offset, &[])?)
    }

    fn call_template(&self, callee: ItemId, _typed: &str) -> Option<CallTemplate<'_>> {
        let label = self.file[callee].name().filter(|&(name, _)| name != MAIN)?.0.to_owned();
        Some(CallTemplate { label, arguments: SnippetPart::list(self.parameters(callee)?) })
    }

    fn open_call(&self, cursor: Point) -> Option<OpenCall> {
        let cursor = Cursor::new(&self.file, cursor.offset, &[])?;
        let list = open_list(&cursor)?;
        let name = &cursor.item.text[list.function?];
        let mut call = OpenCall::new(self.lookup(name)?, name.to_owned(), list.commas);
        call.push_list(self.parameters(call.callee)?);
        Some(call)
    }

    fn renamed_part(&self, _: ItemId, occurrence: Occurrence) -> Result<Span, String> {
        match occurrence.symbol {
            Symbol::Function(MAIN) => Err(format!("`{MAIN}` cannot be renamed: the program starts there")),
            _ => Ok(occurrence.span),
        }
    }

    fn checked_name(&self, _: Symbol, new: &str) -> Result<String, &'static str> {
        let rule = "one starts with a letter or `_`, and goes on with letters, digits, `_`, `.` and `'`";
        LEXICON.is_name(new).then(|| new.to_owned()).ok_or(rule)
    }

    fn renamed_function(&self, _: &str, new: &str) -> (String, bool) {
        (new.to_owned(), new == MAIN)
    }

    /// `f(a, b, a)` gives `f(a, b, a2) = 0`.
    fn definition_for(&self, caller: ItemId, target: Span, line_end: &str) -> Option<Edit> {
        let (item, view) = (&self.file[caller], self.file.get(caller));
        let own = definition_of(item)?;
        let (_, arguments) = own.calls().find(|&(function, _)| function == target)?;
        let parameters = distinct(arguments.names.iter().map(|&name| item.word(name)));
        let definition = format!("{}({}) = 0", item.word(target), parameters.join(", "));
        Some(if is_bracketed(&self.file) || own.head == Head::ImpliedMain {
            Edit { place: view.name_place().start().empty_place(), text: format!("{definition},{line_end}") }
        } else {
            self.file.insertion(caller, view.name == MAIN, &definition, line_end)
        })
    }

    fn formatted(&self, _: FileId) -> Option<String> {
        lay_out(&self.file, &LAYOUT).ok()
    }
}

impl ResolvedLam {
    fn parameters(&self, id: ItemId) -> Option<impl ExactSizeIterator<Item = &str>> {
        let item = &self.file[id];
        Some(definition_of(item)?.parameters().iter().map(|&name| &item.text[name]))
    }
}
