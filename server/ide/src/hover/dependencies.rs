//! What a function can leave among its parameters.

use lam_analysis::{Analysis, Dependencies, Recursion, Saturation};
use lam_model::{FunctionId, NameId, Pair, Phase};
use lam_syntax::ItemId;

use crate::markup::text;
use crate::roles::role;
use crate::wording::{counted, listed, shortened};
use crate::{Document, Markup};

/// How many operands of one operator are shown.
const OPERANDS: usize = 12;
const BRANCHES: usize = 6;

impl Document {
    pub(super) fn describe_dependencies(
        &self,
        analysis: &Analysis,
        item: ItemId,
        steps: u64,
        content: &mut Markup,
    ) {
        let functions = self.model.functions(item);
        if functions.iter().all(|&id| self.program().main() == Some(id) && self.program()[id].arity() == 0) {
            return;
        }
        let (mut unfoldings, mut mentioned) = (Some(1), Vec::new());
        content.paragraph(text("Dependencies that it can leave among its parameters:"));
        for &id in &functions {
            let when = match self.model.phase(id) {
                Some(Phase::Now) => "While running: ",
                Some(Phase::Later) => "After returning: ",
                None => "",
            };
            let dependencies = analysis.dependencies(self.program(), id, steps / functions.len() as u64);
            let term =
                dependencies.as_ref().map(|dependencies| self.as_term(id, dependencies, &mut mentioned));
            let saturation = dependencies.map(|dependencies| dependencies.saturation);
            content.bullet(match (term, saturation) {
                (None, _) => text(when).text("too many to work out here"),
                (Some(term), _) if term.is_empty() => text(when).text("none"),
                (Some(term), Some(Saturation::AtMost)) => text(when).text("at most ").code(term),
                (Some(term), _) => text(when).code(term),
            });
            unfoldings = match saturation {
                Some(Saturation::After(count)) => unfoldings.map(|most: u32| most.max(count)),
                _ => None,
            };
        }
        for name in mentioned.iter().take(OPERANDS) {
            if let Some(role) = role(&self.file[item], name) {
                content.bullet(text("").code(name).text(" is ").quoting(&role));
            }
        }
        let is_recursive = self
            .recursion_of(&mut analysis.recursion_cache(self.program()), item)
            .is_some_and(|(_, recursion)| recursion != Recursion::None);
        if let Some(count) = unfoldings.filter(|_| is_recursive) {
            content.paragraph(text(format!("It saturates after {}.", counted(count as usize, "unfolding"))));
        }
    }

    /// As a lam, which is empty for `0`.
    fn as_term(&self, id: FunctionId, dependencies: &Dependencies, mentioned: &mut Vec<String>) -> String {
        let map = self.model.source_map(&self.file, id);
        let mut name = |name: NameId| {
            let spelling = shortened(&map.spelling(name, &self.file[self.model.item(id)])).into_owned();
            if mentioned.len() < OPERANDS && !mentioned.contains(&spelling) {
                mentioned.push(spelling.clone());
            }
            spelling
        };
        let mut product = |pairs: &[Pair]| {
            let pair = |pair: &Pair| {
                format!("({}, {}){}", name(pair.from), name(pair.to), if pair.awaits { "@" } else { "" })
            };
            listed(pairs.iter().map(pair), " & ", OPERANDS)
        };
        let always = Some(product(&dependencies.always)).filter(|always| !always.is_empty());
        let is_alone = always.is_none() && dependencies.choices.len() == 1;
        let choices = dependencies.choices.iter().map(|branches| {
            let sum = listed(branches.iter().map(|pairs| product(pairs)), " + ", BRANCHES);
            if is_alone { sum } else { format!("({sum})") }
        });
        listed(always.into_iter().chain(choices), " & ", BRANCHES)
    }
}
