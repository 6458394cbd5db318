//! Types and annotations. They hold expressions, and expressions hold them.

use chumsky::prelude::*;

use super::parts::{ahead, covered, name, nested, or_empty, several, type_name};
use super::state::{Production, Reads};
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tree::{Annotation, Expression, TypeUse, TypedName};

/// The rules that nearly every other rule needs.
#[derive(Clone)]
pub(super) struct CommonRules<'a> {
    pub expression: Production<'a, Expression>,
    /// Any number, none included.
    pub annotations: Production<'a, Vec<Annotation>>,
    pub ty: Production<'a, TypeUse>,
    pub typed_name: Production<'a, TypedName>,
}

impl<'a> CommonRules<'a> {
    pub(super) fn new(expression: Production<'a, Expression>) -> Self {
        let annotations = annotations(expression.clone());
        let ty = recursive(|ty| {
            let arguments = several(ty).delimited_by(just(Less), just(Greater));
            let bare = type_name().then(or_empty(arguments)).map_with(|parts, extra| (parts, covered(extra)));
            let whole = annotations.clone().then(bare);
            nested(whole.map(|(annotations, ((name, arguments), span))| TypeUse {
                annotations,
                name,
                arguments,
                span,
            }))
        })
        .boxed();
        let typed_name = ty.clone().then(name()).map(|(ty, name)| TypedName { ty, name }).boxed();
        Self { expression, annotations, ty, typed_name }
    }
}

fn annotations<'a>(expression: impl Reads<'a, Expression>) -> Production<'a, Vec<Annotation>> {
    let tag = type_name().then_ignore(just(Colon));
    let annotation = tag.or_not().then(expression).map(|(tag, value)| Annotation { tag, value });
    let group = several(annotation).delimited_by(just(OpenBracket), just(CloseBracket));
    let groups = group.clone().foldl(group.repeated(), |mut all, more| {
        all.extend(more);
        all
    });
    // Testing first is quicker, as there are seldom any.
    ahead(|rest| !matches!(rest, [OpenBracket, ..])).map(|()| Vec::new()).or(groups).boxed()
}
