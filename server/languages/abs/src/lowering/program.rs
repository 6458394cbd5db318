//! Puts the core program together, and lowers again only the classes that an edit concerns.

use std::sync::Arc;

use lam_front::ItemId;
use rustc_hash::FxHashSet;

use super::class::Unit;
use super::reader::ClassReader;
use crate::core::{BodyId, Class, ClassId, Core, Holds, Site};
use crate::loading::Loaded;
use crate::names::{Answers, Collected, Home, Question, Resolver};
use crate::options::{Dialect, Options};
use crate::problem::{Problem, Spot};
use crate::syntax::AbsItem;

#[derive(Default)]
pub(crate) struct LoweredProgram {
    pub core: Arc<Core>,
    /// All but syntax errors, in the order of the files and their text.
    pub problems: Vec<Problem>,
    /// Whether a task of the program's own code awaits a condition.
    pub has_conditions: bool,
    /// By class, and then the main block.
    parts: Vec<Part>,
    /// At least those that the parts rest on.
    answers: Answers,
}

#[derive(Clone)]
struct Part {
    unit: Arc<Unit>,
    home: Home,
    /// The id that its item had when it was lowered, which is the one that the unit's spots have.
    lowered_in: Option<ItemId>,
    first_body: BodyId,
    dialect: Dialect,
    /// Its item, if no other has a part in it.
    text: Option<Arc<AbsItem>>,
}

impl Part {
    fn spot(&self, spot: Spot) -> Spot {
        if spot.item == self.lowered_in { self.home.spot(spot.span) } else { spot }
    }

    fn problem(&self, problem: &Problem) -> Problem {
        Problem {
            spot: self.spot(problem.spot),
            first: problem.first.map(|first| self.spot(first)),
            ..problem.clone()
        }
    }
}

impl LoweredProgram {
    /// The result does not depend on `before`, which only saves work.
    pub(crate) fn new(loaded: &Loaded, options: &Options, before: &Self) -> Self {
        let files = loaded.files.members();
        let dialect = options.dialect_of(loaded);
        let collected = Collected::new(loaded, options.product.as_deref());
        let mut resolver = Resolver::new(&collected.table, !loaded.problems.is_empty());
        let (classes, all_hold) = (resolver.classes.clone(), resolver.adopt(&before.answers));

        let (mut core, mut parts) = (Core::default(), Vec::new());
        let homes = classes.iter().map(|class| (class.from.home, class.is_plain));
        for (index, (home, is_plain)) in homes.chain(collected.main.map(|(home, _)| (home, true))).enumerate()
        {
            let text = home.item.filter(|_| is_plain).map(|item| loaded.files.item(item).clone());
            let first_body = BodyId::new(core.bodies.len());
            let kept = before.parts.get(index).filter(|old| {
                old.text.as_ref().zip(text.as_ref()).is_some_and(|(old, new)| Arc::ptr_eq(old, new))
                    && (old.home.module, old.first_body, old.dialect) == (home.module, first_body, dialect)
                    && (all_hold
                        || old.unit.answers.iter().all(|(query, answer)| resolver.ask(query) == *answer))
            });
            let (unit, lowered_in) =
                kept.map(|old| (old.unit.clone(), old.lowered_in)).unwrap_or_else(|| {
                    let reader = ClassReader::new(&mut resolver, home, dialect);
                    let unit = match (classes.get(index), collected.main) {
                        (Some(class), _) => Unit::of_class(reader, class, ClassId::new(index), first_body),
                        (None, main) => main.map(|(_, main)| Unit::of_main(reader, main)).unwrap_or_default(),
                    };
                    (Arc::new(unit), home.item)
                });
            core.main = unit.class.is_none().then_some(first_body);
            core.classes.extend(unit.class.clone());
            core.bodies.extend(unit.bodies.iter().cloned());
            parts.push(Part { unit, home, lowered_in, first_body, dialect, text });
        }
        widen_classes(&mut core, &parts, &resolver.conjured);

        let mut problems = [&loaded.problems[..], &collected.problems, &resolver.problems].concat();
        problems.extend(
            parts.iter().flat_map(|part| part.unit.problems.iter().map(|problem| part.problem(problem))),
        );
        problems.extend(lacking_methods(&parts));
        // A trait has its problems once for each class that uses it.
        problems.sort_by(|left, right| (left.spot, &left.message).cmp(&(right.spot, &right.message)));
        problems.dedup();
        core.is_broken = problems.iter().any(Problem::may_hide_waits)
            || files.iter().any(|member| member.file.parsed.errors().next().is_some());
        let has_conditions = parts.iter().any(|part| part.unit.has_conditions);
        Self { core: Arc::new(core), problems, has_conditions, parts, answers: resolver.answers.clone() }
    }

    pub(crate) fn spot(&self, site: Site) -> Spot {
        let part = &self.parts[self.parts.partition_point(|part| part.first_body <= site.body) - 1];
        part.spot(part.unit.sites[site.body.index() - part.first_body.index()][site.id.index()])
    }
}

/// Lets the inference find objects in places where their classes alone would not put them.
fn widen_classes(core: &mut Core, parts: &[Part], conjured: &Holds) {
    // A class that implements the wrong interface would otherwise vanish from the variable that takes it.
    for (class, holds) in parts.iter().flat_map(|part| &part.unit.created) {
        if *holds != Holds::Nothing && !fits(&core.classes[class.index()], holds) {
            Arc::make_mut(&mut core.classes[class.index()]).interfaces = None;
        }
    }
    for class in core.classes.iter_mut().filter(|class| fits(class, conjured)) {
        Arc::make_mut(class).is_ambient = true;
    }
}

fn fits(class: &Class, holds: &Holds) -> bool {
    match holds {
        Holds::Nothing => false,
        Holds::Only { interfaces, .. } => {
            interfaces.iter().any(|wanted| class.interfaces.as_ref().is_none_or(|own| own.contains(wanted)))
        }
        Holds::Anything => true,
    }
}

/// A method that a class lacks can hide a wait only if the class has objects and the method is called.
fn lacking_methods(parts: &[Part]) -> Vec<Problem> {
    if parts.iter().all(|part| part.unit.lacking.is_empty()) {
        return Vec::new();
    }
    let created: FxHashSet<_> =
        parts.iter().flat_map(|part| &part.unit.created).map(|(class, _)| class.index()).collect();
    let queries = parts.iter().flat_map(|part| &part.unit.answers).map(|(query, _)| query);
    let called: FxHashSet<_> = queries
        .filter(|query| matches!(query.question, Question::Method(_)))
        .map(|query| query.name.as_str())
        .collect();
    let mut problems = Vec::new();
    for (_, part) in parts.iter().enumerate().filter(|(index, _)| created.contains(index)) {
        let lacking = part.unit.lacking.iter().filter(|(method, _)| called.contains(&**method));
        problems.extend(lacking.map(|(_, problem)| part.problem(problem)));
    }
    problems
}
