//! Checks that a reported cycle is a proof, by following it through the source.

use std::collections::{HashMap, HashSet};

use serde_json::Value;

use super::program::{Atom, Definition, Kind, Place, Program};
use super::require;

/// The places of the calls that lead to a pair, outermost first, and then the place of the pair.
type Route = Vec<Place>;

/// A name of the unfolding: the calls that lead to the body that creates it, and its spelling there.
type Name<'a> = (&'a [Place], &'a str);

struct Wait<'a> {
    from: Name<'a>,
    to: Name<'a>,
    holds_lock: bool,
}

/// Replays the cycle of a `circularity` or `await-cycle` diagnostic, and gives the route of each step.
pub(crate) fn replay(program: &Program, diagnostic: &Value) -> Result<Vec<Route>, String> {
    replay_with(program, diagnostic, false)
}

/// If some definition is undecided, a caller may find its cycle first, which then closes further in.
pub(super) fn replay_with(
    program: &Program,
    diagnostic: &Value,
    has_undecided: bool,
) -> Result<Vec<Route>, String> {
    let cycle = &diagnostic["cycle"];
    let name = cycle["in"].as_str().ok_or("the diagnostic has no cycle")?;
    let root = program.definitions.get(name).ok_or("the cycle is in no definition")?;
    require!(cycle["truncated"] == false, "the cycle in {name} is truncated");
    let steps = cycle["steps"].as_array().unwrap();
    let routes: Vec<Route> = steps
        .iter()
        .map(|step| step["via"].as_array().unwrap().iter().chain([&step["pair"]]).map(place).collect())
        .collect();

    let waits = follow(program, root, routes.iter().map(Vec::as_slice))?;
    require!(closes(&waits), "the steps in {name} do not form a cycle");
    let names: HashSet<_> = waits.iter().map(|wait| wait.from).collect();
    require!(names.len() == waits.len(), "the cycle in {name} visits a name twice");
    let holds_lock = waits.iter().any(|wait| wait.holds_lock);
    require!(holds_lock == (diagnostic["code"] == "circularity"), "the cycle in {name} has the wrong code");

    let labels: HashSet<_> = steps.iter().map(|step| step["from"].as_str()).collect();
    require!(labels.len() == steps.len(), "two names of the cycle in {name} read the same");
    let mut successive = steps.iter().zip(steps.iter().cycle().skip(1));
    require!(successive.all(|(a, b)| a["to"] == b["from"]), "one name of the cycle in {name} reads two ways");

    let marked = atom_at(root, place(diagnostic))?;
    let end = (number(&diagnostic["endLine"]), number(&diagnostic["endColumn"]));
    require!(marked.end == end, "the range in {name} is not one pair or call");
    require!(routes.iter().any(|route| route[0] == marked.start), "the range in {name} takes no part");

    if let Kind::Call(callee) = &marked.kind
        && routes.iter().all(|route| route[0] == marked.start)
    {
        let inner = follow(program, &program.definitions[callee], routes.iter().map(|route| &route[1..]))?;
        require!(has_undecided || !closes(&inner), "the cycle in {name} closes further in, in {callee}");
    }
    Ok(routes)
}

fn closes(waits: &[Wait]) -> bool {
    !waits.is_empty() && waits.iter().zip(waits.iter().cycle().skip(1)).all(|(a, b)| a.to == b.from)
}

fn follow<'a>(
    program: &'a Program,
    root: &'a Definition,
    routes: impl Iterator<Item = &'a [Place]>,
) -> Result<Vec<Wait<'a>>, String> {
    let mut choices = HashMap::new();
    let mut waits = Vec::new();
    for route in routes {
        let mut definition = root;
        let mut scope: HashMap<&String, Name> = HashMap::new();
        for (depth, &start) in route.iter().enumerate() {
            let (call, atom) = (&route[..depth], atom_at(definition, start)?);
            for &(sum, branch) in &atom.branches {
                let taken = *choices.entry((call, sum)).or_insert(branch);
                require!(taken == branch, "two steps need different branches of the + at {sum:?}");
            }
            let names: Vec<_> =
                atom.names.iter().map(|name| *scope.get(name).unwrap_or(&(call, name))).collect();
            match (&atom.kind, depth + 1 == route.len()) {
                (Kind::Call(callee), false) => {
                    definition = &program.definitions[callee];
                    scope = definition.parameters.iter().zip(names).collect();
                }
                (Kind::Call(_), true) => return Err(format!("there is a call at {start:?}, not a pair")),
                (_, false) => return Err(format!("there is a pair at {start:?}, not a call")),
                (kind, true) => {
                    waits.push(Wait { from: names[0], to: names[1], holds_lock: matches!(kind, Kind::Get) })
                }
            }
        }
    }
    Ok(waits)
}

fn atom_at(definition: &Definition, start: Place) -> Result<&Atom, String> {
    let found = definition.atoms.iter().find(|atom| atom.start == start);
    found.ok_or_else(|| format!("no pair or call of the body starts at {start:?}"))
}

fn place(value: &Value) -> Place {
    (number(&value["line"]), number(&value["column"]))
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

#[test]
fn only_proofs_are_accepted() {
    let at = |line: usize, column: usize| serde_json::json!({ "line": line, "column": column });
    let diagnostic = serde_json::json!({
        "code": "circularity", "line": 2, "column": 8, "endLine": 2, "endColumn": 15,
        "cycle": { "in": "main", "truncated": false, "steps": [
            { "from": "a", "to": "b", "pair": at(1, 11), "via": [at(2, 8)] },
            { "from": "b", "to": "a", "pair": at(1, 11), "via": [at(2, 18)] },
        ] },
    });
    let fault = |text| replay(&Program::parse(text), &diagnostic).err();
    assert_eq!(fault("f(x, y) = (x, y)\nmain = f(a, b) & f(b, a)"), None);
    for (text, reason) in [
        ("f(x, y) = (x, y)\nmain = f(a, b) + f(b, a)", "different branches"),
        ("f(x, y) = (x, y)\nmain = f(a, b) & f(b, c)", "do not form a cycle"),
        ("f(x, y) = (t, t)\nmain = f(a, b) & f(b, a)", "do not form a cycle"),
        ("f(x, y) = (x, y)\nmain = f(a, a) & f(a, a)", "visits a name twice"),
        ("f(x, y) = (x, y)@\nmain = f(a, b) & f(b, a)", "wrong code"),
        ("f(x, y) =  (x, y)\nmain = f(a, b) & f(b, a)", "no pair or call"),
    ] {
        crate::assert_contains(&fault(text).unwrap(), reason);
    }
}
