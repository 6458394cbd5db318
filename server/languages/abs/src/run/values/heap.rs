//! Stores each string, fraction and piece of data once, for all the runs of one search.

use indexmap::IndexSet;
use num_bigint::BigInt;
use num_rational::Ratio;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::value::{ConstructorId, TermId, Value};
use crate::names::ModuleId;
use crate::run::abort::{Evaluated, WRONG_TYPE};
use crate::run::fuel::{Fuel, LOOKUP, OPERATION, RECORD, SLOT};

pub(super) type Fraction = Ratio<BigInt>;

#[derive(PartialEq, Eq, Hash)]
pub(crate) struct StoredTerm {
    pub constructor: ConstructorId,
    pub arguments: SmallVec<[Value; 2]>,
    has_references: bool,
}

#[derive(PartialEq, Eq, Hash)]
struct ConstructorKey {
    name: Box<str>,
    arity: usize,
    /// Only a program's exceptions have one, since no other constructors of different types ever meet.
    module: Option<ModuleId>,
}

/// How the items of a list, a set or a map hang together: its `Cons` and its `Nil`.
#[derive(Clone, Copy)]
pub(crate) struct Spine(pub ConstructorId, pub ConstructorId);

pub(crate) struct Heap<'a> {
    pub fuel: Fuel<'a>,
    constructors: IndexSet<ConstructorKey, FxBuildHasher>,
    terms: IndexSet<StoredTerm, FxBuildHasher>,
    texts: IndexSet<Box<str>, FxBuildHasher>,
    pub(super) fractions: IndexSet<Fraction, FxBuildHasher>,
}

impl<'a> Heap<'a> {
    pub(crate) const LIST: Spine = Spine(ConstructorId::CONS, ConstructorId::NIL);
    pub(crate) const SET: Spine = Spine(ConstructorId::INSERT, ConstructorId::EMPTY_SET);
    pub(crate) const MAP: Spine = Spine(ConstructorId::INSERT_ASSOC, ConstructorId::EMPTY_MAP);

    pub(crate) fn new(fuel: Fuel<'a>) -> Self {
        let key = |&(name, arity): &(&str, usize)| ConstructorKey { name: name.into(), arity, module: None };
        let constructors = ConstructorId::KNOWN.iter().map(key).collect();
        let (terms, texts, fractions) = Default::default();
        Self { fuel, constructors, terms, texts, fractions }
    }

    pub(crate) fn constructor(
        &mut self,
        name: &str,
        arity: usize,
        module: Option<ModuleId>,
    ) -> ConstructorId {
        ConstructorId::new(
            self.constructors.insert_full(ConstructorKey { name: name.into(), arity, module }).0,
        )
    }

    pub(crate) fn name_of(&self, constructor: ConstructorId) -> &str {
        &self.constructors[constructor.index()].name
    }

    pub(crate) fn term(&self, id: TermId) -> &StoredTerm {
        &self.terms[id.index()]
    }

    pub(crate) fn has_references(&self, value: Value) -> bool {
        match value {
            Value::Object(_) | Value::Future(_) => true,
            Value::Term(id) => self.term(id).has_references,
            _ => false,
        }
    }

    pub(crate) fn construct(&mut self, constructor: ConstructorId, arguments: &[Value]) -> Evaluated {
        if arguments.is_empty() {
            return Ok(Value::Atom(constructor));
        }
        let has_references = arguments.iter().any(|&argument| self.has_references(argument));
        let term = StoredTerm { constructor, arguments: SmallVec::from_slice(arguments), has_references };
        let (index, is_new) = self.terms.insert_full(term);
        let (whole, part) = if is_new { (RECORD, SLOT) } else { (LOOKUP, OPERATION) };
        self.fuel.spend(whole + part * arguments.len())?;
        Ok(Value::Term(TermId::new(index)))
    }

    /// The constructor and the arguments of data.
    pub(crate) fn parts(&self, value: Value) -> Option<(ConstructorId, &[Value])> {
        match value {
            Value::Atom(constructor) => Some((constructor, &[])),
            Value::Term(id) => Some((self.term(id).constructor, &self.term(id).arguments)),
            _ => None,
        }
    }

    /// The arguments of a value that must have this constructor.
    pub(crate) fn arguments<const N: usize>(&self, value: Value, of: ConstructorId) -> Evaluated<[Value; N]> {
        let parts = self.parts(value).filter(|&(constructor, _)| constructor == of);
        parts.and_then(|(_, arguments)| arguments.try_into().ok()).ok_or(WRONG_TYPE)
    }

    /// The first item of a list, a set or a map, and the rest.
    pub(crate) fn split(&mut self, spine: Spine, value: Value) -> Evaluated<Option<[Value; 2]>> {
        self.fuel.spend(OPERATION)?;
        if value == Value::Atom(spine.1) { Ok(None) } else { self.arguments(value, spine.0).map(Some) }
    }

    pub(crate) fn items(&mut self, spine: Spine, mut value: Value) -> Evaluated<Vec<Value>> {
        let mut items = Vec::new();
        while let Some([item, rest]) = self.split(spine, value)? {
            items.push(item);
            value = rest;
        }
        Ok(items)
    }

    pub(crate) fn prepend(&mut self, spine: Spine, items: &[Value], rest: Value) -> Evaluated {
        items.iter().try_rfold(rest, |rest, &item| self.construct(spine.0, &[item, rest]))
    }

    pub(crate) fn collection(&mut self, spine: Spine, items: &[Value]) -> Evaluated {
        self.prepend(spine, items, Value::Atom(spine.1))
    }

    pub(crate) fn store_text(&mut self, text: &str) -> Evaluated {
        if let Some(index) = self.texts.get_index_of(text) {
            self.fuel.spend(LOOKUP + text.len() / 8)?;
            return Ok(Value::Text(index as u32));
        }
        // The caller has a copy too.
        self.fuel.spend(RECORD + 2 * text.len())?;
        Ok(Value::Text(self.texts.insert_full(text.into()).0 as u32))
    }

    pub(crate) fn text(&self, value: Value) -> Evaluated<&str> {
        if let Value::Text(index) = value { Ok(&self.texts[index as usize]) } else { Err(WRONG_TYPE) }
    }
}
