//! The grammar of one item.

mod classes;
mod declarations;
mod deltas;
mod effects;
mod expressions;
mod features;
mod literals;
mod members;
mod operators;
mod parts;
mod products;
mod recovery;
mod skipping;
mod state;
mod statements;
mod types;

use chumsky::prelude::*;

use self::declarations::{annotated, definition, ending};
use self::members::MemberRules;
use self::recovery::recovering;
use self::state::{ParserState, Production};
use self::types::CommonRules;
use super::fault::{AbsRun, Stumble};
use super::tokens::AbsToken;
use super::tree::{Declaration, DeclarationKind};

/// Building it costs about as much as parsing a small class, so one serves many items.
pub(super) struct ItemParser<'a>(Production<'a, Option<Declaration>>);

impl<'a> ItemParser<'a> {
    pub(super) fn new() -> Self {
        let rules = CommonRules::new(expressions::expression());
        let members = MemberRules::new(&rules);
        let (definition, condition) = (definition(&rules, &members), products::condition());
        let feature = features::feature(&rules, condition.clone());
        let header = |keyword| just(keyword).ignore_then(parts::type_name()).then_ignore(ending(empty()));
        let kind = choice((
            definition.clone(),
            header(AbsToken::Module).map(DeclarationKind::Module),
            header(AbsToken::StateUpdate).map(DeclarationKind::StateUpdate),
            members.block.clone().map(DeclarationKind::Main),
            deltas::delta(&rules, &members, annotated(&rules, definition)).map(DeclarationKind::Delta),
            products::product_line(condition.clone()).map(DeclarationKind::ProductLine),
            products::product(condition, members.block.clone()).map(DeclarationKind::Product),
            just(AbsToken::Root).ignore_then(feature.clone()).map(DeclarationKind::RootFeature),
            just(AbsToken::Extension).ignore_then(feature).map(DeclarationKind::FeatureExtension),
        ));
        let declaration = recovering(annotated(&rules, kind.boxed()), skipping::item);
        let item =
            declaration.then(recovering(end().boxed(), skipping::item)).map(|(mut declaration, end)| {
                // Text after a main block is most likely the rest of it.
                if let (Some(Declaration { kind: DeclarationKind::Main(block), .. }), None) =
                    (&mut declaration, end)
                {
                    block.has_error = true;
                }
                declaration
            });
        Self(item.boxed())
    }

    pub(super) fn parse(&self, run: AbsRun<'a>) -> (Option<Declaration>, Vec<Stumble>) {
        let mut state = ParserState::new(run);
        let tree = self.0.parse_with_state(run.kinds, &mut state).into_output().flatten();
        (tree, state.stumbles)
    }
}
