//! What the functions, names and atoms of the inferred program mean in the source.

use lam_front::Phase;

use crate::core::{BodyId, ClassId, Name, SiteId};
use crate::infer::naming::{Key, Meaning, Naming, SymbolId, cog_name, spelling};
use crate::infer::routines::RoutineKind;
use crate::infer::world::{Calls, ContextId, ObjectId, Referent, World};

#[derive(Debug, Default)]
pub(crate) struct Legend {
    /// By function. The root is the first.
    pub functions: Vec<FunctionLegend>,
    /// By context.
    pub contexts: Vec<ContextLegend>,
    /// By object.
    pub births: Vec<Birth>,
}

#[derive(Debug)]
pub(crate) struct FunctionLegend {
    pub context: ContextId,
    pub phase: Phase,
    /// By name.
    pub names: Vec<NameLegend>,
    /// By node. That of an operator says nothing.
    pub atoms: Vec<AtomLegend>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct AtomLegend {
    pub site: SiteId,
    pub meaning: Meaning,
}

#[derive(Debug)]
pub(crate) struct NameLegend {
    pub spelling: String,
    /// The cog, if the function makes it.
    pub cog: Option<ObjectId>,
    /// One context of the task, if the function starts it.
    pub task: Option<ContextId>,
}

#[derive(Debug)]
pub(crate) struct ContextLegend {
    pub body: BodyId,
    /// Where its loop is, if it is one.
    pub loop_site: Option<SiteId>,
    pub object: ObjectId,
    pub cog: ObjectId,
    pub first_call: Option<(ContextId, SiteId)>,
}

/// The `new` that makes an object.
#[derive(Debug)]
pub(crate) struct Birth {
    pub name: Name,
    pub class: Option<ClassId>,
    pub context: ContextId,
    pub site: SiteId,
}

impl Legend {
    /// It has no functions yet.
    pub(crate) fn of_world(world: &World) -> Self {
        let site = |(context, op)| (context, world.routine(context)[op].site);
        let context = |id| {
            let routine = world.routine(id);
            let loop_site = (routine.kind == RoutineKind::Loop).then_some(routine.site);
            let (object, first_call) = (world[id].object, world[id].first_call.map(site));
            ContextLegend { body: routine.body, loop_site, object, cog: world.cog(id), first_call }
        };
        let birth = |object: ObjectId| {
            let (context, site) = world[object].makers.first().copied().map(site).unwrap_or_default();
            Birth { name: cog_name(world, object), class: world[object].class, context, site }
        };
        let births = (0..world.objects.len()).map(ObjectId::new).map(birth).collect();
        Self { functions: Vec::new(), contexts: world.context_ids().map(context).collect(), births }
    }

    /// For a program whose root is its only function, and does nothing.
    pub(crate) fn of_nothing(main: BodyId) -> Self {
        let object = ObjectId::default();
        Self {
            functions: vec![FunctionLegend::of_root(1)],
            contexts: vec![ContextLegend {
                body: main,
                loop_site: None,
                object,
                cog: object,
                first_call: None,
            }],
            births: Vec::new(),
        }
    }
}

impl FunctionLegend {
    /// For a function with no names, which stands for the whole program.
    pub(crate) fn of_root(node_count: usize) -> Self {
        let atoms = vec![AtomLegend::default(); node_count];
        Self { context: ContextId::ROOT, phase: Phase::Later, names: Vec::new(), atoms }
    }
}

impl NameLegend {
    pub(super) fn of(world: &World, calls: &Calls, naming: &Naming, symbol: SymbolId) -> Self {
        let mut name = Self { spelling: spelling(world, naming, symbol), cog: None, task: None };
        if let (context, Key::Made(op)) = naming.symbols[symbol.index()] {
            name.task = calls.made_by(context, op).next().map(|id| calls[id].callee);
            if let Some((Referent::Object(cog), _)) = world.value(context, op).iter().next() {
                name.cog = Some(cog);
            }
        }
        name
    }

    /// An argument that stands for null, or for something that is on no cycle.
    pub(super) fn unused() -> Self {
        Self { spelling: "none".to_owned(), cog: None, task: None }
    }
}
