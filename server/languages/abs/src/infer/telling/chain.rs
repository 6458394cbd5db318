//! A cycle of names, told as the waits of the source. The links between them are left out.

use lam_analysis::{Cycle, Resource};
use lam_base::wording::shortened;
use lam_base::{Chain, ChainStep, Related};
use rustc_hash::{FxHashMap, FxHashSet};

use super::blocked_tasks::BlockedTask;
use super::narrator::Narrator;
use crate::core::SiteId;
use crate::infer::world::{ContextId, ObjectId};
use crate::problem::quote;

impl Narrator<'_> {
    pub(crate) fn chain(self, cycle: &Cycle) -> (Chain, Vec<Related>) {
        let tasks = self.tasks(cycle);
        let names = self.cog_names(&tasks);
        let label = |index: usize| match self.birth_site(tasks[index].cog) {
            Some(site) => format!("{} (line {})", names[index], self.sources.line(site)),
            None => names[index].clone(),
        };
        let (mut steps, mut related, mut entry) = (Vec::new(), Vec::new(), None);
        for (index, task) in tasks.iter().enumerate() {
            let (number, next) = (index + 1, (index + 1) % tasks.len());
            let pair = self.place(task.context, task.site);
            let detail = self.detail(task, &names[index], &tasks[next], &names[next]);
            let call = |call: Option<(ContextId, SiteId)>, message| {
                let place = call.map(|(caller, site)| self.place(caller, site));
                place.filter(|&place| place != pair).map(|place| Related { place, message })
            };
            let start = call(task.start, format!("this starts the task of wait {number}"));
            let awaited =
                call(tasks[next].awaited_start, format!("this starts the task that wait {number} is for"));
            entry = entry.or_else(|| start.clone());
            related.push(Related { place: pair, message: format!("{number}. {detail}") });
            related.extend(start.into_iter().chain(awaited));
            steps.push(ChainStep {
                from: label(index),
                to: label(next),
                is_from_fresh: true,
                is_to_fresh: true,
                awaits: task.awaits,
                pair,
                via: Vec::new(),
                detail: Some(detail),
            });
        }
        let mut seen = FxHashSet::default();
        for (task, name) in tasks.iter().zip(&names).filter(|&(_, name)| seen.insert(name)) {
            let (site, message) = (self.birth_site(task.cog), format!("the cog of `{name}` is made here"));
            related.extend(site.map(|site| Related { place: self.sources.place(site), message }));
        }
        let definition = match self.class_and_member(self.function(cycle.function()).context) {
            (Some(class), member) => format!("{class}.{member}"),
            (None, _) => "main".to_owned(),
        };
        (Chain { definition, steps, truncated: cycle.truncated, entry, classes: Default::default() }, related)
    }

    /// Different cogs read differently: the second that is called `left` is `left#2`.
    fn cog_names(self, tasks: &[BlockedTask]) -> Vec<String> {
        let mut seen: FxHashMap<&str, Vec<(ObjectId, Option<Resource>)>> = FxHashMap::default();
        let name = |task: &BlockedTask| {
            let name = self.object_name(task.cog);
            let namesakes = seen.entry(name).or_default();
            let is_same = |&(cog, instance): &(ObjectId, Option<Resource>)| {
                cog == task.cog && instance.zip(task.instance).is_none_or(|(first, second)| first == second)
            };
            let number = namesakes.iter().position(is_same).unwrap_or_else(|| {
                namesakes.push((task.cog, task.instance));
                namesakes.len() - 1
            });
            if number == 0 {
                shortened(name).into_owned()
            } else {
                format!("{}#{}", shortened(name), number + 1)
            }
        };
        tasks.iter().map(name).collect()
    }

    /// "`Fork.grab` on `left` blocks at `f.get`, waiting for `use` on `right`"
    fn detail(self, task: &BlockedTask, cog: &str, next: &BlockedTask, next_cog: &str) -> String {
        let on = |context, cog: &str| match self.class_and_member(context) {
            (Some(class), _) if class != cog => format!(" on `{cog}`"),
            _ => String::new(),
        };
        let verb = if task.awaits { "is suspended" } else { "blocks" };
        let at = if self.is_library(task.context) {
            "in the library".to_owned()
        } else {
            format!("at `{}`", quote(&self.sources.text(self.own_site(task.context, task.site))))
        };
        let awaited = match next.awaited.or(next.awaits.then_some(next.context)) {
            Some(task) if self.is_method(task) => {
                format!("`{}` on `{next_cog}`", shortened(self.class_and_member(task).1))
            }
            Some(task) => self.body_in_words(task) + &on(task, next_cog),
            None => format!("a task on `{next_cog}`"),
        };
        format!(
            "{}{} {verb} {at}, waiting for {awaited}",
            self.body_in_words(task.context),
            on(task.context, cog)
        )
    }
}
