//! The records of a method's header, numbered in the order of the text.

use lam_base::Span;
use lam_front::{PackedName, Scope};
use lam_model::NameId;

use crate::syntax::{Interface, MethodItem, Record, RecordKind};

/// The value of a future counts as a field of this name, which no real field can have.
pub(super) const VALUE: &str = "~>";

/// The fields of a record, each with its name.
pub(super) fn fields<'a>(
    item: &'a MethodItem,
    record: &'a Record,
) -> impl Iterator<Item = (&'a str, &'a Record)> {
    let (fields, value) = match &record.kind {
        RecordKind::Variable => (&[][..], None),
        RecordKind::Object(fields) => (&fields[..], None),
        RecordKind::Future(value) => (&[][..], Some((VALUE, &**value))),
    };
    fields.iter().map(|field| (item.word(field.name), &field.value)).chain(value)
}

#[derive(Default)]
pub(super) struct HeaderRecords<'a> {
    scope: Scope<PackedName<'a>>,
    pub names: Vec<HeaderName>,
    pub records: Vec<HeaderRecord<'a>>,
}

pub(super) struct HeaderName {
    pub span: Span,
    /// The first and the last record that have it.
    pub first: u32,
    pub last: u32,
    /// Whether the header shows it as the cog of an object or a future, and not only as a variable.
    pub is_cog: bool,
}

pub(super) struct HeaderRecord<'a> {
    pub record: &'a Record,
    pub name: NameId,
    /// The record that holds it, and the field there. Nothing for the receiver, an argument or the result.
    pub holder: Option<(u32, &'a str)>,
    /// The number after that of its last part.
    pub end: u32,
    /// The next record with the same name, or 0.
    next: u32,
}

impl<'a> HeaderRecords<'a> {
    pub(super) fn new(item: &'a MethodItem, interface: &'a Interface) -> Self {
        let count = item.text[interface.span].bytes().filter(|&byte| byte == b'\'').count();
        let mut header = Self {
            scope: Scope::default(),
            names: Vec::with_capacity(count),
            records: Vec::with_capacity(count),
        };
        header.scope.reserve(count);
        interface.parts().for_each(|part| header.add(item, part, None));
        header
    }

    /// The parser's limit on nesting bounds the recursion.
    fn add(&mut self, item: &'a MethodItem, record: &'a Record, holder: Option<(u32, &'a str)>) {
        let (name, number) = (self.scope.intern(item.word(record.name).into()), self.records.len() as u32);
        let is_cog = !matches!(record.kind, RecordKind::Variable);
        match self.names.get_mut(name.index()) {
            Some(known) => {
                self.records[std::mem::replace(&mut known.last, number) as usize].next = number;
                known.is_cog |= is_cog;
            }
            None => self.names.push(HeaderName { span: record.name, first: number, last: number, is_cog }),
        }
        self.records.push(HeaderRecord { record, name, holder, end: number + 1, next: 0 });
        if is_cog {
            fields(item, record).for_each(|(field, value)| self.add(item, value, Some((number, field))));
            self.records[number as usize].end = self.records.len() as u32;
        }
    }

    pub(super) fn get(&self, name: &'a str) -> Option<NameId> {
        self.scope.get(name.into())
    }

    /// The numbers of the records that have a name.
    pub(super) fn records_of(&self, name: NameId) -> impl Iterator<Item = u32> {
        let next = |&number: &u32| Some(self.records[number as usize].next).filter(|&next| next != 0);
        std::iter::successors(Some(self.names[name.index()].first), next)
    }
}
