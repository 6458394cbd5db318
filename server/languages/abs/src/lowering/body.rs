//! The state of lowering one body: its variables and its sites.

use lam_base::Span;
use rustc_hash::FxHashSet;

use super::reader::ClassReader;
use crate::core::{
    Block, Body, BodyKind, ClassId, Holds, LocalId, Operand, Pure, SiteId, Slot, Statement, Target,
};
use crate::names::{Mentions, MethodVersion, Reader};
use crate::problem::Spot;
use crate::syntax::tree::{Expression, ExpressionKind, TypedName};

/// What a body knows of the class around it.
#[derive(Clone, Copy)]
pub(super) struct Members<'c> {
    pub class: Option<ClassId>,
    pub fields: &'c [Slot],
    pub methods: &'c FxHashSet<&'c str>,
}

pub(super) struct LoweredBody {
    pub body: Body,
    /// By site.
    pub sites: Vec<Spot>,
    /// The earlier versions of the method that it calls.
    pub originals: Vec<usize>,
}

pub(super) struct BodyLowering<'a, 'b, 'c> {
    pub reader: &'c mut ClassReader<'a, 'b>,
    pub members: Members<'c>,
    /// The versions of the method before this one.
    pub earlier: &'c [MethodVersion<'a>],
    pub originals: Vec<usize>,
    pub result: Holds,
    /// The names that some statement of the body assigns.
    pub assigned: FxHashSet<&'a str>,
    /// The block that is being written.
    pub block: Vec<Statement>,
    locals: Vec<Slot>,
    parameter_count: usize,
    sites: Vec<Spot>,
}

impl<'a, 'b, 'c> BodyLowering<'a, 'b, 'c> {
    pub(super) fn new(reader: &'c mut ClassReader<'a, 'b>, members: Members<'c>, header: Span) -> Self {
        Self {
            sites: vec![reader.home.spot(header)],
            reader,
            members,
            earlier: &[],
            originals: Vec::new(),
            result: Holds::Nothing,
            assigned: FxHashSet::default(),
            block: Vec::new(),
            locals: Vec::new(),
            parameter_count: 0,
        }
    }

    pub(super) fn finish(self, kind: BodyKind) -> LoweredBody {
        let Self { parameter_count, result, sites, originals, .. } = self;
        let (locals, block) = (self.locals.into(), self.block.into());
        LoweredBody {
            body: Body { kind, class: self.members.class, locals, parameter_count, result, block },
            sites,
            originals,
        }
    }

    pub(super) fn add_parameter(&mut self, parameter: &'a TypedName) {
        let holds = self.reader.holds(&parameter.ty);
        if self.declare(parameter.name.as_str(), holds) == Target::Nowhere {
            self.add_local("", Holds::Nothing);
        }
        self.parameter_count += 1;
    }

    pub(super) fn declare(&mut self, name: &'a str, holds: Holds) -> Target {
        let local = (holds != Holds::Nothing).then(|| self.add_local(name, holds));
        self.reader.variables.declare(name, local.map(Operand::Local));
        local.map_or(Target::Nowhere, Target::Local)
    }

    pub(super) fn add_local(&mut self, name: &str, holds: Holds) -> LocalId {
        self.locals.push(Slot { name: name.into(), holds });
        LocalId::new(self.locals.len() - 1)
    }

    pub(super) fn holds_of(&self, target: Target) -> &Holds {
        match target {
            Target::Nowhere => &Holds::Nothing,
            Target::Local(local) => &self.locals[local.index()].holds,
            Target::Field(field) => &self.members.fields[field.index()].holds,
            Target::Result => &self.result,
        }
    }

    pub(super) fn site(&mut self, span: Span) -> SiteId {
        self.sites.push(self.reader.home.spot(span));
        SiteId::new(self.sites.len() - 1)
    }

    /// Gives back the site of a loop that turned out to do nothing.
    pub(super) fn forget_last_site(&mut self) {
        self.sites.pop();
    }

    pub(super) fn may_throw(&mut self) {
        if self.block.last() != Some(&Statement::MayThrow) {
            self.block.push(Statement::MayThrow);
        }
    }

    /// Lowers an expression, and notes in the block if it may throw.
    pub(super) fn pure(&mut self, expression: &'a Expression, matters: bool) -> Pure {
        let mut found = Mentions::default();
        self.reader.read(expression, matters, &mut found);
        if found.may_throw {
            self.may_throw();
        }
        found.operands.sort_unstable();
        found.operands.dedup();
        use ExpressionKind::{Destiny, Field, This, Variable};
        match (&expression.kind, &found.operands[..]) {
            (_, []) => Pure::Null,
            (Variable(_) | Field(_) | This | Destiny, &[only]) => Pure::Exactly(only),
            _ => Pure::PartsOf(found.operands.into()),
        }
    }

    /// Lowers an expression whose value is no reference, and tells whether it may throw.
    pub(super) fn throws(&mut self, expression: &'a Expression) -> bool {
        let mut found = Mentions::default();
        self.reader.read(expression, false, &mut found);
        found.may_throw
    }

    /// What `write` writes, in a scope of its own.
    pub(super) fn nested(&mut self, write: impl FnOnce(&mut Self)) -> Block {
        let (outer, mark) = (std::mem::take(&mut self.block), self.reader.variables.mark());
        write(self);
        self.reader.variables.forget_since(mark);
        std::mem::replace(&mut self.block, outer).into()
    }
}

pub(super) fn target_of(operand: Option<Operand>) -> Target {
    match operand {
        Some(Operand::Local(local)) => Target::Local(local),
        Some(Operand::Field(field)) => Target::Field(field),
        _ => Target::Nowhere,
    }
}
