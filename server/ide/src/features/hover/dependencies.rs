//! What a function can leave among its parameters.

use lam_analysis::{Analysis, Dependencies, Recursion, Saturation};
use lam_base::wording::{counted, listed, shortened};
use lam_base::{Line, Markup};
use lam_front::{ItemId, Phase};
use lam_model::{FunctionId, NameId, Pair};

use crate::Snapshot;
use crate::features::functions::recursion_of;

/// How many operands of one operator are shown.
const OPERANDS: usize = 12;
const BRANCHES: usize = 6;

pub(super) fn describe_dependencies(
    snapshot: &Snapshot,
    analysis: &Analysis,
    item: ItemId,
    steps: u64,
    content: &mut Markup,
) {
    let functions = snapshot.front.functions(item);
    if functions
        .iter()
        .all(|&id| snapshot.program().main() == Some(id) && snapshot.program()[id].arity() == 0)
    {
        return;
    }
    let (mut unfoldings, mut mentioned) = (Some(1), Vec::new());
    let mut lines = Vec::new();
    for &id in &functions {
        let when = match snapshot.front.phase(id) {
            Some(Phase::Now) => "While running: ",
            Some(Phase::Later) => "After returning: ",
            None => "Waits that it can leave among its parameters: ",
        };
        let dependencies = analysis.dependencies(snapshot.program(), id, steps / functions.len() as u64);
        let term =
            dependencies.as_ref().map(|dependencies| as_term(snapshot, id, dependencies, &mut mentioned));
        let saturation = dependencies.map(|dependencies| dependencies.saturation);
        lines.push(match (term, saturation) {
            (None, _) => Line::new(when).text("too many to work out here"),
            (Some(term), _) if term.is_empty() => Line::new(when).text("none"),
            (Some(term), Some(Saturation::AtMost)) => Line::new(when).text("at most ").code(term),
            (Some(term), _) => Line::new(when).code(term),
        });
        unfoldings = match saturation {
            Some(Saturation::After(count)) => unfoldings.map(|most: u32| most.max(count)),
            _ => None,
        };
    }
    match <[Line; 1]>::try_from(lines) {
        Ok([only]) => content.paragraph(only),
        Err(lines) => {
            content.paragraph(Line::new("Waits that it can leave among its parameters:"));
            lines.into_iter().for_each(|line| content.bullet(line));
        }
    }
    for name in mentioned.iter().take(OPERANDS) {
        if let Some(role) = snapshot.front.role(item, name) {
            content.bullet(Line::default().code(name).text(" is ").quoting(&role));
        }
    }
    let is_recursive = recursion_of(snapshot, &mut analysis.recursion_cache(snapshot.program()), item)
        .is_some_and(|(_, recursion)| recursion != Recursion::None);
    if let Some(count) = unfoldings.filter(|_| is_recursive) {
        let unfoldings = counted(count as usize, "unfolding");
        content.bullet(Line::new(format!("No new wait appears after {unfoldings}")));
    }
}

/// As a lam, which is empty for `0`.
fn as_term(
    snapshot: &Snapshot,
    id: FunctionId,
    dependencies: &Dependencies,
    mentioned: &mut Vec<String>,
) -> String {
    let origins = snapshot.front.origins(id);
    let mut name = |name: NameId| {
        let spelling = shortened(&origins.name(name)).into_owned();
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
