//! A parsed file, and how it follows an edit.

use std::borrow::Cow;
use std::ops::{Index, Range};
use std::sync::Arc;

use crate::item::Cut;
use crate::{ErrorKind, Item, ItemSet, Language, Span, SyntaxError, lam};

/// The position of an item in its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(u32);

impl ItemId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The items of a file. There is at least one, and their texts add up to the file's.
#[derive(Clone, Debug)]
pub struct SourceFile {
    language: Language,
    items: Vec<Arc<Item>>,
    starts: Vec<u32>,
    with_errors: ItemSet,
    tuple_parts: ItemSet,
}

/// How an edit changed the list of items. The inserted ones are exactly those that were parsed.
#[derive(Debug)]
pub struct Splice {
    pub(crate) first: usize,
    pub(crate) removed: Vec<Arc<Item>>,
    inserted: usize,
}

impl Splice {
    /// The items that are gone, under the ids that they had.
    pub fn removed(&self) -> impl ExactSizeIterator<Item = (ItemId, &Item)> {
        self.removed.iter().enumerate().map(|(index, item)| (ItemId((self.first + index) as u32), &**item))
    }

    pub fn inserted(&self) -> impl ExactSizeIterator<Item = ItemId> + use<> {
        (self.first as u32..(self.first + self.inserted) as u32).map(ItemId)
    }

    /// The new id of an item that was not removed.
    #[inline]
    pub fn moved(&self, item: ItemId) -> ItemId {
        let shift = (self.inserted as u32).wrapping_sub(self.removed.len() as u32);
        if item.index() < self.first + self.removed.len() { item } else { ItemId(item.0.wrapping_add(shift)) }
    }
}

impl Index<ItemId> for SourceFile {
    type Output = Item;

    fn index(&self, item: ItemId) -> &Item {
        &self.items[item.index()]
    }
}

impl SourceFile {
    /// Parses a text of at most [`MAX_FILE_SIZE`](crate::MAX_FILE_SIZE) bytes.
    pub fn parse(text: &str, language: Language) -> Self {
        let cut = Cut::new(text, language);
        let mut file = Self {
            language,
            items: cut.parse(0..cut.len(), cut.len() == 1),
            starts: (0..cut.len()).map(|index| cut.start(index)).collect(),
            with_errors: ItemSet::default(),
            tuple_parts: ItemSet::default(),
        };
        file.follow(&file.as_splice());
        file
    }

    /// The change from no items at all to this file.
    pub fn as_splice(&self) -> Splice {
        Splice { first: 0, removed: Vec::new(), inserted: self.items.len() }
    }

    pub fn language(&self) -> Language {
        self.language
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ItemId> + ExactSizeIterator + use<> {
        (0..self.items.len() as u32).map(ItemId)
    }

    pub fn item_at(&self, offset: u32) -> ItemId {
        ItemId(self.starts.partition_point(|&start| start <= offset) as u32 - 1)
    }

    pub fn start(&self, item: ItemId) -> u32 {
        self.starts[item.index()]
    }

    /// Turns a span of an item's tree into one of the file.
    pub fn locate(&self, item: ItemId, span: Span) -> Span {
        span.shifted(self.start(item))
    }

    /// Every syntax error, with spans of the file.
    pub fn errors(&self) -> impl Iterator<Item = SyntaxError> {
        let own = self.with_errors.iter().flat_map(move |id| {
            self[id]
                .errors
                .iter()
                .map(move |error| SyntaxError { span: self.locate(id, error.span), ..error.clone() })
        });
        own.chain(lam::tuple_errors(self, &self.tuple_parts))
    }

    /// Follows the replacement of the bytes `replaced` by `length` others. `read` gives parts of the new text.
    pub fn edit<'a>(
        &mut self,
        replaced: Span,
        length: usize,
        read: impl Fn(Range<usize>) -> Cow<'a, str>,
    ) -> Splice {
        let count = self.items.len();
        let shift = (length as u32).wrapping_sub(replaced.end - replaced.start);
        let touched = self.item_at(replaced.start).index()..self.item_at(replaced.end).index() + 1;

        // Cut a window anew, and widen it until an untouched item at each end comes out as it was.
        let mut window = touched.start.saturating_sub(1)..count.min(touched.end + 1);
        loop {
            let origin = self.starts[window.start];
            let end = self.starts[window.end - 1] + self.items[window.end - 1].text.len() as u32;
            let text = read(origin as usize..end.wrapping_add(shift) as usize);
            let cut = Cut::new(&text, self.language);
            let wider = self.widened(&window, &text, &cut);
            if wider == window {
                return self.replace(window, &cut, shift);
            }
            window = wider;
        }
    }

    fn widened(&self, window: &Range<usize>, text: &str, cut: &Cut) -> Range<usize> {
        let mut wider = window.clone();
        if cut.text(0) != &*self.items[window.start].text {
            wider.start = window.start.saturating_sub(window.len());
        }
        if cut.text(cut.len() - 1) != &*self.items[window.end - 1].text {
            wider.end = self.items.len().min(window.end + window.len());
        }
        if cut.has_unclosed_comment()
            && let Some(closer) = self.items[window.end..].iter().position(|item| item.text.contains("*/"))
        {
            wider.end = wider.end.max(window.end + closer + 1);
        }
        if text.contains("*/")
            && let Some(opener) = self.with_errors.iter().find(|&id| has_unclosed_comment(&self[id]))
        {
            wider.start = wider.start.min(opener.index().saturating_sub(1));
        }
        wider
    }

    fn replace(&mut self, window: Range<usize>, cut: &Cut, shift: u32) -> Splice {
        let alone = window.len() == self.items.len() && cut.len() == 1;
        let reusable = if alone || self.items.len() == 1 { 0 } else { window.len().min(cut.len()) };
        let same = |old: usize, new: usize| *self.items[old].text == *cut.text(new);
        let before = (0..reusable).take_while(|&index| same(window.start + index, index)).count();
        let after =
            (1..=reusable - before).take_while(|&back| same(window.end - back, cut.len() - back)).count();

        let parsed = cut.parse(before..cut.len() - after, alone);
        let (first, inserted) = (window.start + before, parsed.len());
        let removed = self.items.splice(first..window.end - after, parsed).collect();

        let origin = self.starts[window.start];
        for start in &mut self.starts[window.end..] {
            *start = start.wrapping_add(shift);
        }
        self.starts.splice(window, (0..cut.len()).map(|index| origin + cut.start(index)));

        let splice = Splice { first, removed, inserted };
        self.follow(&splice);
        splice
    }

    fn follow(&mut self, splice: &Splice) {
        let items = &self.items;
        self.with_errors.follow(splice, |id| !items[id.index()].errors.is_empty());
        self.tuple_parts.follow(splice, |id| lam::is_tuple_part(&items[id.index()]));
    }
}

fn has_unclosed_comment(item: &Item) -> bool {
    item.errors.iter().any(|error| error.kind == ErrorKind::UnclosedComment)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edit(file: &mut SourceFile, text: &mut String, range: Range<usize>, with: &str) -> Splice {
        text.replace_range(range.clone(), with);
        file.edit(Span::new(range.start, range.end), with.len(), |part| text[part].into())
    }

    fn edits_equal_a_fresh_parse(language: Language, start: &str, pieces: &[&str]) {
        for seed in 0..400 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut text = start.to_owned();
            let mut file = SourceFile::parse(&text, language);
            for _ in 0..60 {
                let from = random.usize(..=text.len());
                let length = [0, 0, 0, 1, 1, 4, 30][random.usize(..7)];
                let (before, piece) = (text.clone(), pieces[random.usize(..pieces.len())]);
                edit(&mut file, &mut text, from..before.len().min(from + length), piece);
                let fresh = SourceFile::parse(&text, language);
                assert_eq!(
                    (&file.items, &file.starts),
                    (&fresh.items, &fresh.starts),
                    "{before:?} to {text:?}"
                );
                assert!(file.errors().eq(fresh.errors()), "{before:?} to {text:?}");
            }
        }
    }

    #[test]
    fn edits_of_lams_equal_a_fresh_parse() {
        let start = "// doc\nf(x, y) = (x, y)\n  & g(y);\ng(x) = f(x, t) /* c */ h() = 0,\nk(a) = 0\nl(a) = 0\nmain = h()\n";
        let pieces = [
            "",
            "",
            "(",
            ")",
            ",",
            ";",
            "=",
            "\n",
            "\r",
            " ",
            "/*",
            "*/",
            "*",
            "/",
            "//",
            "#",
            "&",
            "0",
            "main",
            "x",
            "f(x)",
            "\ng(y) = ",
            ", (a, b)",
            "@",
            "$",
            "1",
        ];
        edits_equal_a_fresh_parse(Language::Lam, start, &pieces);
    }

    #[test]
    fn edits_of_contracts_equal_a_fresh_parse() {
        let start = "\"A.m\": 'a[]() -> 'r { ('a,'b) }\n// doc\n\"A.n\": 'a[ f: 'b ]() -> 'r < 0 , () >\n\
                     \"B.n\": 'a() -> 'r { 0 } \"B.m\": 'a() -> 'r { 0 }\n\"Main.main\": A!m: 'a[]() -> 'r\n";
        let pieces = [
            "", "", "(", ")", "\"", "\"C.m\":", "\n", "/*", "*/", "//", ";", "'a", "[", "]", "{", "}", "#",
            "x",
        ];
        edits_equal_a_fresh_parse(Language::Contracts, start, &pieces);
    }

    #[test]
    fn an_edit_parses_only_what_it_touches() {
        let mut text: String = (0..100).map(|n| format!("f{n}(x) = (x, y)\n")).collect();
        let mut file = SourceFile::parse(&text, Language::Lam);
        let body = text.find("f50").unwrap() + "f50(x) = ".len();
        assert_eq!(edit(&mut file, &mut text, body..body, "((").inserted, 1);
        let line = text.find("f20").unwrap();
        let splice = edit(&mut file, &mut text, line..line, "new() = 0\n");
        assert_eq!((splice.removed.len(), splice.inserted), (0, 1));
    }
}
