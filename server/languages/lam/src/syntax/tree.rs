use lam_base::Span;
use lam_front::parsing::{Item, ItemName, SourceFile, Tree};
use smallvec::SmallVec;

/// The name of the main lam.
pub(crate) const MAIN: &str = "main";

pub(crate) type LamFile = SourceFile<LamTree>;
pub(crate) type LamItem = Item<LamTree>;

#[derive(Debug, PartialEq)]
pub(crate) enum LamTree {
    Definition(Definition),
    /// The bracket that opens a program written as a tuple.
    OpenTuple(Span),
}

impl Tree for LamTree {
    fn span(&self) -> Span {
        match self {
            Self::Definition(definition) => definition.span,
            Self::OpenTuple(span) => *span,
        }
    }

    fn name(&self) -> Option<ItemName> {
        let Self::Definition(definition) = self else { return None };
        match definition.head {
            Head::Named { name, .. } => Some(ItemName::Written(name)),
            Head::ImpliedMain => Some(ItemName::Implied(MAIN, definition.body.span)),
            Head::Missing => None,
        }
    }

    /// Only the parts of a tuple do.
    fn involves_others(&self) -> bool {
        let Self::Definition(definition) = self else { return true };
        definition.closes_tuple.is_some() || definition.head == Head::ImpliedMain
    }
}

pub(crate) fn definition_of(item: &LamItem) -> Option<&Definition> {
    if let Some(LamTree::Definition(definition)) = &item.tree { Some(definition) } else { None }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Definition {
    pub head: Head,
    pub body: Term,
    pub span: Span,
    /// A `)` after the body, which is right only at the end of a program written as a tuple.
    pub closes_tuple: Option<Span>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Head {
    /// `f(x, y) =`, or `main =` with no list of parameters.
    Named { name: Span, parameters: Option<Names> },
    /// The last item of a tuple, which is the main lam.
    ImpliedMain,
    /// The body belongs to no definition, and the item has an error.
    Missing,
}

/// Parameters or arguments.
#[derive(Debug, PartialEq)]
pub(crate) struct Names {
    /// The list with its brackets.
    pub span: Span,
    pub names: SmallVec<[Span; 4]>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Term {
    pub span: Span,
    pub kind: TermKind,
}

#[derive(Debug, PartialEq)]
pub(crate) enum TermKind {
    Zero,
    Pair {
        from: Span,
        to: Span,
        awaits: bool,
    },
    Call {
        function: Span,
        arguments: Box<Names>,
    },
    /// `a & b & …`
    All(Vec<Term>),
    /// `a + b + …`
    Any(Vec<Term>),
    /// `( a )`
    Group(Box<Term>),
    /// A missing term, or a pair that is not one, with the names in it.
    Error(Vec<Span>),
}

impl Definition {
    pub(crate) fn parameters(&self) -> &[Span] {
        match &self.head {
            Head::Named { parameters: Some(list), .. } => &list.names,
            _ => &[],
        }
    }

    /// The function and the arguments of each call, in the order of the text.
    pub(crate) fn calls(&self) -> impl Iterator<Item = (Span, &Names)> {
        self.body.descendants().filter_map(|term| match &term.kind {
            TermKind::Call { function, arguments } => Some((*function, &**arguments)),
            _ => None,
        })
    }
}

impl Term {
    pub(crate) fn children(&self) -> &[Term] {
        match &self.kind {
            TermKind::All(terms) | TermKind::Any(terms) => terms,
            TermKind::Group(term) => std::slice::from_ref(term),
            _ => &[],
        }
    }

    /// This term and all those within it, in the order of the text.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.children().iter().rev());
            Some(term)
        })
    }
}
