use lam_base::{Edit, FileId, Point, Span};
use lam_front::layout::lay_out;
use lam_front::parsing::TokenKind::{Colon, Name, OpenBracket, Semicolon};
use lam_front::{
    CallTemplate, Cursor, Editing, ItemId, Items, Occurrence, OpenCall, Symbol, Typing, Word, WordKind,
};
use rustc_hash::FxHashSet;

use super::templates::{call_target, empty_method, records};
use super::typing::{WORD_MARKS, open_call, typing};
use crate::format::LAYOUT;
use crate::recovery::{entry_name, is_main_block, words};
use crate::resolved::ResolvedContracts;
use crate::syntax::{LEXICON, RecordKind};

impl Editing for ResolvedContracts {
    fn typing_at(&self, cursor: Point) -> Option<Typing<'_>> {
        typing(&Cursor::new(&self.file, cursor.offset, &WORD_MARKS)?)
    }

    fn call_template(&self, callee: ItemId, typed: &str) -> Option<CallTemplate<'_>> {
        let view = self.file.get(callee);
        let arguments = self.header(callee).map_or(Vec::new(), |header| records(view.text, header));
        (!view.name.is_empty()).then(|| CallTemplate { label: call_target(view.name, typed), arguments })
    }

    fn open_call(&self, cursor: Point) -> Option<OpenCall> {
        open_call(&Cursor::new(&self.file, cursor.offset, &WORD_MARKS)?, self)
    }

    fn words(&self, id: ItemId, occurrences: &[Occurrence]) -> Vec<Word> {
        let (item, mut all) = (&self.file[id], Vec::new());
        let mut push = |span, kind, is_declaration| all.push(Word { span, kind, is_declaration });
        for target in occurrences.iter().filter(|found| !matches!(found.symbol, Symbol::Name(_))) {
            if let Some((&method, class)) = words(item, target.span).split_last() {
                class.iter().for_each(|&word| push(word, WordKind::Class, false));
                push(method, WordKind::Method, target.in_header);
            }
        }
        for window in item.tokens().windows(3) {
            if let (OpenBracket | Semicolon, Name, Colon) = (window[0].kind, window[1].kind, window[2].kind) {
                push(window[1].span, WordKind::Field, false);
            }
        }
        all
    }

    fn resources(&self, id: ItemId) -> Option<FxHashSet<&str>> {
        let (item, method) = (&self.file[id], self.file[id].tree.as_ref()?);
        let records = method.calls().flat_map(|call| call.interface.records());
        let objects =
            records.filter(|record| matches!(record.kind, RecordKind::Object(_))).map(|record| record.name);
        let waiting = method.waits().flat_map(|wait| [wait.from, wait.to]);
        Some(objects.chain(waiting).map(|name| item.word(name)).collect())
    }

    /// Of `Class.method`, it is the method.
    fn renamed_part(&self, id: ItemId, Occurrence { symbol, span, .. }: Occurrence) -> Result<Span, String> {
        match symbol {
            Symbol::MainBlock => {
                Err(format!("`{}` cannot be renamed: the program starts there", self.file.get(id).name))
            }
            Symbol::Function(name) if name.ends_with('!') => {
                Err("a constructor cannot be renamed: it is always `!init!`".to_owned())
            }
            Symbol::Function(_) => Ok(words(&self.file[id], span).pop().unwrap_or(span)),
            Symbol::Name(_) => Ok(span),
        }
    }

    fn checked_name(&self, symbol: Symbol, new: &str) -> Result<String, &'static str> {
        let Symbol::Name(_) = symbol else {
            let rule =
                "that of a method, without its class, is a letter or `_` and then letters, digits and `_`";
            return LEXICON.is_name(new).then(|| new.to_owned()).ok_or(rule);
        };
        let bare = new.strip_prefix('\'').unwrap_or(new);
        let is_valid = !bare.is_empty() && LEXICON.name_length(bare) == bare.len();
        is_valid.then(|| format!("'{bare}")).ok_or("that of a cog is `'` and then letters, digits and `_`")
    }

    fn renamed_function(&self, old: &str, new: &str) -> (String, bool) {
        let whole =
            entry_name(old).rsplit_once('.').map_or(new.to_owned(), |(class, _)| format!("{class}.{new}"));
        let is_main = matches!(&*whole, "Main.main" | "MAIN.main");
        (whole, is_main)
    }

    fn called_name(&self, spelt: &str) -> String {
        entry_name(spelt)
    }

    fn definition_for(&self, caller: ItemId, target: Span, line_end: &str) -> Option<Edit> {
        let item = &self.file[caller];
        Some(self.file.insertion(caller, is_main_block(item), &empty_method(item, target)?, line_end))
    }

    fn formatted(&self, _: FileId) -> Option<String> {
        lay_out(&self.file, &LAYOUT).ok()
    }
}
