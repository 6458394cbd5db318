//! A name in several definitions that is meant as one resource, though each call makes its own.

use std::collections::{BTreeMap, BTreeSet};

use lam_base::wording::shortened;
use lam_base::{Code, Diagnostic, Edit, Fix, Place, Span};
use lam_front::lints::letters;
use lam_front::{ItemId, Symbol};

use super::fresh_names::FreshName;
use super::guess::Guess;
use crate::Snapshot;

/// How many of the other definitions a warning points at.
const MOST_RELATED: usize = 8;

type Use<'a> = (ItemId, &'a FreshName<'a>);

/// `fresh` has the fresh names of each definition, in the order of the file.
pub(super) fn unshared_names<'a>(
    snapshot: &'a Snapshot,
    fresh: &'a [(ItemId, Vec<FreshName<'a>>)],
) -> impl Iterator<Item = Guess> {
    let mut by_name: BTreeMap<&str, Vec<Use>> = BTreeMap::new();
    for (id, names) in fresh {
        // Single letters, such as `t` and `x1`, are everybody's temporaries.
        for name in names.iter().filter(|name| letters(name.name).nth(1).is_some()) {
            by_name.entry(name.name).or_default().push((*id, name));
        }
    }
    by_name.into_values().flat_map(|uses| guesses(snapshot, &uses))
}

/// A name that can be on no cycle where it stands must be meant for something else. One that links
/// two waits has a job, and is taken in only if it survives being shared among its own calls.
fn guesses(snapshot: &Snapshot, uses: &[Use]) -> Vec<Guess> {
    let main = snapshot.main_item();
    let Some(&first) = uses.iter().find(|(id, name)| name.is_dead_end && Some(*id) != main) else {
        return Vec::new();
    };
    let (idle, links): (Vec<Use>, Vec<Use>) =
        uses.iter().partition(|(id, name)| name.is_dead_end || Some(*id) == main);
    let guess = |uses: &[Use], unless| {
        let Threading { edits, owners } = threaded(snapshot, uses)?;
        let others = uses.iter().filter(|(id, _)| *id != first.0).map(|&(id, name)| (id, name.place));
        let others: Vec<_> = others.chain(owners).take(MOST_RELATED).collect();
        (!others.is_empty()).then(|| Guess { warning: warning(snapshot, first, &others, edits), unless })
    };
    let with_links = threaded(snapshot, &links).and_then(|links| guess(uses, Some(links.edits)));
    guess(&idle, None).into_iter().chain(with_links).collect()
}

fn warning(
    snapshot: &Snapshot,
    (id, fresh): Use,
    others: &[(ItemId, Place)],
    edits: Vec<Edit>,
) -> Diagnostic {
    let (name, owner) = (shortened(fresh.name), |id| shortened(snapshot.item(id).name));
    let message = format!(
        "`{name}` is a new name at every call of `{}`, and not the `{name}` of `{}`",
        owner(id),
        owner(others[0].0)
    );
    let title = match snapshot.program().main() {
        Some(main) => format!("Pass `{name}` down from `{}` as a parameter", snapshot.name_of(main)),
        None => format!("Make `{name}` a parameter"),
    };
    let warning = Diagnostic {
        notes: vec!["as one shared name, it lets the program deadlock".to_owned()],
        fixes: vec![Fix { title, edits }],
        ..Diagnostic::new(Code::UnsharedName, fresh.place, message)
    };
    others.iter().fold(warning, |warning, &(id, place)| {
        warning.with_related(place, format!("`{}` has a `{name}` of its own", owner(id)))
    })
}

/// A name as a parameter of the definitions that use it, and of their callers up to `main`.
struct Threading {
    edits: Vec<Edit>,
    /// The callers that have such a parameter already, and pass that on.
    owners: Vec<(ItemId, Place)>,
}

/// For `db` in `main = f()  f() = g(x)  g(x) = (x, db)`, the edits give
/// `main = f(db)  f(db) = g(x, db)  g(x, db) = (x, db)`.
fn threaded(snapshot: &Snapshot, uses: &[Use]) -> Option<Threading> {
    let (front, main, name) = (&snapshot.front, snapshot.main_item(), uses.first()?.1.name);
    let (mut pending, mut seen): (Vec<_>, _) = (uses.iter().map(|&(id, _)| id).collect(), BTreeSet::new());
    let (mut widened, mut owners) = (BTreeSet::new(), Vec::new());
    while let Some(id) = pending.pop() {
        if !seen.insert(id) || Some(id) == main {
            continue;
        }
        let mut header = front.occurrences(id).into_iter().take_while(|found| found.in_header);
        if let Some(parameter) = header.find(|found| found.symbol == Symbol::Name(name)) {
            owners.push((id, snapshot.item(id).locate(parameter.span)));
            continue;
        }
        widened.insert(id);
        let callers = front.functions(id).into_iter().flat_map(|function| front.program().callers(function));
        pending.extend(callers.map(|&caller| front.item_of(caller)));
    }
    owners.sort_unstable();
    let mut edits = Vec::new();
    for id in seen {
        for list in front.name_lists(id) {
            let owner = list.callee.map_or(Some(id), |callee| front.lookup(callee));
            if owner.is_some_and(|owner| widened.contains(&owner)) {
                let place = snapshot.item(id).locate(Span { start: list.end, end: list.end });
                edits.push(Edit { place, text: format!("{}{name}", if list.is_empty { "" } else { ", " }) });
            }
        }
    }
    Some(Threading { edits, owners })
}
