//! The routines of a program. Each is built when it is first called.

use super::builder::{Binding, RoutineBuilder};
use super::op::{OpId, OpKind, Routine, RoutineId, RoutineKind};
use super::scan::{FieldUse, field_uses};
use crate::core::{BodyId, BodyKind, ClassId, Core, Holds, New, SiteId};
use crate::infer::limits::{Allowance, Obstacle};

pub(crate) struct Routines<'a> {
    pub core: &'a Core,
    routines: Vec<Routine>,
    /// By body.
    built: Vec<Option<RoutineId>>,
    /// By class, and then by field.
    fields: Vec<Vec<FieldUse>>,
}

impl std::ops::Index<RoutineId> for Routines<'_> {
    type Output = Routine;

    fn index(&self, id: RoutineId) -> &Routine {
        &self.routines[id.index()]
    }
}

impl<'a> Routines<'a> {
    pub(crate) fn new(core: &'a Core) -> Self {
        let fields = core.classes.iter().map(|class| field_uses(core, class)).collect();
        Self { core, routines: Vec::new(), built: vec![None; core.bodies.len()], fields }
    }

    pub(crate) fn fields(&self, class: ClassId) -> &[FieldUse] {
        &self.fields[class.index()]
    }

    pub(crate) fn root(&mut self, main: BodyId, steps: &mut Allowance) -> Result<RoutineId, Obstacle> {
        let (core, site) = (self.core, SiteId::HEADER);
        let mut builder = self.builder(main, steps);
        for class in (0..core.classes.len()).filter(|&class| core.classes[class].is_ambient).map(ClassId::new)
        {
            builder.create(&New {
                class,
                arguments: Box::default(),
                is_local: false,
                is_exposed: false,
                site,
            })?;
        }
        let cog =
            builder.event(OpKind::New { class: None, arguments: Box::default(), is_local: false }, site);
        builder.call_block(main, cog, false, site);
        let routine = builder.finish(RoutineKind::Root, site, &[])?;
        Ok(self.push(routine))
    }

    pub(crate) fn of_body(&mut self, id: BodyId, steps: &mut Allowance) -> Result<RoutineId, Obstacle> {
        if let Some(routine) = self.built[id.index()] {
            return Ok(routine);
        }
        let mut builder = self.builder(id, steps);
        let (core, body, result) = (builder.core, builder.body, builder.result_variable());
        for variable in 0..body.parameter_count {
            let value = builder.parameter(builder.local_name(variable));
            builder.variables[variable] = Some(Binding { value, is_resolved: false });
        }
        builder.variables[result] = Some(Binding { value: OpId::START, is_resolved: true });
        let recovery = body.class.and_then(|class| core.classes[class.index()].recovery);
        match recovery.filter(|_| body.kind != BodyKind::Recovery) {
            Some(recovery) => builder.with_recovery(&body.block, recovery)?,
            None => builder.block(&body.block)?,
        }
        let results = if body.result == Holds::Nothing { &[][..] } else { &[result] };
        let routine = builder.finish(RoutineKind::Body, SiteId::HEADER, results)?;
        let routine = self.push(routine);
        self.built[id.index()] = Some(routine);
        Ok(routine)
    }

    fn builder<'b>(&'b mut self, body_id: BodyId, steps: &'b mut Allowance) -> RoutineBuilder<'b> {
        let (core, body) = (self.core, &*self.core.bodies[body_id.index()]);
        let fields = body.class.map_or(&[][..], |class| &self.fields[class.index()]);
        let (routines, ops, variables, handlers) = (&mut self.routines, Vec::new(), Vec::new(), Vec::new());
        let mut builder = RoutineBuilder {
            core,
            body_id,
            body,
            fields,
            routines,
            steps,
            ops,
            at: None,
            variables,
            handlers,
        };
        builder.start(false);
        builder
    }

    fn push(&mut self, routine: Routine) -> RoutineId {
        self.routines.push(routine);
        RoutineId::new(self.routines.len() - 1)
    }
}
