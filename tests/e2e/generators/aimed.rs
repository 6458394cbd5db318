//! Programs built for what random bodies almost never show.

use fastrand::Rng;

use crate::support::workloads::numbered;

fn shuffled<T>(rng: &mut Rng, mut items: Vec<T>) -> Vec<T> {
    rng.shuffle(&mut items);
    items
}

/// A linear function `f` of order 1, whose circularity, if there is one, needs many unfoldings.
pub(crate) fn deep(rng: &mut Rng) -> String {
    if rng.bool() { one_link_per_call(rng) } else { down_and_up(rng) }
}

/// Each call chooses one link of a path, and `main` may close the path.
fn one_link_per_call(rng: &mut Rng) -> String {
    let count = rng.usize(4..=6);
    let parameters = numbered("x", count);
    let path = shuffled(rng, parameters.clone());
    let links = shuffled(rng, path.windows(2).map(|link| format!("({})", link.join(", "))).collect());
    let mut next = parameters.clone();
    if rng.u8(..4) == 0 {
        next.push("spare".to_owned());
    }
    let header = next.join(", ");
    if next.len() > count {
        next[count] = "new".to_owned();
    }
    let (from, to) = if rng.bool() { (&path[count - 1], &path[0]) } else { (&path[0], &path[count - 1]) };
    format!(
        "f({header}) = ({}) & f({})\nmain = f({header}) & ({from}, {to})\n",
        links.join(" + "),
        next.join(", ")
    )
}

/// Paths go down through fresh names, changing lanes at each call, and come back up after one crossing.
fn down_and_up(rng: &mut Rng) -> String {
    let (down, up) = (numbered("d", rng.usize(3..=5)), numbered("u", rng.usize(1..=3)));
    let mut atoms = vec![format!("({}, {})", super::pick(rng, &down), super::pick(rng, &up))];
    let (mut lower_down, lower_up) = (down.clone(), shuffled(rng, up.clone()));
    if rng.u8(..4) == 0 {
        rng.shuffle(&mut lower_down);
    } else {
        lower_down.rotate_left(1);
    }
    atoms.extend(down.iter().zip(&lower_down).map(|(from, to)| format!("({from}, {to}')")));
    atoms.extend(lower_up.iter().zip(&up).map(|(from, to)| format!("({from}', {to})")));
    let closing = format!("({}, {})", super::pick(rng, &up), super::pick(rng, &down));
    let names = [down, up].concat();
    atoms.push(format!("f({}')", names.join("', ")));
    let header = names.join(", ");
    format!("f({header}) = {}\nmain = f({header}) & {closing}\n", shuffled(rng, atoms).join(" & "))
}

/// Rings that share no name, some of them broken. Gives the definition where each whole ring closes.
pub(crate) fn disjoint_rings(rng: &mut Rng) -> (String, Vec<String>) {
    let mut text = "link(x, y) = (x, y)\nrelay(x, y) = link(x, middle) & (middle, y)\n".to_owned();
    let mut closing = Vec::new();
    let mut inner: Vec<String> = Vec::new();
    for name in ["inner", "outer", "main"] {
        let mut atoms = inner.clone();
        for ring in 0..rng.usize(..=3) {
            let names = numbered(&format!("{name}{ring}_"), rng.usize(2..=4));
            let mut links: Vec<_> = (0..names.len())
                .map(|k| {
                    let callee = super::pick(rng, &["", "link", "relay"]);
                    format!("{callee}({}, {})", names[k], names[(k + 1) % names.len()])
                })
                .collect();
            if rng.u8(..3) == 0 {
                closing.push(name.to_owned());
            } else {
                let either = links.split_off(links.len() - 2);
                links.push(format!("({})", either.join(" + ")));
            }
            atoms.extend(links);
        }
        atoms.push("0".to_owned());
        // Calling a definition twice must not report its rings twice.
        inner = vec![format!("{name}()"); rng.usize(1..=2)];
        text += &format!("{name}() = {}\n", shuffled(rng, atoms).join(" & "));
    }
    (text, closing)
}
