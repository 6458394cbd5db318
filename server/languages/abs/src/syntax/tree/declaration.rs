//! What a file is a list of.

use lam_base::Span;
use lam_front::parsing::{ItemName, Tree};

use super::class::{ClassDeclaration, InterfaceDeclaration, TraitDeclaration};
use super::delta::Delta;
use super::expression::{Annotation, Expression, TypeUse, TypedName};
use super::name::Identifier;
use super::product::{Feature, ProductDeclaration, ProductLine};
use super::statement::CodeBlock;

/// The tree of one item. It belongs to the module whose header is the nearest above it.
#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub annotations: Vec<Annotation>,
    pub kind: DeclarationKind,
    /// With the annotations.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DeclarationKind {
    /// `module A.B;`
    Module(Identifier),
    Import(ModuleNames),
    Export(ModuleNames),
    Data(DataDeclaration),
    Synonym(SynonymDeclaration),
    Exception(ConstructorDeclaration),
    Function(FunctionDeclaration),
    Interface(InterfaceDeclaration),
    Class(ClassDeclaration),
    Trait(TraitDeclaration),
    Main(CodeBlock),
    /// The header, and all the changes that follow it.
    Delta(Delta<Declaration>),
    /// The header, the features and all the clauses.
    ProductLine(ProductLine),
    Product(ProductDeclaration),
    /// `stateupdate U;`, which names a change of a running program in the ABS of 2013.
    StateUpdate(Identifier),
    /// `root F { … }`
    RootFeature(Feature),
    /// `extension F { … }`
    FeatureExtension(Feature),
}

/// What follows `import` or `export`.
#[derive(Clone, Debug, PartialEq)]
pub struct ModuleNames {
    /// Nothing for `*`. Without `from`, imported names are qualified.
    pub names: Option<Vec<Identifier>>,
    pub from: Option<Identifier>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DataDeclaration {
    pub name: Identifier,
    pub type_parameters: Vec<Identifier>,
    pub constructors: Vec<ConstructorDeclaration>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ConstructorDeclaration {
    pub name: Identifier,
    /// Each type, and the function that selects that argument.
    pub arguments: Vec<(TypeUse, Option<Identifier>)>,
}

/// `type Name = ty;`
#[derive(Clone, Debug, PartialEq)]
pub struct SynonymDeclaration {
    pub name: Identifier,
    pub ty: TypeUse,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FunctionDeclaration {
    pub result: TypeUse,
    pub name: Identifier,
    pub type_parameters: Vec<Identifier>,
    /// The first list of a partial function, which has two.
    pub function_parameters: Option<Vec<Identifier>>,
    pub parameters: Vec<TypedName>,
    pub body: FunctionBody,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FunctionBody {
    Expression(Expression),
    /// `builtin`, or `builtin(arguments)`.
    Builtin(Vec<Expression>),
    /// Text that could not be read.
    Error,
}

impl Declaration {
    /// The name that it declares.
    pub fn name(&self) -> Option<&Identifier> {
        use DeclarationKind::*;
        match &self.kind {
            Import(_) | Export(_) | Main(_) => None,
            Module(name)
            | StateUpdate(name)
            | Data(DataDeclaration { name, .. })
            | Synonym(SynonymDeclaration { name, .. })
            | Exception(ConstructorDeclaration { name, .. })
            | Function(FunctionDeclaration { name, .. })
            | Interface(InterfaceDeclaration { name, .. })
            | Class(ClassDeclaration { name, .. })
            | Trait(TraitDeclaration { name, .. })
            | Delta(super::delta::Delta { name, .. })
            | ProductLine(super::product::ProductLine { name, .. })
            | Product(ProductDeclaration { name, .. })
            | RootFeature(Feature { name, .. })
            | FeatureExtension(Feature { name, .. }) => Some(name),
        }
    }
}

impl Tree for Declaration {
    fn span(&self) -> Span {
        self.span
    }

    fn name(&self) -> Option<ItemName> {
        match &self.kind {
            DeclarationKind::Main(block) => {
                Some(ItemName::Implied("main", Span { end: block.span.start + 1, ..block.span }))
            }
            _ => Declaration::name(self).map(|name| ItemName::Written(name.span)),
        }
    }
}
