//! The answers about waits: how they are written, put together with whom the inference says they are for.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lam_base::{Fix, Place, Point};
use lam_front::{Activity, ActivityKind, Behaviour, Conduct, ItemId, Items, WholeType};

use super::program::AbsProgram;
use crate::core::{BodyId, BodyKind, Site, SiteId, Sources};
use crate::editing::{SourceWait, WaitForm, waits_in};
use crate::infer::{Narrator, SiteFacts, Survey};
use crate::problem::Spot;
use crate::syntax::tree::StatementKind;

/// How many of the methods that run on a method's stack are read for its behaviour.
const MAX_ENTERED: usize = 50;

const LINKS: &str = "A cog that is not known exactly is `x.in` to be waited for, and `x.out` to wait from. \
                     `any.C` stands for every cog of the class `C`.";

impl AbsProgram {
    fn written_waits(&self, item: ItemId) -> Vec<SourceWait<'_>> {
        self.parsed.loaded.files.item(item).tree.as_ref().map(waits_in).unwrap_or_default()
    }

    /// The item at a point and where it starts, if the file is part of the program.
    fn item_around(&self, point: Point) -> Option<(ItemId, Point)> {
        let files = &self.parsed.loaded.files;
        files.member(point.file).map(|_| (files.at(point), files.get(files.at(point)).start))
    }

    /// The synchronous calls in a place whose receiver is not `this`.
    fn calls_on_others(&self, within: Place) -> Vec<(ItemId, SourceWait<'_>)> {
        let items = &self.parsed.loaded.files as &dyn Items;
        let wanted = items.within(within).filter(|_| self.item_around(within.start()).is_some());
        let waits =
            wanted.flat_map(|item| self.written_waits(item).into_iter().map(move |wait| (item, wait)));
        let is_call = |wait: &SourceWait| matches!(wait.form, WaitForm::SyncCall { is_on_this: false, .. });
        waits
            .filter(|(item, wait)| is_call(wait) && items.get(*item).locate(wait.span).touches(within))
            .collect()
    }

    /// A method of a trait has one for each class that uses it.
    fn bodies_named(&self, name: Place) -> Vec<BodyId> {
        let all = (0..self.lowered.core.bodies.len()).map(BodyId::new).filter(|&body| !self.is_library(body));
        all.filter(|&body| self.place(Site { body, id: SiteId::HEADER }) == name).collect()
    }

    fn reporter(&self, is_wanted: impl Fn(Site, Spot) -> bool) -> WaitReporter<'_> {
        let mut sites = BTreeMap::<_, Vec<_>>::new();
        for (site, spot) in self.lowered.sites().filter(|&(site, spot)| is_wanted(site, spot)) {
            sites.entry(spot).or_default().push(site);
        }
        WaitReporter { program: self, survey: self.inferred.survey(), sites }
    }
}

struct WaitReporter<'a> {
    program: &'a AbsProgram,
    survey: Option<&'a Survey>,
    sites: BTreeMap<Spot, Vec<Site>>,
}

impl WaitReporter<'_> {
    fn facts(&self, spot: Spot) -> impl Iterator<Item = &SiteFacts> + Clone {
        self.sites.get(&spot).into_iter().flatten().filter_map(|site| self.survey?.sites.get(site))
    }

    fn narrator(&self) -> Option<Narrator<'_>> {
        Some(Narrator {
            core: &self.program.lowered.core,
            legend: &self.survey?.legend,
            sources: self.program,
        })
    }

    fn activity(&self, kind: ActivityKind, spot: Spot) -> Activity {
        let tasks = self.facts(spot).flat_map(|facts| match kind {
            ActivityKind::Leaves => facts.left.iter().copied().collect::<Vec<_>>(),
            ActivityKind::Enters => facts.entered.iter().map(|&task| (task, true)).collect(),
            _ => facts.waited.iter().copied().collect(),
        });
        let partners = self.narrator().map(|narrator| narrator.partners(tasks)).unwrap_or_default();
        Activity { kind, place: self.program.parsed.loaded.files.place(spot), inside: None, partners }
    }

    fn of_wait(&self, item: ItemId, wait: &SourceWait) -> Activity {
        let spot = Spot::new(item, wait.span);
        let is_reached = |site: &Site| self.survey.is_some_and(|survey| survey.reached.contains(&site.body));
        let passes =
            self.facts(spot).next().is_none() && self.sites.get(&spot).into_iter().flatten().any(is_reached);
        let enters = self.facts(spot).any(|facts| !facts.entered.is_empty());
        let blocks = self.facts(spot).any(|facts| !facts.waited.is_empty());
        let kind = match wait.form {
            WaitForm::Pause => ActivityKind::Pauses,
            WaitForm::Await => ActivityKind::Awaits,
            WaitForm::Get { .. } if passes => ActivityKind::Passes,
            WaitForm::Get { .. } => ActivityKind::Blocks,
            WaitForm::SyncCall { .. } if blocks && !enters => ActivityKind::Blocks,
            WaitForm::SyncCall { is_on_this, .. } if !blocks && (enters || is_on_this) => {
                ActivityKind::Enters
            }
            WaitForm::SyncCall { .. } => ActivityKind::MayBlock,
        };
        self.activity(kind, spot)
    }

    /// The waits that are written in one method or block, and then its `new`s that block and what it leaves running.
    fn of_code(&self, Spot { item, span: name }: Spot) -> Vec<Activity> {
        let Some(item) = item else { return Vec::new() };
        let written = self.program.written_waits(item).into_iter().filter(|wait| wait.setting.owner == name);
        let mut all: Vec<_> = written.map(|wait| self.of_wait(item, &wait)).collect();
        let known: BTreeSet<_> = all.iter().map(|activity| activity.place).collect();
        for &spot in self.sites.keys() {
            let others = [ActivityKind::Blocks, ActivityKind::Leaves].map(|kind| self.activity(kind, spot));
            all.extend(others.into_iter().filter(|it| !it.partners.is_empty() && !known.contains(&it.place)));
        }
        all
    }
}

impl Conduct for AbsProgram {
    fn behaviour(&self, method: Place) -> Option<Behaviour> {
        let own = self.bodies_named(method);
        let is_reached =
            self.inferred.survey().is_some_and(|survey| own.iter().any(|it| survey.reached.contains(it)));
        let (mut seen, mut activities) =
            (BTreeSet::from_iter(own.first().map(|&it| self.header(it))), Vec::new());
        let mut pending = VecDeque::from([(own.clone(), None)]);
        while let Some((bodies, inside)) = pending.pop_front() {
            let reporter = self.reporter(|site, _| bodies.contains(&site.body));
            let found = reporter.of_code(self.header(*bodies.first()?)).into_iter();
            activities.extend(found.map(|activity| Activity { inside: inside.clone(), ..activity }));
            let Some(narrator) = reporter.narrator() else { break };
            for &callee in
                reporter.sites.keys().flat_map(|&spot| reporter.facts(spot)).flat_map(|it| &it.entered)
            {
                let body = narrator.legend.contexts[callee.index()].body;
                if seen.len() <= MAX_ENTERED && !self.is_library(body) && seen.insert(self.header(body)) {
                    pending.push_back((vec![body], Some(narrator.body_in_words(callee))));
                }
            }
        }
        Some(Behaviour { is_reached, activities })
    }

    fn whole_type(&self, method: Place) -> Option<WholeType> {
        let is_method =
            |body: &BodyId| matches!(self.lowered.core.bodies[body.index()].kind, BodyKind::Method(_));
        let bodies: Vec<_> = self.bodies_named(method).into_iter().filter(is_method).collect();
        self.inferred.survey().filter(|_| !bodies.is_empty())?;
        let inferred = self.inferred.unpruned();
        let functions: Vec<_> = bodies.into_iter().flat_map(|body| inferred.functions_of(body)).collect();
        let legend = functions.iter().any(|&id| inferred.takes_links(id)).then_some(LINKS);
        Some(WholeType { lowering: Box::new(Self { inferred, ..self.clone() }), functions, legend })
    }

    fn waits_at(&self, cursor: Point) -> Vec<Activity> {
        let Some((item, start)) = self.item_around(cursor) else { return Vec::new() };
        let (offset, mut waits) = (cursor.offset - start.offset, self.written_waits(item));
        // The keyword `await` stands for all its guards.
        let is_on_guard = waits.iter().any(|wait| wait.span.touches(offset));
        waits.retain(|wait| match wait.statement.kind {
            StatementKind::Await(_) if !is_on_guard => {
                wait.statement.span.range().contains(&(offset as usize))
            }
            _ => wait.span.touches(offset),
        });
        if waits.is_empty() {
            return Vec::new();
        }
        let reporter = self.reporter(|_, spot| spot.item == Some(item));
        waits.iter().map(|wait| reporter.of_wait(item, wait)).collect()
    }

    fn has_calls_that_may_block(&self, within: Place) -> bool {
        !self.calls_on_others(within).is_empty()
    }

    fn blocking_calls(&self, within: Place) -> Vec<Activity> {
        let calls = self.calls_on_others(within);
        let spots: BTreeSet<_> = calls.iter().map(|(item, call)| Spot::new(*item, call.span)).collect();
        let reporter = self.reporter(|_, spot| spots.contains(&spot));
        let all = calls.iter().map(|(item, call)| reporter.of_wait(*item, call));
        all.filter(|call| call.kind != ActivityKind::Enters && !call.partners.is_empty()).collect()
    }

    fn releasing_fix(&self, wait: Place) -> Option<Fix> {
        let ((item, start), files) = (self.item_around(wait.start())?, &self.parsed.loaded.files);
        let written =
            self.written_waits(item).into_iter().find(|written| start.locate(written.span).touches(wait))?;
        written.releasing_fix(&files.item(item).text, start, files.locate(item).0.text.line_end())
    }
}
