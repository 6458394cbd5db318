//! What could be typed at a cursor, and which call it is in.

use std::rc::Rc;

use lam_base::{Point, Span};
use lam_front::{Cursor, Declared, Items, Suggestions, WordKind};

use super::catalogue::built_in;
use super::declarations::ALL_SPACES;
use super::scope::Meanings;
use super::unparsed::{Lexeme, is_small_name, open_bracket, qualifier_start};
use super::walker::Walker;
use crate::names::space::Space;
use crate::syntax::AbsLexicon;
use crate::syntax::AbsToken::*;
use crate::syntax::tree::{Declaration, Expression, ExpressionKind};

impl<'a> Walker<'a, '_> {
    /// Reads the item that is being typed, and stops at the cursor. Also gives the place from which
    /// variables are seen: the end of the last token, since an open block ends there.
    fn stop_at(&mut self, cursor: Point) -> Option<(Cursor<'a, Declaration, AbsLexicon>, Span)> {
        let files = &self.scope.catalogue.loaded.files;
        let parsed = &files.member(cursor.file)?.file.parsed;
        let found = Cursor::new(parsed, cursor.offset, &[])?;
        let (start, end) = (parsed.origin(found.id), found.before.last().map_or(0, |last| last.span.end));
        let is_in_text = found.item.tokens().iter().any(|token| {
            let Span { start: first, end: last } = token.span.shifted(start.offset);
            match token.kind {
                Quoted | Template | TemplateStart | TemplateMiddle | TemplateEnd => {
                    first < cursor.offset && cursor.offset < last
                }
                Bad | Integer | Float => first < cursor.offset && cursor.offset <= last,
                _ => false,
            }
        });
        self.mentions(files.at(start));
        self.return_to(end);
        (!is_in_text).then_some((found, Span { start: end, end }))
    }

    pub(crate) fn suggestions(&mut self, cursor: Point) -> Option<Suggestions<'a>> {
        let (Cursor { before, word, typed, rest, .. }, at) = self.stop_at(cursor)?;
        let first = qualifier_start(&before);
        let qualifier: String = before[first..].iter().map(|token| &self.text.text[token.span]).collect();
        let visible = |spaces: &[Space]| {
            let modules = self.scope.enclosure.modules.iter();
            modules
                .flat_map(|&module| self.scope.catalogue.visible(module, &qualifier, spaces))
                .collect::<Vec<_>>()
        };
        let in_header =
            before.iter().rev().take_while(|token| matches!(token.kind, Upper | Dot | Comma)).count();
        let leader = before[..before.len() - in_header].last().map(|token| token.kind);
        let mut names = match (before[..first].last().map(|token| token.kind), self.receiver(&before)) {
            (mark, Some(receiver)) => self.members(&receiver, mark == Some(Dot), at),
            (Some(New | Local | Cog), _) => visible(&[Space::Class]),
            (Some(From), _) if qualifier.is_empty() => self.scope.catalogue.all_modules(),
            (Some(Uses), _) => [visible(&[Space::Trait]), self.scope.catalogue.all_modules()].concat(),
            // A new name is being declared, or the dot follows a number.
            (Some(Upper | Module | Class | Interface | Data | Type | From | Dot), _) => Vec::new(),
            _ if matches!(leader, Some(Implements | Extends | As)) => {
                visible(&[Space::Type]).into_iter().filter(|it| it.kind == WordKind::Interface).collect()
            }
            _ if matches!(leader, Some(Import | Export)) => {
                visible(&ALL_SPACES).iter().map(|it| built_in(it.kind, it.name, it.header)).collect()
            }
            _ => {
                let globals =
                    visible(&[Space::Function, Space::PartialFunction, Space::Type, Space::Constructor]);
                if qualifier.is_empty() { [self.variables(at), globals].concat() } else { globals }
            }
        };
        let mut seen = rustc_hash::FxHashSet::default();
        let is_value = |kind| matches!(kind, WordKind::Variable | WordKind::Parameter | WordKind::Field);
        names.retain(|it| seen.insert((it.name, (!is_value(it.kind)).then_some(it.kind as u8))));
        Some(Suggestions {
            word,
            typed,
            has_arguments: rest.trim_start_matches(' ').starts_with(['(', '[']),
            names,
        })
    }

    /// The nearest first.
    fn variables(&self, at: Span) -> Meanings<'a> {
        let mut locals: Vec<_> =
            self.scope.locals.values().flatten().filter(|it| it.is_visible_at(at)).collect();
        locals.sort_by_key(|local| std::cmp::Reverse(local.declared.name_place()));
        locals.into_iter().map(|local| local.declared.clone()).chain(self.all_fields()).collect()
    }

    fn all_fields(&self) -> impl Iterator<Item = Rc<Declared<'a>>> {
        self.scope.enclosure.roster.fields.values().flatten().map(|field| field.declared.clone())
    }

    fn members(&self, receiver: &Expression, is_dot: bool, at: Span) -> Meanings<'a> {
        let ty = self.scope.type_of(receiver, at).definition;
        let name =
            ty.and_then(|id| self.scope.catalogue.table.get(id).tree()?.name()).map(|name| name.last());
        if matches!(name, Some("Fut" | "Destiny")) {
            return is_dot
                .then(|| built_in(WordKind::Method, "get", "keeps the cog until the value is there"))
                .into_iter()
                .collect();
        }
        let own = self.scope.members_of(receiver, at);
        let methods =
            own.as_deref().unwrap_or_else(|| self.scope.all_methods(false)).methods.values().flatten();
        let has_fields = is_dot && receiver.kind == ExpressionKind::This;
        self.all_fields().filter(|_| has_fields).chain(methods.cloned()).collect()
    }

    pub(crate) fn call_around(&mut self, cursor: Point) -> Option<(Rc<Declared<'a>>, usize)> {
        let (Cursor { before, .. }, _) = self.stop_at(cursor)?;
        let mut tokens = &before[..];
        loop {
            let mut open = open_bracket(tokens)?;
            let (is_call, mut active) = (tokens[open].kind == OpenParen, commas(&tokens[open + 1..]));
            // The second list of a partial function goes on from the first.
            if let [inner @ .., Lexeme { kind: CloseParen, .. }] = &tokens[..open] {
                open = open_bracket(inner)?;
                active += commas(&inner[open + 1..]) + usize::from(open + 1 < inner.len());
            }
            tokens = &tokens[..open];
            match tokens {
                // This is the header of a method or a class.
                [.., Lexeme { kind: Upper | Class, .. }, Lexeme { kind: Upper | Lower, .. }] => return None,
                [.., last] if is_call && (last.kind == Upper || is_small_name(last.kind)) => {
                    let callee = self.guess(tokens, Some(OpenParen)).into_iter().next()?;
                    return callee.parameters.is_some().then_some((callee, active));
                }
                _ => {}
            }
        }
    }
}

/// Those outside all brackets.
fn commas(tokens: &[Lexeme]) -> usize {
    let mut depth = 0;
    let is_outer = |token: &&Lexeme| {
        depth += token.kind.nesting();
        depth == 0 && token.kind == Comma
    };
    tokens.iter().filter(is_outer).count()
}
