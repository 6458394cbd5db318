//! The cogs that one method can speak of: those that it spells, and the parts of its variables.
//!
//! A variable stands for one whole record, so `'x.next` is one cog wherever the method passes `'x` on.

use lam_base::Span;
use lam_front::NameSource;
use lam_model::NameId;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::header::{HeaderRecords, VALUE, fields};
use crate::syntax::{Method, MethodItem, Record};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct CogId(u32);

pub(super) struct Cog<'a> {
    /// Where the text spells it, or else where it spells the variable that it is a part of.
    pub span: Span,
    pub is_spelt: bool,
    /// For a part of a variable: the cog that holds it, and the field.
    pub holder: Option<(CogId, &'a str)>,
    /// The name of the header that it is, or is a part of.
    pub root: Option<NameId>,
    /// Whether the text says two things of it, such as that it is a field of two variables.
    pub is_unclear: bool,
}

/// A point on a walk through a record.
#[derive(Clone, Copy)]
pub(super) enum CogPath<'a> {
    Written(&'a Record),
    Unwritten(CogId),
}

/// A field of a name that stands bare in one place and with its fields in another.
#[derive(Clone, Copy)]
struct KnownField<'a> {
    value: &'a Record,
    /// Two objects of one cog differ in it, so there is no telling which one the bare name means.
    is_unclear: bool,
}

pub(super) struct Cogs<'a> {
    item: &'a MethodItem,
    method: &'a Method,
    pub header: HeaderRecords<'a>,
    all: Vec<Cog<'a>>,
    by_name: FxHashMap<&'a str, CogId>,
    parts: FxHashMap<(CogId, &'a str), CogId>,
    /// By name and field. Made when a walk first leaves the text of a call.
    known_fields: Option<FxHashMap<(&'a str, &'a str), KnownField<'a>>>,
}

impl<'a> std::ops::Index<CogId> for Cogs<'a> {
    type Output = Cog<'a>;

    fn index(&self, id: CogId) -> &Cog<'a> {
        &self.all[id.index()]
    }
}

impl CogId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl<'a> Cogs<'a> {
    pub(super) fn new(item: &'a MethodItem, method: &'a Method) -> Self {
        let header =
            method.interface().map(|interface| HeaderRecords::new(item, interface)).unwrap_or_default();
        let (by_name, parts) = Default::default();
        let mut cogs = Self { item, method, header, all: Vec::new(), by_name, parts, known_fields: None };
        cogs.name_parts_of_parameters();
        cogs
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = CogId> + use<> {
        (0..self.all.len() as u32).map(CogId)
    }

    /// The cog that is spelt at a place.
    pub(super) fn spelt(&mut self, span: Span) -> CogId {
        let name = self.item.word(span);
        *self.by_name.entry(name).or_insert_with(|| {
            let root = self.header.get(name);
            let span = root.map_or(span, |root| self.header.names[root.index()].span);
            self.all.push(Cog { span, is_spelt: true, holder: None, root, is_unclear: false });
            CogId(self.all.len() as u32 - 1)
        })
    }

    /// The same, if it has been met.
    pub(super) fn find(&self, span: Span) -> Option<CogId> {
        self.by_name.get(self.item.word(span)).copied()
    }

    pub(super) fn at(&mut self, point: CogPath) -> CogId {
        match point {
            CogPath::Written(record) => self.spelt(record.name),
            CogPath::Unwritten(cog) => cog,
        }
    }

    /// Goes into a field: as the record has it written, or as the same name has it elsewhere, or
    /// else into a part that nobody spells. Tells too whether that is unclear.
    pub(super) fn step(&mut self, from: CogPath<'a>, field: &'a str) -> (CogPath<'a>, bool) {
        if let CogPath::Written(record) = from
            && let Some((_, value)) = fields(self.item, record).find(|&(name, _)| name == field)
        {
            return (CogPath::Written(value), false);
        }
        let cog = self.at(from);
        let known = (self[cog].is_spelt && !self.is_given_whole(cog)).then(|| self.known_field(cog, field));
        match known.flatten() {
            Some(known) => (CogPath::Written(known.value), known.is_unclear),
            None => (CogPath::Unwritten(self.part(cog, field)), self[cog].is_unclear),
        }
    }

    /// Whether the caller decides all its fields: it is a variable of the header, or a part of one.
    fn is_given_whole(&self, cog: CogId) -> bool {
        let is_variable = |root: NameId| !self.header.names[root.index()].is_cog;
        self[cog].root.is_some_and(|root| is_variable(root) || self[cog].holder.is_some())
    }

    fn part(&mut self, holder: CogId, field: &'a str) -> CogId {
        *self.parts.entry((holder, field)).or_insert_with(|| {
            let Cog { span, root, .. } = self.all[holder.index()];
            self.all.push(Cog {
                span,
                is_spelt: false,
                holder: Some((holder, field)),
                root,
                is_unclear: false,
            });
            CogId(self.all.len() as u32 - 1)
        })
    }

    fn known_field(&mut self, cog: CogId, field: &'a str) -> Option<KnownField<'a>> {
        let name = self.item.word(self[cog].span);
        self.known_fields
            .get_or_insert_with(|| known_fields(self.item, self.method))
            .get(&(name, field))
            .copied()
    }

    /// With `'o` in the header and `'o[f: 'g]` in the body, `'g` is not fresh: it is the caller's `'o.f`.
    fn name_parts_of_parameters(&mut self) {
        let item = self.item;
        let with_fields =
            || records_of_calls(self.method).filter(|record| fields(item, record).next().is_some());
        let is_variable = |record: &&Record| {
            self.header
                .get(item.word(record.name))
                .is_some_and(|name| !self.header.names[name.index()].is_cog)
        };
        let mut pending: Vec<_> = with_fields().filter(is_variable).map(|record| record.name).collect();
        if pending.is_empty() {
            return;
        }
        let mut spellings: FxHashMap<&str, Vec<&Record>> = FxHashMap::default();
        with_fields().for_each(|record| spellings.entry(item.word(record.name)).or_default().push(record));
        while let Some(span) = pending.pop() {
            let holder = self.spelt(span);
            let records = spellings.remove(item.word(span)).unwrap_or_default();
            for (field, value) in records.into_iter().flat_map(|record| fields(item, record)) {
                let (part, name) = (self.part(holder, field), item.word(value.name));
                if self.header.get(name).is_none() && !self.by_name.contains_key(name) {
                    self.by_name.insert(name, part);
                    (self.all[part.index()].span, self.all[part.index()].is_spelt) = (value.name, true);
                    pending.push(value.name);
                }
                let named = self.spelt(value.name);
                [part, named].iter().for_each(|cog| self.all[cog.index()].is_unclear |= part != named);
            }
        }
    }

    /// The fields that lead to a cog from its outermost holder, each with the cog that it reaches.
    pub(super) fn path(&self, cog: CogId) -> SmallVec<[(&'a str, CogId); 4]> {
        let outwards = std::iter::successors(Some(cog), |&cog| Some(self[cog].holder?.0));
        let mut path: SmallVec<_> = outwards.filter_map(|cog| Some((self[cog].holder?.1, cog))).collect();
        path.reverse();
        path
    }

    pub(super) fn source(&self, cog: CogId) -> NameSource {
        let path = self.path(cog);
        let first = path.iter().rposition(|&(_, cog)| self[cog].is_spelt).map_or(0, |at| at + 1);
        let words: Vec<_> =
            path[first..].iter().map(|&(field, _)| if field == VALUE { "value" } else { field }).collect();
        NameSource { span: self[cog].span, field: (!words.is_empty()).then(|| words.join(".").into()) }
    }
}

fn records_of_calls(method: &Method) -> impl Iterator<Item = &Record> {
    method.calls().flat_map(|call| call.interface.records())
}

/// What the header says of a name outweighs what the body says: there, the name may stand for
/// another object of the same cog.
fn known_fields<'a>(
    item: &'a MethodItem,
    method: &'a Method,
) -> FxHashMap<(&'a str, &'a str), KnownField<'a>> {
    let mut known: FxHashMap<_, KnownField> = FxHashMap::default();
    let mut of_header = FxHashSet::default();
    let header =
        method.interface().into_iter().flat_map(|header| header.records()).map(|record| (record, true));
    for (record, is_in_header) in header.chain(records_of_calls(method).map(|record| (record, false))) {
        for (field, value) in fields(item, record) {
            let key = (item.word(record.name), field);
            of_header.extend(is_in_header.then_some(key));
            let first = known.entry(key).or_insert(KnownField { value, is_unclear: false });
            if !std::ptr::eq(first.value, value) && (is_in_header || !of_header.contains(&key)) {
                first.is_unclear |= !agree(item, first.value, value);
                // A record with fields says more than its bare name.
                if fields(item, first.value).next().is_none() {
                    first.value = value;
                }
            }
        }
    }
    known
}

/// Whether two records can be one. The parser's limit on nesting bounds the recursion.
fn agree(item: &MethodItem, a: &Record, b: &Record) -> bool {
    if item.word(a.name) != item.word(b.name) {
        return false;
    }
    let [mut a, mut b] = [a, b].map(|record| fields(item, record).collect::<Vec<_>>());
    [&mut a, &mut b].into_iter().for_each(|fields| fields.sort_by_key(|&(name, _)| name));
    a.is_empty()
        || b.is_empty()
        || a.len() == b.len() && a.iter().zip(&b).all(|(a, b)| a.0 == b.0 && agree(item, a.1, b.1))
}
