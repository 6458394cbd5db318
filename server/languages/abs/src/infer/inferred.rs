//! The behavioural types of one core program.

use std::sync::{Arc, OnceLock};

use lam_analysis::Cycle;
use lam_base::{Chain, Code, Diagnostic, Related};
use lam_front::{Origins, Phase, Printable, Refusal};
use lam_model::{Builder, Function, FunctionId, Program};

use super::lams::{FunctionLegend, Legend, assemble};
use super::limits::{Allowance, FAIR_STEPS, FAIR_STEPS_PER_STATEMENT, MAX_INFERENCE_STEPS, Obstacle};
use super::naming::name_parties;
use super::pruning::Suspicion;
use super::routines::statement_count;
use super::survey::Survey;
use super::telling::{FunctionOrigins, Narrator};
use super::world::{Calls, MAX_HISTORY, World, interpret};
use crate::core::{BodyId, Core, Site, SiteId, Sources};

#[derive(Clone, Debug)]
pub(crate) struct Inferred {
    core: Arc<Core>,
    program: Program,
    legend: Arc<Legend>,
    obstacle: Option<Obstacle>,
    /// These two are worked out when an editor first asks.
    survey: OnceLock<Arc<Survey>>,
    unpruned: OnceLock<Arc<Self>>,
}

/// The functions and their meanings, or nothing if no wait is kept.
type InferredTypes = Result<Option<(Vec<Function>, Legend)>, Obstacle>;

impl Inferred {
    pub(crate) fn new(core: Arc<Core>) -> Self {
        Self::with(core, pruned_types)
    }

    fn with(core: Arc<Core>, infer: fn(&Core, BodyId) -> InferredTypes) -> Self {
        let (mut functions, mut legend, obstacle) = match core.main.map(|main| infer(&core, main)) {
            Some(Ok(Some((functions, legend)))) => (functions, legend, None),
            outcome => {
                let obstacle = outcome.and_then(Result::err);
                let root =
                    Builder::default().finish(0, 0).incomplete_if(obstacle.is_some() || core.main.is_none());
                (vec![root], Legend::of_nothing(core.main.unwrap_or_default()), obstacle)
            }
        };
        let mut main = FunctionId::new(0);
        if core.is_broken {
            main = add_broken_root(&mut functions, &mut legend);
        }
        let (program, (survey, unpruned)) = (Program::new(functions, Some(main)), Default::default());
        Self { core, program, legend: Arc::new(legend), obstacle, survey, unpruned }
    }

    /// The types with all their waits. They are for people to read, and never give a verdict.
    pub(crate) fn unpruned(&self) -> Arc<Self> {
        self.unpruned.get_or_init(|| Arc::new(Self::with(self.core.clone(), whole_types))).clone()
    }

    /// Nothing without a main block, or past a limit.
    pub(crate) fn survey(&self) -> Option<&Survey> {
        let main = self.core.main.filter(|_| self.obstacle.is_none())?;
        let survey = self
            .survey
            .get_or_init(|| Arc::new(with_world(&self.core, main, Survey::new).unwrap_or_default()));
        Some(&**survey).filter(|survey| !survey.reached.is_empty())
    }

    /// Whether some parameter of a function stands for a cog that is not known exactly.
    pub(crate) fn takes_links(&self, function: FunctionId) -> bool {
        let parameters = &self.legend.functions[function.index()].names[..self.program[function].arity()];
        parameters.iter().any(|name| name.spelling.ends_with(".in") || name.spelling.ends_with(".out"))
    }

    /// The functions of a body without its loops, with those of `now` first.
    pub(crate) fn functions_of(&self, body: BodyId) -> Vec<FunctionId> {
        let legend = |id: &FunctionId| &self.legend.functions[id.index()];
        let is_own = |id: &FunctionId| {
            let context = &self.legend.contexts[legend(id).context.index()];
            context.body == body && context.loop_site.is_none()
        };
        let mut own: Vec<_> = self.program.ids().filter(is_own).collect();
        own.sort_by_key(|id| legend(id).phase == Phase::Later);
        own
    }

    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    /// `None` only in a program without a main block.
    pub(crate) fn body_of(&self, function: FunctionId) -> Option<BodyId> {
        let context = self.legend.functions[function.index()].context;
        self.core.main.map(|_| self.legend.contexts[context.index()].body)
    }

    fn narrator<'a>(&'a self, sources: &'a dyn Sources) -> Narrator<'a> {
        Narrator { core: &self.core, legend: &self.legend, sources }
    }

    pub(crate) fn origins<'a>(
        &'a self,
        function: FunctionId,
        sources: &'a dyn Sources,
    ) -> Box<dyn Origins<'a> + 'a> {
        Box::new(FunctionOrigins { narrator: self.narrator(sources), function })
    }

    pub(crate) fn doubt(&self, function: FunctionId, sources: &dyn Sources) -> Option<Diagnostic> {
        let obstacle = self.obstacle.filter(|_| self.program[function].is_incomplete())?;
        let place = sources.place(Site { body: self.core.main?, id: SiteId::HEADER });
        Some(
            Diagnostic::new(
                Code::Undecided,
                place,
                format!("the program is not proved: {}", obstacle.in_words()),
            )
            .with_help(obstacle.help()),
        )
    }

    pub(crate) fn chain(&self, cycle: &Cycle, sources: &dyn Sources) -> Option<(Chain, Vec<Related>)> {
        Some(self.narrator(sources).chain(cycle))
    }

    pub(crate) fn lowered(&self, sources: &dyn Sources) -> Result<Printable, Refusal> {
        match self.obstacle {
            _ if self.core.is_broken => Err(Refusal::Invalid),
            _ if self.core.main.is_none() => Err(Refusal::Unfit("the file has no main block".to_owned())),
            Some(obstacle) => Err(Refusal::Limit(format!("the program has no lam: {}", obstacle.in_words()))),
            None => self.narrator(sources).lowered(&self.program),
        }
    }
}

fn pruned_types(core: &Core, main: BodyId) -> InferredTypes {
    with_world(core, main, |world, calls, steps| {
        types(world, calls, &Suspicion::new(world, calls, steps)?, steps)
    })
}

/// The objects of a class are not told apart, so that a recursive method calls its own function.
fn whole_types(core: &Core, main: BodyId) -> InferredTypes {
    let steps = &mut Allowance::new(MAX_INFERENCE_STEPS, Obstacle::Steps);
    let world = interpret(core, main, 0, steps)?;
    let calls = Calls::new(&world);
    types(&world, &calls, &Suspicion::of_all(&world, &calls, steps)?, steps)
}

fn types(world: &World, calls: &Calls, suspicion: &Suspicion, steps: &mut Allowance) -> InferredTypes {
    if suspicion.waits.is_empty() {
        return Ok(None);
    }
    assemble(world, calls, &name_parties(world, calls, suspicion, steps)?).map(Some)
}

/// Where the work is out of proportion to the program, it starts again and tells fewer objects apart.
fn with_world<T>(
    core: &Core,
    main: BodyId,
    read: impl Fn(&World, &Calls, &mut Allowance) -> Result<T, Obstacle>,
) -> Result<T, Obstacle> {
    let attempt = |history, limit| {
        let steps = &mut Allowance::new(limit, Obstacle::Steps);
        let world = interpret(core, main, history, steps)?;
        read(&world, &Calls::new(&world), steps)
    };
    let fair = (FAIR_STEPS + FAIR_STEPS_PER_STATEMENT * statement_count(core)).min(MAX_INFERENCE_STEPS);
    let precise = (2..=MAX_HISTORY).rev().find_map(|history| attempt(history, fair).ok());
    precise.map_or_else(|| attempt(1, MAX_INFERENCE_STEPS), Ok)
}

/// The solver searches no broken function. So the error goes into an empty one, and a new root calls
/// both that and the old root, whose cycles are still found.
fn add_broken_root(functions: &mut Vec<Function>, legend: &mut Legend) -> FunctionId {
    let mut builder = Builder::default();
    functions.push(builder.finish(0, 0).broken_if(true));
    builder.call(FunctionId::new(0), []);
    builder.call(FunctionId::new(functions.len() - 1), []);
    builder.all(2);
    functions.push(builder.finish(0, 0));
    legend.functions.extend([1, 3].map(FunctionLegend::of_root));
    FunctionId::new(functions.len() - 1)
}
