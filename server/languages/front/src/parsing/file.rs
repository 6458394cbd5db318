//! A parsed file, and how it follows an edit.

use std::borrow::Cow;
use std::ops::{Index, Range};
use std::sync::Arc;

use lam_base::{FileId, Fix, Span};
use rayon::prelude::*;

use super::{Cut, ErrorKind, Item, ItemId, ItemSet, Lexicon, Lexis, Splice, SyntaxError, Tokens, Tree};

/// From this many items on, parsing on all cores pays for waking them.
const ITEMS_FOR_PARALLEL_PARSING: usize = 1000;

type ItemList<T, L> = Vec<Arc<Item<T, L>>>;

type ParseItems<T, L> = fn(&Cut<L>, Range<usize>, bool) -> ItemList<T, L>;

/// How to parse a language whose items have trees of the type `T`.
pub struct Syntax<T: 'static, L: Lexis = Lexicon> {
    pub lexicon: &'static L,
    /// The first token of every item but the first. To decide that, it may not look back past the
    /// start of the current item, since an edit cuts only a window of the file again.
    pub item_starts: fn(&Tokens<L::Kind>) -> Vec<usize>,
    /// Parses some items with [`Cut::parse_each`]. The flag says that the file has only one.
    pub parse: ParseItems<T, L>,
    /// The errors of the items that [involve others](Tree::involves_others), with spans of the file.
    pub errors_among: fn(&SourceFile<T, L>, &ItemSet) -> Vec<SyntaxError>,
}

/// The items of a file. There is at least one, and their texts add up to the file's.
pub struct SourceFile<T: 'static, L: Lexis = Lexicon> {
    syntax: &'static Syntax<T, L>,
    items: ItemList<T, L>,
    starts: Vec<u32>,
    with_errors: ItemSet,
    involving_others: ItemSet,
}

// Deriving it would ask for trees that can be cloned, and they are shared instead.
impl<T, L: Lexis> Clone for SourceFile<T, L> {
    fn clone(&self) -> Self {
        Self {
            syntax: self.syntax,
            items: self.items.clone(),
            starts: self.starts.clone(),
            with_errors: self.with_errors.clone(),
            involving_others: self.involving_others.clone(),
        }
    }
}

impl<T, L: Lexis> Index<ItemId> for SourceFile<T, L> {
    type Output = Item<T, L>;

    fn index(&self, item: ItemId) -> &Item<T, L> {
        &self.items[item.index()]
    }
}

impl<T: Tree, L: Lexis> Syntax<T, L> {
    fn cut<'a>(&self, text: &'a str) -> Cut<'a, L> {
        Cut::new(text, self.lexicon, self.item_starts)
    }

    fn parse_on_all_cores(&self, cut: &Cut<L>, items: Range<usize>, alone: bool) -> ItemList<T, L> {
        if items.len() < ITEMS_FOR_PARALLEL_PARSING {
            return (self.parse)(cut, items, alone);
        }
        let starts: Vec<_> = items.clone().step_by(ITEMS_FOR_PARALLEL_PARSING / 4).collect();
        let batch = |start: usize| {
            (self.parse)(cut, start..items.end.min(start + ITEMS_FOR_PARALLEL_PARSING / 4), alone)
        };
        starts.into_par_iter().flat_map_iter(batch).collect()
    }
}

impl<T: Tree, L: Lexis> SourceFile<T, L> {
    /// Parses a text of at most [`MAX_FILE_SIZE`](lam_base::MAX_FILE_SIZE) bytes.
    pub fn parse(text: &str, syntax: &'static Syntax<T, L>) -> Self {
        let cut = syntax.cut(text);
        let mut file = Self {
            syntax,
            items: syntax.parse_on_all_cores(&cut, 0..cut.len(), cut.len() == 1),
            starts: (0..cut.len()).map(|index| cut.start(index)).collect(),
            with_errors: ItemSet::default(),
            involving_others: ItemSet::default(),
        };
        file.follow(&file.as_splice());
        file
    }

    /// The change from no items at all to this file.
    pub fn as_splice(&self) -> Splice {
        Splice { first: 0, removed: Vec::new(), inserted: self.items.len() }
    }

    pub(crate) fn lexicon(&self) -> &'static L {
        self.syntax.lexicon
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ItemId> + ExactSizeIterator + use<T, L> {
        (0..self.items.len()).map(ItemId::new)
    }

    /// An edit that leaves an item alone leaves this pointer the same.
    pub fn shared(&self, item: ItemId) -> &Arc<Item<T, L>> {
        &self.items[item.index()]
    }

    pub fn item_at(&self, offset: u32) -> ItemId {
        ItemId::new(self.starts.partition_point(|&start| start <= offset) - 1)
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
            self[id].errors.iter().map(move |error| error.clone().shifted(self.start(id)))
        });
        own.chain((self.syntax.errors_among)(self, &self.involving_others))
    }

    /// The fixes of one of [`Self::errors`].
    pub(crate) fn fixes(&self, error: &SyntaxError, file: FileId) -> Vec<Fix> {
        let id = self.item_at(error.span.start);
        error.repairs.iter().map(|repair| repair.to_fix(&self[id].text, file.point(self.start(id)))).collect()
    }

    /// Follows the replacement of the bytes `replaced` by `length` others. `read` gives parts of the new text.
    ///
    /// Typing in the second of the items `a b c d` cuts the window `a b c` again. If `a` and `c` come
    /// out as they were, only `b` is parsed. If the edit opened a comment that swallows `c`, the
    /// window doubles towards `d` and is cut again.
    pub fn edit<'a>(
        &mut self,
        replaced: Span,
        length: usize,
        read: impl Fn(Range<usize>) -> Cow<'a, str>,
    ) -> Splice {
        let count = self.items.len();
        let shift = (length as u32).wrapping_sub(replaced.end - replaced.start);
        let touched = self.item_at(replaced.start).index()..self.item_at(replaced.end).index() + 1;

        // Cut a window anew, and widen it until the untouched items at each end come out as they were.
        let mut window = touched.start.saturating_sub(L::MARGIN)..count.min(touched.end + L::MARGIN);
        loop {
            let origin = self.starts[window.start];
            let end = self.starts[window.end - 1] + self.items[window.end - 1].text.len() as u32;
            let text = read(origin as usize..end.wrapping_add(shift) as usize);
            let cut = self.syntax.cut(&text);
            let wider = self.widened(&window, &text, &cut);
            if wider == window {
                return self.replace(window, &cut, shift);
            }
            window = wider;
        }
    }

    fn widened(&self, window: &Range<usize>, text: &str, cut: &Cut<L>) -> Range<usize> {
        let mut wider = window.clone();
        let margin = L::MARGIN.min(window.len()).min(cut.len());
        let differs = |old: usize, new: usize| *self.items[old].text != *cut.text(new);
        if (0..margin).any(|index| differs(window.start + index, index)) {
            wider.start = window.start.saturating_sub(window.len());
        }
        if (1..=margin).any(|back| differs(window.end - back, cut.len() - back)) {
            wider.end = self.items.len().min(window.end + window.len());
        }
        if cut.has_opener()
            && let Some(closer) = self.items[window.end..].iter().position(|item| L::has_closer(&item.text))
        {
            wider.end = wider.end.max(window.end + closer + L::MARGIN).min(self.items.len());
        }
        if let Some(opener) = self.with_errors.iter().find(|&id| has_opener(&self[id]))
            && (L::has_closer(text)
                || self.items[window.clone()].iter().any(|item| L::has_closer(&item.text)))
        {
            wider.start = wider.start.min(opener.index().saturating_sub(L::MARGIN));
        }
        wider
    }

    fn replace(&mut self, window: Range<usize>, cut: &Cut<L>, shift: u32) -> Splice {
        let alone = window.len() == self.items.len() && cut.len() == 1;
        let reusable = if alone || self.items.len() == 1 { 0 } else { window.len().min(cut.len()) };
        let same = |old: usize, new: usize| *self.items[old].text == *cut.text(new);
        let before = (0..reusable).take_while(|&index| same(window.start + index, index)).count();
        let after =
            (1..=reusable - before).take_while(|&back| same(window.end - back, cut.len() - back)).count();

        let parsed = self.syntax.parse_on_all_cores(cut, before..cut.len() - after, alone);
        let (first, inserted) = (window.start + before, parsed.len());
        let removed = self.items.splice(first..window.end - after, parsed);
        let removed = removed.map(|item| Some(item.name()?.0.into())).collect();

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
        self.involving_others
            .follow(splice, |id| items[id.index()].tree.as_ref().is_some_and(T::involves_others));
    }
}

fn has_opener<T, L>(item: &Item<T, L>) -> bool {
    item.errors.iter().any(|error| error.kind == ErrorKind::Unclosed)
}
