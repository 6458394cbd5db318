//! What stands before the cursor. It is read from tokens, since half-typed text has no useful tree.

use lam_base::{Place, Span};

use crate::parsing::{Item, Lexicon, Lexis, Token, Tree};
use crate::{ItemId, ParsedFile, Template, Typing};

pub struct Cursor<'a, T, L: Lexis = Lexicon> {
    /// The item that is being typed.
    pub id: ItemId,
    pub item: &'a Item<T, L>,
    /// Its tokens before the word, without comments.
    pub before: Vec<Token<L::Kind>>,
    /// The word under the cursor. It is empty if none has been started.
    pub word: Place,
    /// The part of the word before the cursor.
    pub typed: &'a str,
    /// The text after the word.
    pub rest: &'a str,
    /// Whether the word is all that its line holds.
    is_alone: bool,
}

impl<'a, T: Tree, L: Lexis> Cursor<'a, T, L> {
    /// Nothing in a comment. A word consists of what can go on a name, and of the `marks`.
    pub fn new(file: &'a ParsedFile<T, L>, offset: u32, marks: &[char]) -> Option<Self> {
        let mut id = file.item_at(offset);
        let (item, at) = (&file[id], offset - file.start(id));
        let (left, right) = item.text.split_at_checked(at as usize)?;
        let in_word = |c| marks.contains(&c) || file.lexicon().continues_name(c);
        let typed = &left[left.trim_end_matches(in_word).len()..];
        let rest = if typed.is_empty() { right } else { right.trim_start_matches(in_word) };
        let word = Span::new(left.len() - typed.len(), item.text.len() - rest.len());

        let beside =
            [left[..word.start as usize].rsplit(['\n', '\r']).next(), rest.split(['\n', '\r']).next()];
        let is_alone = beside.into_iter().flatten().all(|text| text.trim().is_empty());

        let mut before = Vec::new();
        for token in item.tokens_and_comments().take_while(|token| token.span.start < at) {
            let is_closed = |comment: &str| comment.starts_with("/*") && comment.ends_with("*/");
            if token.kind != L::COMMENT {
                before.extend((token.span.end <= word.start).then_some(token));
            } else if at < token.span.end + u32::from(!is_closed(&item.text[token.span])) {
                return None;
            }
        }
        let word = file.place(id, word);
        // The blank lines after an unfinished definition are the start of the next item.
        if let Some(previous) = file.item_before(id).filter(|_| before.is_empty() && typed.is_empty()) {
            (id, before) = (previous, file[previous].tokens());
        }
        Some(Self { id, item: &file[id], before, word, typed, rest, is_alone })
    }

    /// Whether a comma follows the word, as it follows the first name of a pair.
    pub fn is_before_comma(&self) -> bool {
        self.rest.trim_start().starts_with(',')
    }

    /// Offers the forms of a definition, if the word has a line to itself outside all brackets.
    pub fn new_definition(&self, templates: &'static [Template]) -> Option<Typing<'a>> {
        let depth: isize = self.before.iter().map(|token| L::nesting(token.kind)).sum();
        (self.is_alone && depth <= 0).then_some(Typing {
            item: self.id,
            word: self.word,
            typed: self.typed,
            allows_name: false,
            function_prefix: None,
            has_arguments: false,
            templates,
        })
    }
}
