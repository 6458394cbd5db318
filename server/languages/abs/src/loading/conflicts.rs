//! Finds two deltas whose order matters, but is not given.

use lam_base::Code;
use lam_front::ItemId;

use super::clauses::ChosenClause;
use crate::problem::{Problem, Spot};
use crate::syntax::tree::{ClassChange, Declaration, Delta, MethodSet, ModuleChangeKind, TraitOperation};

/// A definition, and the method of it that is changed. Without one, any part may be.
pub(super) type Touched = (Box<str>, Option<Box<str>>);

pub(super) fn touched_by(delta: &Delta<Declaration>) -> Vec<Touched> {
    let mut touched = Vec::new();
    for change in &delta.changes {
        match &change.kind {
            ModuleChangeKind::Replaces(declaration) => {
                touched.extend(declaration.name().map(|name| (name.last().into(), None)));
            }
            ModuleChangeKind::RemovesClass(name) => touched.push((name.last().into(), None)),
            ModuleChangeKind::ModifiesClass { name, changes, .. } => {
                let methods = changes.iter().flat_map(methods_of);
                touched.extend(methods.map(|method| (name.last().into(), method.map(Box::from))));
            }
            _ => {}
        }
    }
    touched
}

fn methods_of(change: &ClassChange) -> Vec<Option<&str>> {
    let ClassChange::Methods(operation) = change else { return Vec::new() };
    match operation {
        TraitOperation::Removes(gone) => gone.iter().map(|method| Some(method.name.as_str())).collect(),
        TraitOperation::Adds(set) | TraitOperation::Modifies(set) => match set {
            MethodSet::Trait(_) => vec![None],
            MethodSet::Methods(all) => {
                all.iter().map(|method| Some(method.signature.name.as_str())).collect()
            }
        },
    }
}

/// The compiler may apply such deltas in either order, and only one is checked.
pub(super) fn first_conflict(applied: &[(ChosenClause, Vec<Touched>)], line: ItemId) -> Option<Problem> {
    let overlap = |left: &Touched, right: &Touched| {
        left.0 == right.0 && (left.1.is_none() || right.1.is_none() || left.1 == right.1)
    };
    applied.iter().enumerate().find_map(|(index, (later, own))| {
        let mut unordered = applied[..index].iter().filter(|(other, _)| !later.follows.contains(&other.index));
        let (other, (name, _)) = unordered.find_map(|(other, theirs)| {
            Some((other, own.iter().find(|own| theirs.iter().any(|theirs| overlap(own, theirs)))?))
        })?;
        let [first, second] = [other, later].map(|chosen| chosen.clause.delta.as_str());
        let message = format!(
            "the program is not proved deadlock-free: `{first}` and `{second}` change the same part of `{name}`, \
             and no `after` orders them"
        );
        Some(Problem::new(Code::Undecided, Spot::new(line, later.clause.delta.span), message).with_help("say with `after` which delta applies last"))
    })
}
