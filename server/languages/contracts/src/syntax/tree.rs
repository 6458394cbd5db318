use lam_base::Span;
use lam_front::parsing::{Item, ItemName, SourceFile, Tree};

pub(crate) type ContractsFile = SourceFile<Method>;
pub(crate) type MethodItem = Item<Method>;

/// One entry: a method, or the main block.
#[derive(Debug, PartialEq)]
pub(crate) struct Method {
    /// `Class.method`, without its quotes.
    pub name: Span,
    pub header: Header,
    /// The only body in the 2013 dialect, and the first in that of 2017.
    pub present: Contract,
    pub future: Option<Contract>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Header {
    Interface(Interface),
    Main,
    /// The header could not be read, and the item has an error.
    Missing,
}

/// `receiver( arguments ) -> result`
#[derive(Debug, PartialEq)]
pub(crate) struct Interface {
    pub span: Span,
    pub receiver: Record,
    pub arguments: Vec<Record>,
    pub result: Record,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Record {
    pub span: Span,
    /// The variable, or the cog of an object or a future, with its `'`.
    pub name: Span,
    pub kind: RecordKind,
}

#[derive(Debug, PartialEq)]
pub(crate) enum RecordKind {
    Variable,
    Object(Vec<Field>),
    Future(Box<Record>),
}

#[derive(Debug, PartialEq)]
pub(crate) struct Field {
    pub name: Span,
    pub value: Record,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Contract {
    pub span: Span,
    pub kind: ContractKind,
}

#[derive(Debug, PartialEq)]
pub(crate) enum ContractKind {
    Zero,
    Wait(Wait),
    Call(Box<Call>),
    /// `a; b; …`
    Sequence(Vec<Contract>),
    /// `(a + b + …)`
    Union(Vec<Contract>),
    /// `(a || b || …)`, which may have one part or none.
    Parallel(Vec<Contract>),
    Error,
}

/// `('a,'b)` is a get, and `('a,'b)@` an await.
#[derive(Debug, PartialEq)]
pub(crate) struct Wait {
    pub span: Span,
    pub from: Span,
    pub to: Span,
    pub awaits: bool,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Call {
    /// `Class!method` or `Class.method`, as written.
    pub target: Span,
    /// The name of the entry that is called: `Class.method`.
    pub method: Box<str>,
    pub asynchronous: bool,
    pub interface: Interface,
    pub wait: Option<Wait>,
}

impl Tree for Method {
    fn span(&self) -> Span {
        self.span
    }

    fn name(&self) -> Option<ItemName> {
        Some(ItemName::Written(self.name))
    }
}

impl Method {
    pub(crate) fn interface(&self) -> Option<&Interface> {
        if let Header::Interface(interface) = &self.header { Some(interface) } else { None }
    }

    /// Every contract of both bodies, in the order of the text.
    pub(crate) fn contracts(&self) -> impl Iterator<Item = &Contract> {
        let mut pending: Vec<_> = self.future.iter().chain([&self.present]).collect();
        std::iter::from_fn(move || {
            let contract = pending.pop()?;
            pending.extend(contract.children().iter().rev());
            Some(contract)
        })
    }

    pub(crate) fn calls(&self) -> impl Iterator<Item = &Call> {
        self.contracts().filter_map(|contract| match &contract.kind {
            ContractKind::Call(call) => Some(&**call),
            _ => None,
        })
    }

    pub(crate) fn waits(&self) -> impl Iterator<Item = &Wait> {
        self.contracts().filter_map(|contract| match &contract.kind {
            ContractKind::Wait(wait) => Some(wait),
            ContractKind::Call(call) => call.wait.as_ref(),
            _ => None,
        })
    }
}

impl Interface {
    /// The receiver, the arguments and the result.
    pub(crate) fn parts(&self) -> impl DoubleEndedIterator<Item = &Record> {
        std::iter::once(&self.receiver).chain(&self.arguments).chain([&self.result])
    }

    /// Every record at any depth, in the order of the text.
    pub(crate) fn records(&self) -> impl Iterator<Item = &Record> {
        let mut pending: Vec<_> = self.parts().rev().collect();
        std::iter::from_fn(move || {
            let record = pending.pop()?;
            match &record.kind {
                RecordKind::Variable => {}
                RecordKind::Object(fields) => pending.extend(fields.iter().rev().map(|field| &field.value)),
                RecordKind::Future(value) => pending.push(value),
            }
            Some(record)
        })
    }
}

impl Contract {
    pub(crate) fn children(&self) -> &[Contract] {
        match &self.kind {
            ContractKind::Sequence(parts) | ContractKind::Union(parts) | ContractKind::Parallel(parts) => {
                parts
            }
            _ => &[],
        }
    }
}
