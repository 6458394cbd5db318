//! A text with its trees and its program, which all follow edits.

use std::sync::OnceLock;

use lam_analysis::{Analysis, Cancelled, Control};
use lam_model::{Changes, FunctionId, Model, Program};
use lam_syntax::{Item, ItemId, ItemSet, Language, MAX_FILE_SIZE, SourceFile, Span};

use crate::Text;
use crate::completion::FunctionIndex;
use crate::lints::has_lint;

/// From this many bytes on, a second core pays for waking it.
const PARALLEL_SIZE: usize = 1 << 18;

#[derive(Clone, Debug)]
pub struct Document {
    /// Made from the items when it is first needed, which checking a clean file never does.
    text: OnceLock<Text>,
    /// Empty while the text is too large to parse.
    pub(crate) file: SourceFile,
    pub(crate) model: Model,
    /// The items that have a warning which their own text shows.
    pub(crate) suspicious: ItemSet,
    pub(crate) function_index: FunctionIndex,
}

/// The first half of [`Document::new`], for those who time the two.
pub struct Parsed<'a> {
    text: &'a str,
    file: SourceFile,
}

impl<'a> Parsed<'a> {
    pub fn new(text: &'a str, language: Language) -> Self {
        Self { text, file: SourceFile::parse(if text.len() > MAX_FILE_SIZE { "" } else { text }, language) }
    }

    pub fn resolve(self) -> Document {
        let Self { text, file } = self;
        let resolve = || Model::new(&file);
        let lint = || file.ids().filter(|&item| has_lint(&file[item], file.language())).collect();
        let (model, suspicious) =
            if text.len() < PARALLEL_SIZE { (resolve(), lint()) } else { rayon::join(resolve, lint) };
        let text = if text.len() > MAX_FILE_SIZE { Text::new([text]).into() } else { OnceLock::new() };
        Document { text, file, model, suspicious, function_index: FunctionIndex::default() }
    }
}

impl Document {
    pub fn new(text: &str, language: Language) -> Self {
        Parsed::new(text, language).resolve()
    }

    pub fn text(&self) -> &Text {
        self.text.get_or_init(|| Text::new(self.file.ids().map(|item| &*self.file[item].text)))
    }

    pub fn language(&self) -> Language {
        self.file.language()
    }

    pub(crate) fn is_too_large(&self) -> bool {
        self.text.get().is_some_and(|text| text.whole().range().len() > MAX_FILE_SIZE)
    }

    /// Replaces a span that starts and ends between characters, and tells how many definitions were parsed.
    pub fn edit(&mut self, span: Span, new: &str) -> usize {
        self.edit_together([()], |_, ()| (span, new))
    }

    /// Makes edits in turn, each on the text as the one before left it, and then parses once: from the
    /// first place that changed to the last. The text is right even if the parsing panics.
    pub fn edit_together<'a, E>(
        &mut self,
        edits: impl IntoIterator<Item = E>,
        locate: impl Fn(&Text, E) -> (Span, &'a str),
    ) -> usize {
        let (was_too_large, old_end) = (self.is_too_large(), self.text().whole().end);
        let text = self.text.get_mut().expect("it has just been read");
        // How many bytes no edit has touched, at the start and at the end.
        let (mut head, mut tail) = (old_end, old_end);
        for edit in edits {
            let (span, new) = locate(text, edit);
            (head, tail) = (head.min(span.start), tail.min(text.whole().end - span.end));
            text.replace(span, new);
        }
        let whole = text.whole();
        if whole.range().len() > MAX_FILE_SIZE {
            *self = Self { text: text.clone().into(), ..Self::new("", self.language()) };
            return 0;
        }
        if was_too_large {
            *self = Self::new(&text.slice(whole), self.file.language());
            return self.file.ids().len();
        }
        let replaced = Span { start: head, end: head.max(old_end - tail) };
        let length = replaced.range().len() + whole.range().len() - old_end as usize;
        let splice = self.file.edit(replaced, length, |range| text.slice(Span::new(range.start, range.end)));
        self.model.update(&self.file, &splice);
        self.suspicious.follow(&splice, |item| has_lint(&self.file[item], self.file.language()));
        self.function_index.follow(&self.file, &self.model, &splice);
        splice.inserted().len()
    }

    /// What the edits since the last call of this have changed, for [`Self::analyse`].
    pub fn take_changes(&mut self) -> Changes {
        self.model.take_changes()
    }

    /// Brings an analysis up to date. It has taken the changes in even if it is cancelled.
    pub fn analyse(
        &self,
        analysis: &mut Analysis,
        changes: Changes,
        control: &Control,
    ) -> Result<(), Cancelled> {
        analysis.follow(self.program(), changes);
        analysis.run(self.program(), control)
    }

    /// A new analysis that knows the calls and recursions, but has not run.
    pub fn outline(&self, budget: u64) -> Analysis {
        let mut analysis = Analysis::new(budget);
        analysis.follow(self.program(), Changes::everything());
        analysis
    }

    /// A new analysis, run to its end unless it is cancelled.
    pub fn analysed(&self, budget: u64, control: &Control) -> Analysis {
        let mut analysis = Analysis::new(budget);
        // `is_finished` tells the same.
        let _ = self.analyse(&mut analysis, Changes::everything(), control);
        analysis
    }

    pub(crate) fn program(&self) -> &Program {
        self.model.program()
    }

    /// The name of a function as the file has it. Both halves of a method have the method's.
    pub(crate) fn name_of(&self, function: FunctionId) -> &str {
        self.item_name(self.model.item(function)).0
    }

    /// What an item defines, and where in the file to point at it.
    pub(crate) fn item_name(&self, item: ItemId) -> (&str, Span) {
        let (name, span) = self.file[item].name().unwrap_or(("", self.file[item].span()));
        (name, self.file.locate(item, span))
    }

    /// The item under a cursor, and the cursor's offset in it.
    pub(crate) fn item_at(&self, offset: u32) -> (ItemId, &Item, u32) {
        let id = self.file.item_at(offset);
        (id, &self.file[id], offset - self.file.start(id))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DEFAULT_BUDGET;

    /// How many definitions an edit in the middle of a file parses and summarises.
    fn work(definitions: usize, typed: &str) -> (usize, usize) {
        let line = |k: usize| format!("f{k}(x, y) = (x, y) & f{}(x, y)\n", (k + 1).min(definitions - 1));
        let text: String = (0..definitions).map(line).collect();
        let mut document = Document::new(&text, Language::Lam);
        let (mut analysis, control) = (Analysis::new(DEFAULT_BUDGET), Control::default());
        let changes = document.take_changes();
        document.analyse(&mut analysis, changes, &control).unwrap();

        let end = document.text().line(definitions as u32 / 2).end;
        let parsed = document.edit(Span { start: end, end }, typed);
        let changes = document.take_changes();
        document.analyse(&mut analysis, changes, &control).unwrap();
        (parsed, analysis.summarised())
    }

    #[test]
    fn adding_or_removing_a_method_leaves_the_others_alone() {
        let line = |k: usize| {
            format!("\"C.m{k}\": 'a[]('b[]) -> 'r {{ C!m{}: 'b[]('c[]) -> 'v.('a,'b) }}\n", (k + 1) % 50)
        };
        let mut document = Document::new(&(0..50).map(line).collect::<String>(), Language::Contracts);
        let (mut analysis, added) = (Analysis::new(DEFAULT_BUDGET), line(70));
        let mut work = |span, text| {
            document.edit(span, text);
            let changes = document.take_changes();
            document.analyse(&mut analysis, changes, &Control::default()).unwrap();
            analysis.summarised()
        };
        assert_eq!(work(Span::default(), ""), 100);
        assert_eq!(work(Span::default(), &added), 2);
        assert_eq!(work(Span::new(0, added.len()), ""), 0);
    }

    #[test]
    fn names_are_one_in_any_normal_form() {
        let (one, two) = ("\u{e9}\u{304c}", "e\u{301}\u{304b}\u{3099}");
        for source in [
            format!("{one}({two}, y) = ({one}, y)\nmain = {two}(a, b) & {one}(b, a)"),
            format!(
                "\"C.{two}\": 'x[{one}: '{two}]() -> 'r {{ ('x,'{one}) }}\n\"Main.main\": C!{one}: 'a[{two}: 'a]() -> 'r"
            ),
        ] {
            let crate::fixture::Fixture { document, analysis, .. } = crate::fixture::Fixture::new(&source);
            assert_eq!(document.report(&analysis).verdict.as_str(), "circular", "{source}");
            let header = source.find(['e', '\u{e9}']).unwrap() as u32;
            assert!(document.references(header).len() > 1, "{source}");
        }
    }

    #[test]
    fn the_work_for_an_edit_does_not_grow_with_the_file() {
        for definitions in [20, 2000] {
            assert_eq!(work(definitions, " // Why."), (1, 0));
            assert_eq!(work(definitions, " & (x, t)"), (1, 1));
            assert_eq!(work(definitions, " & (t, t)"), (1, 1));
            assert_eq!(work(definitions, "\ng(x) = f3(x, t)"), (1, 1));
            // The caller is summarised again, and finds that its own summary stays.
            assert_eq!(work(definitions, " & ("), (1, 2));
        }
    }
}
