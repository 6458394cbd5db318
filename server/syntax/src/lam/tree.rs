use smallvec::SmallVec;

use crate::Span;

#[derive(Debug, PartialEq)]
pub struct Definition {
    pub head: Head,
    pub body: Term,
    pub span: Span,
    /// A `)` after the body, which is right only at the end of a program written as a tuple.
    pub(crate) closes_tuple: Option<Span>,
}

#[derive(Debug, PartialEq)]
pub enum Head {
    /// `f(x, y) =`, or `main =` with no list of parameters.
    Named { name: Span, parameters: Option<Names> },
    /// The last item of a tuple, which is the main lam.
    ImpliedMain,
    /// The body belongs to no definition, and the item has an error.
    Missing,
}

/// Parameters or arguments.
#[derive(Debug, PartialEq)]
pub struct Names {
    /// The list with its brackets.
    pub span: Span,
    pub names: SmallVec<[Span; 4]>,
}

#[derive(Debug, PartialEq)]
pub struct Term {
    pub span: Span,
    pub kind: TermKind,
}

#[derive(Debug, PartialEq)]
pub enum TermKind {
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
    pub fn parameters(&self) -> &[Span] {
        match &self.head {
            Head::Named { parameters: Some(list), .. } => &list.names,
            _ => &[],
        }
    }
}

impl Term {
    pub fn children(&self) -> &[Term] {
        match &self.kind {
            TermKind::All(terms) | TermKind::Any(terms) => terms,
            TermKind::Group(term) => std::slice::from_ref(term),
            _ => &[],
        }
    }

    /// This term and all those within it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.children().iter().rev());
            Some(term)
        })
    }
}
