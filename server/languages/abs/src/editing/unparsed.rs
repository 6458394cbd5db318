//! The names in text that has a syntax error, read from its tokens.

use lam_base::Span;
use lam_front::parsing::{Lexis, Token};
use lam_front::{Declared, Usage, WordKind};
use rustc_hash::FxHashSet;

use super::catalogue::built_in;
use super::scope::Meanings;
use super::walker::Walker;
use crate::names::space::Space;
use crate::syntax::AbsToken::{self, *};
use crate::syntax::tree::{
    DeclarationKind, EffectKind, Expression, ExpressionKind, Identifier, StatementKind,
};
use crate::syntax::{AbsItem, AbsLexicon, AbsSource, SYNTAX};

/// How many tokens a look back for an opening bracket may pass.
const LONGEST_LOOK_BACK: usize = 400;

pub(super) type Lexeme = Token<AbsToken>;

pub(super) fn is_small_name(kind: AbsToken) -> bool {
    kind == Lower || AbsToken::SOFT_KEYWORDS.contains(&kind)
}

/// The bracket that is still open after some tokens of one statement.
pub(super) fn open_bracket(tokens: &[Lexeme]) -> Option<usize> {
    let mut depth = 0;
    let near = (0..tokens.len()).rev().take(LONGEST_LOOK_BACK);
    near.take_while(|&index| !matches!(tokens[index].kind, Semicolon | OpenBrace | CloseBrace)).find(
        |&index| {
            depth += tokens[index].kind.nesting();
            depth > 0
        },
    )
}

/// Where the `A.B.` at the end of some tokens starts.
pub(super) fn qualifier_start(tokens: &[Lexeme]) -> usize {
    let pairs = tokens.rchunks_exact(2).take_while(|pair| (pair[0].kind, pair[1].kind) == (Upper, Dot));
    tokens.len() - 2 * pairs.count()
}

impl<'a> Walker<'a, '_> {
    /// Finds each `Type name` in a part that could not be read, so that the code below still knows the variable.
    pub(super) fn declare_unparsed(&mut self, span: Span, end: u32) {
        let (text, (tokens, _)) = (self.text, AbsLexicon.lex(&self.text.text[span]));
        for index in 1..tokens.kinds.len() {
            let [before, word] = [index - 1, index].map(|index| tokens.spans[index].shifted(span.start));
            let is_typed = matches!(
                tokens.kinds[index - 1..],
                [Upper | Greater, Lower, Equals, ..] | [Upper, Lower, CloseParen | Semicolon, ..]
            );
            let Some(place) = text.place(word).filter(|_| is_typed) else { continue };
            let header = if tokens.kinds[index - 1] == Upper { before.to(word) } else { word };
            let plain = built_in(WordKind::Variable, &text.text[word], &text.text[header]);
            let ty = self.scope.typer().named(&text.text[before]);
            let declared = Declared { places: Some((place, place)), ..Declared::clone(&plain) };
            // The variable of a statement is not visible in its own value. The cursor counts as at the end of that.
            let is_inner =
                tokens.kinds[..index].iter().any(|kind| matches!(kind, Let | OpenParen | OpenBrace));
            let start = if is_inner { word.end } else { span.end + 1 };
            self.bind(declared, ty, Span { start, end }, Vec::new());
            self.mentions.last_mut().into_iter().for_each(|guess| guess.usage = Usage::Unparsed);
        }
    }

    /// Gives a meaning to each name that the tree has left out.
    pub(super) fn guess_the_rest(&mut self, item: &'a AbsItem) {
        let (tokens, start) = (item.tokens(), self.text.start.map_or(0, |start| start.offset));
        let mut covered = FxHashSet::default();
        for span in self.mentions.iter().map(|mention| mention.place.span.relative_to(start)) {
            let first = tokens.partition_point(|token| token.span.start < span.start);
            covered.extend((first..tokens.len()).take_while(|&index| tokens[index].span.end <= span.end));
        }
        for (index, token) in tokens.iter().enumerate() {
            if covered.contains(&index) || !(token.kind == Upper || is_small_name(token.kind)) {
                continue;
            }
            self.return_to(token.span.start);
            let meanings = self.guess(&tokens[..=index], tokens.get(index + 1).map(|next| next.kind));
            if matches!(token.kind, Upper | Lower) || !meanings.is_empty() {
                self.word(item.word(token.span), token.span, WordKind::Variable, Usage::Unparsed, meanings);
            }
        }
    }

    /// The meaning of the last of some tokens, which is a name.
    pub(super) fn guess(&self, tokens: &[Lexeme], next: Option<AbsToken>) -> Meanings<'a> {
        let Some((last, before)) = tokens.split_last() else { return Vec::new() };
        let (scope, first) = (&self.scope, qualifier_start(before));
        let name: String = tokens[first..].iter().map(|token| &self.text.text[token.span]).collect();
        let first_of = |spaces: &[Space]| {
            let mut all = spaces.iter().map(|&space| scope.local_or_global(space, &name, last.span));
            all.find(|meanings| !meanings.is_empty()).unwrap_or_default()
        };
        let previous = before[..first].last().map(|token| token.kind);
        match (previous, last.kind, next) {
            (Some(New | Local | Cog), Upper, _) => first_of(&[Space::Class]),
            (Some(From), Upper, _) | (_, Upper, Some(Dot)) => scope.catalogue.modules_named(&name),
            (_, Upper, Some(OpenParen)) => first_of(&[Space::Constructor, Space::Class]),
            (_, Upper, _) => first_of(&[Space::Type, Space::Constructor, Space::Class, Space::Trait]),
            _ => match self.receiver(before) {
                Some(receiver)
                    if receiver.kind == ExpressionKind::This
                        && previous == Some(Dot)
                        && next != Some(OpenParen) =>
                {
                    scope.fields(&name)
                }
                Some(receiver) => scope.methods(Some(&receiver), &name, last.span),
                None if matches!(next, Some(OpenParen | OpenBracket)) => {
                    first_of(&[Space::Function, Space::PartialFunction])
                }
                None => scope.variable(&name, last.span),
            },
        }
    }

    /// What stands before the `!` or `.` that ends some tokens. Nothing if that is a negation, or follows a module.
    pub(super) fn receiver(&self, tokens: &[Lexeme]) -> Option<Expression> {
        let (_, before) = tokens.split_last().filter(|(mark, _)| matches!(mark.kind, Bang | Dot))?;
        let (last, mut first) = (before.last()?, before.len());
        while matches!(before[..first].last().map(|token| token.kind), Some(CloseParen | CloseBracket)) {
            first = open_bracket(&before[..first - 1])?;
        }
        let kind_before = |index: usize, back: usize| index.checked_sub(back).map(|index| before[index].kind);
        if kind_before(first, 1).is_some_and(|kind| kind == This || is_small_name(kind)) {
            first -=
                if (kind_before(first, 3), kind_before(first, 2)) == (Some(This), Some(Dot)) { 3 } else { 1 };
            first = qualifier_start(&before[..first]);
        }
        let text = &self.text.text[before.get(first)?.span.to(last.span)];
        if first + 1 == before.len() && last.kind != This {
            let name = Identifier { text: text.into(), span: last.span };
            return Some(Expression { kind: ExpressionKind::Variable(name), span: last.span });
        }
        let source = AbsSource::parse(&format!("{{ {text}; }}"), &SYNTAX);
        let DeclarationKind::Main(block) = &source[source.item_at(0)].tree.as_ref()?.kind else {
            return None;
        };
        let StatementKind::Evaluate(effect) = &block.statements.first()?.kind else { return None };
        if let EffectKind::Pure(expression) = &effect.kind { Some(expression.clone()) } else { None }
    }
}
