//! Small programs whose choices have too many combinations to list.
//! Each family is deadlock-free by construction, or circular on request.

use fastrand::Rng;

use super::workloads::{Family, either_way, numbered};

/// Each with the size that the benchmark takes.
pub(crate) const TANGLES: [(&str, Family, usize); 9] = [
    ("sides", sides, 100),
    ("window", window, 100),
    ("rounds", rounds, 100),
    ("locks", locks, 100),
    ("bank", bank, 100),
    ("steps", steps, 100),
    ("grid", grid, 60),
    ("callers", callers, 1000),
    ("tellers", tellers, 40),
];

/// A wait; or unless it is `real`, its two halves on different branches, which no bound can tell from it.
pub(crate) fn wait(from: &str, to: &str, real: bool) -> String {
    if real { format!("({from}, {to})") } else { format!("(({from}, z) + (z, {to}))") }
}

/// The pair from each name to the next, and from the last to the first.
pub(crate) fn polygon(names: &[String]) -> Vec<String> {
    names.iter().zip(names.iter().cycle().skip(1)).map(|(from, to)| wait(from, to, true)).collect()
}

fn closing(circular: bool, names: &[String]) -> String {
    if circular { format!(" & ({}, {})", names[names.len() - 1], names[0]) } else { String::new() }
}

/// Each call adds one side of a polygon. One side is missing unless it is to be circular.
pub(crate) fn sides(size: usize, circular: bool) -> String {
    let names = numbered("a", size);
    let (all, choice) = (names.join(", "), polygon(&names)[..size - usize::from(!circular)].join(" + "));
    format!("f({all}) = ({choice}) & f({all})\nmain = f({all})\n")
}

/// Accounts in a ring, and tellers who each make one transfer. There is one too few unless it is to be circular.
pub(crate) fn tellers(size: usize, circular: bool) -> String {
    let names = numbered("a", size);
    let teller = format!("teller({})", names.join(", "));
    let calls = vec![teller.as_str(); size - usize::from(!circular)].join(" & ");
    format!("{teller} = {}\nmain = {calls}\n", polygon(&names).join(" + "))
}

/// A window of names slides on. Each call links the first two either way, or stops.
pub(crate) fn window(size: usize, circular: bool) -> String {
    let names = numbered("a", size);
    let (all, rest, back) = (names.join(", "), names[1..].join(", "), closing(circular, &names));
    format!("f({all}) = (a0, a1) + ((a0, a1) + (a1, a0)) & f({rest}, t)\nmain = f({all}){back}\n")
}

/// A row of forks, whose philosophers each choose an order; or the dinner starts again.
pub(crate) fn rounds(size: usize, circular: bool) -> String {
    let names = numbered("f", size);
    let dinner = format!("dinner({})", names.join(", "));
    format!("{dinner} = {} + {dinner}\nmain = {dinner}{}\n", either_way(&names), closing(circular, &names))
}

/// Ordered locks, and twice as many transactions that each take one of two couples.
pub(crate) fn locks(size: usize, circular: bool) -> String {
    let (mut rng, last) = (Rng::with_seed(1), format!("a{}", size - 1));
    let mut couple = || {
        let two = rng.choose_multiple(0..size, 2);
        format!("(a{}, a{})", two[0].min(two[1]), two[0].max(two[1]))
    };
    let table: String = (0..2 * size).map(|_| format!("({} + {}) & ", couple(), couple())).collect();
    let (serve, back) = (format!("serve({})", numbered("a", size).join(", ")), wait(&last, "a0", circular));
    format!("{serve} = {table}((a0, {last}) + (a0, a1)) + (a0, a1)\nmain = {serve} & {back}\n")
}

/// A server that makes any ordered transfer, and starts the next.
pub(crate) fn bank(size: usize, circular: bool) -> String {
    let from = |i: usize| (i + 1..size).map(move |j| format!("transfer(a{i}, a{j})"));
    let transfers = (0..size).flat_map(from).collect::<Vec<_>>().join(" + ");
    let bank = format!("bank({})", numbered("a", size).join(", "));
    let back = wait(&format!("a{}", size - 1), "a0", circular);
    format!("transfer(x, y) = (x, y)\n{bank} = ({transfers}) & {bank}\nmain = {bank} & {back}\n")
}

/// The steps of a method. Each waits for a worker, or leaves it a task that chooses whom to wait for.
pub(crate) fn steps(size: usize, circular: bool) -> String {
    let all = format!("me, {}", numbered("w", size).join(", "));
    let step = |i: usize| {
        let (other, rest) = match i + 1 {
            next if next < size => (format!("w{next}"), format!("step{next}({all})")),
            _ => ("z".to_owned(), wait("me", if circular { "w0" } else { "z" }, true)),
        };
        format!("step{i}({all}) = (me, w{i}) + ((w{i}, me) + (w{i}, {other})) & {rest}\n")
    };
    (0..size).map(step).collect::<String>() + &format!("main = step0({all})\n")
}

/// Rows of cells, with one call for each row. A cell waits to the right or down.
pub(crate) fn grid(size: usize, circular: bool) -> String {
    let last = size - 1;
    let cells: String = (0..last).map(|j| format!("((x{j}, y{j}) + (x{j}, x{})) & ", j + 1)).collect();
    let row = |upper: &str, lower: &str| {
        format!("row({}, {})", numbered(upper, size).join(", "), numbered(lower, size).join(", "))
    };
    let calls: String =
        (0..size).map(|i| row(&format!("c{i}_"), &format!("c{}_", i + 1)) + "\n    & ").collect();
    let back = wait(&format!("c{size}_{last}"), "c0_0", circular);
    format!("{} = {cells}(x{last}, y{last})\nmain =\n    {calls}{back}\n", row("x", "y"))
}

/// Wrappers, one inside another, around a function with 2^14 relations.
pub(crate) fn callers(size: usize, circular: bool) -> String {
    let names = numbered("f", 15);
    let (all, back) = (names.join(", "), closing(circular, &names));
    let wrappers: String = (0..size).map(|k| format!("g{}({all}) = g{k}({all})\n", k + 1)).collect();
    format!("g0({all}) = {} + (f0, f1)\n{wrappers}main = g{size}({all}){back}\n", either_way(&names))
}

/// One body with this many circularities that share no name, though all its names reach each other.
pub(crate) fn circularities(count: usize) -> String {
    let rows: Vec<_> = (0..2 * count - 1).map(|i| format!("(x{i}, x{0}) & (x{0}, x{i})", i + 1)).collect();
    format!("main =\n    {}\n", rows.join("\n    & "))
}
