//! What a file declares, found without parsing it. Searches of folders use this.

use compact_str::CompactString;
use lam_front::parsing::{Lexis, Tokens, composed};

use super::boundaries::item_starts;
use super::tokens::AbsToken::{self, *};
use super::tokens::shapes::{LONGEST_LOOK, after_annotations};
use super::tokens::{AbsLexer, AbsLexicon};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FileOutline {
    pub modules: Vec<CompactString>,
    /// The modules that it imports or exports from.
    pub imported_modules: Vec<CompactString>,
    pub deltas: Vec<CompactString>,
    pub products: Vec<CompactString>,
    /// The modules that its deltas name, in `uses` or before the name of what they change.
    pub changed_modules: Vec<CompactString>,
    pub has_main: bool,
    pub has_product_line: bool,
    pub has_new_cog: bool,
}

pub fn outline(text: &str) -> FileOutline {
    let (tokens, _) = AbsLexicon.lex(text);
    let has_new_cog = tokens.kinds.windows(2).any(|pair| pair == [New, Cog]);
    let mut outline = FileOutline { has_new_cog, ..FileOutline::default() };
    let mut first = 0;
    for end in item_starts(&tokens).into_iter().chain([tokens.kinds.len()]) {
        outline.add(&tokens, first, end);
        first = end;
    }
    for names in [&mut outline.imported_modules, &mut outline.changed_modules] {
        names.sort_unstable();
        names.dedup();
    }
    outline
}

impl FileOutline {
    fn add(&mut self, tokens: &Tokens<AbsToken>, first: usize, end: usize) {
        let kinds = &tokens.kinds[first..end];
        let keyword = first + kinds.len().min(LONGEST_LOOK) - after_annotations(kinds).len();
        match tokens.kind(keyword) {
            Some(Module) => self.modules.extend(name_at(tokens, keyword + 1)),
            Some(Import | Export) => self.imported_modules.extend(modules_named(tokens, keyword, end)),
            Some(Product) => self.products.extend(name_at(tokens, keyword + 1)),
            Some(ProductLine) => self.has_product_line = true,
            Some(OpenBrace) => self.has_main = true,
            Some(Delta) => {
                self.deltas.extend(name_at(tokens, keyword + 1));
                self.changed_modules.extend((keyword..end).filter_map(|index| changed_module(tokens, index)));
            }
            _ => {}
        }
    }
}

/// The module after `from`, or else the qualifiers in a list of names.
fn modules_named(tokens: &Tokens<AbsToken>, keyword: usize, end: usize) -> Vec<CompactString> {
    if let Some(from) = (keyword..end).find(|&index| tokens.kinds[index] == From) {
        return name_at(tokens, from + 1).into_iter().collect();
    }
    let before_names = (keyword..end).filter(|&index| matches!(tokens.kinds[index], Import | Comma));
    before_names.filter_map(|index| qualifier_at(tokens, index + 1)).collect()
}

fn changed_module(tokens: &Tokens<AbsToken>, index: usize) -> Option<CompactString> {
    match tokens.kinds[index] {
        Uses => name_at(tokens, index + 1),
        Class | Interface | Data | Type | Exception | Trait => qualifier_at(tokens, index + 1),
        // A function's name follows its type.
        Upper | Greater if tokens.kind(index + 1) == Some(Upper) => qualifier_at(tokens, index + 1),
        _ => None,
    }
}

fn name_at(tokens: &Tokens<AbsToken>, first: usize) -> Option<CompactString> {
    tokens.kind(first).filter(|&kind| kind == Upper)?;
    let mut last = first;
    while let [Upper, Dot, Upper | Lower, ..] = tokens.kinds[last..] {
        last += 2;
    }
    Some(tokens.spans[first..=last].iter().map(|&span| composed(&tokens.text[span])).collect())
}

fn qualifier_at(tokens: &Tokens<AbsToken>, first: usize) -> Option<CompactString> {
    Some(name_at(tokens, first)?.rsplit_once('.')?.0.into())
}

/// How many tokens at the start of a text are searched for a sign of ABS.
const SEARCHED_TOKENS: usize = 10_000;

/// Whether a text looks like ABS, even if its first lines are wrong. Other tools use the extension `.abs` too.
pub fn has_header(text: &str) -> bool {
    let is_sign = |kinds: &[AbsToken]| {
        matches!(
            kinds,
            [Module, Upper, Semicolon | Dot]
                | [Class | Interface, Upper, OpenBrace | Implements | Extends]
                | [New, Upper, OpenParen]
                | [Dot, Get, Semicolon]
        )
    };
    // An unclosed comment hides every token, but not the lines.
    let is_header = |line: &str| line.starts_with("module ") && line.contains(';');
    let kinds = || AbsLexer::new(text).map(|token| token.kind).take(SEARCHED_TOKENS).collect::<Vec<_>>();
    starts_with_a_declaration(text)
        || kinds().windows(3).any(is_sign)
        || text.lines().take(SEARCHED_TOKENS).any(is_header)
}

fn starts_with_a_declaration(text: &str) -> bool {
    let kinds = AbsLexer::new(text).map(|token| token.kind).filter(|&kind| kind != Comment);
    let kinds: Vec<_> = kinds.take(LONGEST_LOOK).collect();
    matches!(
        after_annotations(&kinds),
        [Module, Upper, Semicolon | Dot | Import | Export | Class | Interface | Data | Def | Type, ..]
            | [Delta | ProductLine | Product, Upper, Semicolon | OpenParen | OpenBrace | Equals, ..]
            | [Root | Extension, Upper, OpenBrace, ..]
            | [Class | Interface, Upper, OpenBrace | OpenParen | Implements | Extends, ..]
            | [Import, Star, From, Upper, ..]
            | [Data | Type, Upper, Equals | Less, ..]
            | [Def, Upper, Lower | Less, ..]
    )
}
