use compact_str::CompactString;
use lam_base::Span;

use super::name::Identifier;

/// `True`, `False` and `Unit` are constructors, not literals.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// The digits, since an integer can have any size. Only a pattern puts a `-` before them.
    Integer(CompactString),
    Float(f64),
    /// The value, without quotes and escapes.
    String(CompactString),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind {
    /// `_`
    Wildcard,
    /// It compares with the variable of that name if one is in scope, and binds it otherwise.
    Variable(Identifier),
    Literal(Literal),
    Constructor {
        name: Identifier,
        arguments: Vec<Pattern>,
    },
}

/// `pattern => body`
#[derive(Clone, Debug, PartialEq)]
pub struct Arm<Body> {
    pub pattern: Pattern,
    pub body: Body,
}
