//! Programs of any size. Each family is deadlock-free by construction, or circular on request.

use fastrand::Rng;

pub(crate) type Family = fn(size: usize, circular: bool) -> String;

/// Every definition of `services` takes this many lines, so definition `k` starts at line `5 * k`.
pub(crate) const LINES_PER_SERVICE: usize = 5;

const AND_ON_A_NEW_LINE: &str = "\n    & ";

pub(crate) fn numbered(prefix: &str, count: usize) -> Vec<String> {
    (0..count).map(|i| format!("{prefix}{i}")).collect()
}

fn closing(circular: bool, from: &str, to: &str) -> String {
    if circular { format!(" & ({from}, {to})") } else { String::new() }
}

/// Definitions shaped like inferred types: helpers, loops and choices.
///
/// Every pair follows the order `p0, t0, p1, …, t1, t2`, except that one definition in ten takes two
/// names in either order, on different branches. So the union of all branches has cycles.
pub(crate) fn services(size: usize, circular: bool) -> String {
    let mut rng = Rng::with_seed(1);
    let arities: Vec<_> = (0..size).map(|_| rng.usize(3..=6)).collect();
    let mut text: String = (0..size).map(|k| service(k, &arities, &mut rng)).collect();
    let roots = numbered("a", arities[0]);
    text += &format!("main = s0({}){}\n", roots.join(", "), closing(circular, &roots[roots.len() - 1], "a0"));
    text
}

fn service(k: usize, arities: &[usize], rng: &mut Rng) -> String {
    let params = numbered("p", arities[k]);
    let mut names: Vec<_> = params.iter().map(String::as_str).chain(["t1", "t2"]).collect();
    names.insert(1, "t0");
    let mut callees: Vec<_> = [2 * k + 1, 2 * k + 2].into_iter().filter(|&j| j < arities.len()).collect();
    if let Some(&last) = callees.last() {
        callees.push(rng.usize(last..arities.len()));
    }
    let mut pick = |count| {
        let mut chosen = rng.choose_multiple(0..names.len(), count);
        chosen.sort_unstable();
        chosen.iter().map(|&i| names[i]).collect::<Vec<_>>().join(", ")
    };
    let calls: Vec<_> = callees.iter().map(|&j| format!("s{j}({})", pick(arities[j]))).collect();
    let rows = [
        format!("(p0, {}) & ({})", params[params.len() - 1], pick(2)),
        format!("(({}) + ({}) & ({}))", pick(2), pick(2), pick(2)),
        if calls.is_empty() { format!("({})", pick(2)) } else { calls.join(" & ") },
        match (k % 10, k % 3) {
            (3, _) => "((p0, u) & (u, v) + (v, u) & (p0, v))".to_owned(),
            (_, 0) => format!("s{k}({})", pick(arities[k])),
            _ => format!("({})", pick(2)),
        },
    ];
    format!("s{k}({}) =\n    {}\n", params.join(", "), rows.join(AND_ON_A_NEW_LINE))
}

/// Linear recursions, each inside the last: the saturated state grows exponentially.
pub(crate) fn nested(size: usize, circular: bool) -> String {
    let level = |k| match k + 1 {
        inner if inner < size => format!("n{k}(x, y) = n{inner}(x, t) & n{inner}(t, y) & n{k}(t, y)\n"),
        _ => format!("n{k}(x, y) = (x, y) & n{k}(t, y)\n"),
    };
    let levels: String = (0..size).map(level).collect();
    format!("{levels}main = n0(a, b){}\n", closing(circular, "b", "a"))
}

/// Philosophers in one body. The last is left-handed unless the ring is to be circular.
pub(crate) fn ring(size: usize, circular: bool) -> String {
    let last = size - 1;
    let mut pairs: Vec<_> = (0..last).map(|i| format!("(f{i}, f{})", i + 1)).collect();
    pairs.push(if circular { format!("(f{last}, f0)") } else { format!("(f0, f{last})") });
    format!("main =\n    {}\n", pairs.join(AND_ON_A_NEW_LINE))
}

/// A chain of calls.
pub(crate) fn chain(size: usize, circular: bool) -> String {
    let links: String = (0..size).map(|k| format!("c{k}(x, y) = (x, t) & c{}(t, y)\n", k + 1)).collect();
    format!("{links}c{size}(x, y) = (x, y)\nmain = c0(a, b){}\n", closing(circular, "b", "a"))
}

/// Each name waits for the next, or the next for it.
pub(crate) fn either_way(names: &[String]) -> String {
    let choice = |two: &[String]| format!("(({0}, {1}) + ({1}, {0}))", two[0], two[1]);
    names.windows(2).map(choice).collect::<Vec<_>>().join(AND_ON_A_NEW_LINE)
}

/// Choices in a row, each between a pair and its reverse: 2^size relations.
pub(crate) fn choices(size: usize, circular: bool) -> String {
    format!(
        "main =\n    {}{}\n",
        either_way(&numbered("x", size + 1)),
        closing(circular, &format!("x{size}"), "x0")
    )
}

/// The same choices on the parameters of a function, whose summary has 2^size relations.
pub(crate) fn wide(size: usize, circular: bool) -> String {
    let params = numbered("x", size + 1).join(", ");
    let back = closing(circular, &format!("x{size}"), "x0");
    format!("w({params}) =\n    {}\nmain = w({params}){back}\n", either_way(&numbered("x", size + 1)))
}

/// A permutation with one cycle for each of the first primes. At 16 its order passes 2^64.
pub(crate) fn landau(size: usize, circular: bool) -> String {
    let primes = (2usize..).filter(|&p| (2..p).all(|q| p % q != 0)).take(size);
    let mut cycles: Vec<_> = primes.map(|p| numbered(&format!("c{p}_"), p)).collect();
    let params = cycles.concat().join(", ");
    let (first, last) = (&cycles[0], &cycles[size - 1]);
    let pair = if circular { last[..2].join(", ") } else { format!("{}, {}", first[0], last[0]) };
    cycles.iter_mut().for_each(|cycle| cycle.rotate_left(1));
    let rotated = cycles.concat().join(", ");
    format!("p({params}) =\n    ({pair})\n    & p({rotated})\nmain = p({params})\n")
}

/// Order 1, yet the first circularity needs `size` unfoldings.
pub(crate) fn lanes(size: usize, circular: bool) -> String {
    let steps: String = (1..size).map(|i| format!("(d{}, d{i}') & ", i - 1)).collect();
    let names = [numbered("d", size), vec!["up".to_owned()]].concat();
    let (params, fresh) = (names.join(", "), names.join("', ") + "'");
    let body = format!("{steps}(d{}, up) & (up', up)\n    & f({fresh})", size - 1);
    let last = if circular { "(up, d0)" } else { "(d0, up)" };
    format!("f({params}) =\n    {body}\nmain = f({params}) & {last}\n")
}

/// A `.contracts` file in the 2017 dialect, of about 1 KB a method. As in inferred contracts, most of
/// the text is records of data, half of the methods do nothing, and `main` reaches only a part.
pub(crate) fn contracts(size: usize, circular: bool) -> String {
    const FIELDS: usize = 14;
    let mut rng = Rng::with_seed(1);
    let object = |cog: &str| {
        let fields: Vec<_> = (0..FIELDS).map(|i| format!("field{i}: '{cog}{i}")).collect();
        format!("'{cog}[ {} ]", fields.join("; "))
    };
    let method = |k: usize, separator| format!("Service{}{separator}method{k}", k / 10);
    let interface = |receiver, argument| format!("{}( {} ) -> 'r", object(receiver), object(argument));
    let mut text = String::new();
    for k in 0..size {
        let count = if k % 2 == 0 && k + 1 < size { rng.usize(1..=3) } else { 0 };
        let mut step = || match (rng.usize(k + 1..size), rng.u8(..4)) {
            (j, 0) => format!("{}: {}", method(j, '.'), interface("a", "b")),
            (j, 1) => format!("({}: {} + 0)", method(j, '!'), interface("n", "b")),
            (j, 2) => format!("( {}: {}.('a,'b)@ )", method(j, '!'), interface("b", "z")),
            (j, _) => format!("( {}: {}.('a,'n) )", method(j, '!'), interface("n", "b")),
        };
        let steps: String = (0..count).map(|_| step() + "; ").collect();
        text += &format!("\"{}\": {} < {steps}(0 + 0) , (0 + ()) >\n", method(k, '.'), interface("a", "b"));
    }
    let back = if circular { ".('a,'a)" } else { "" };
    let start = format!("{}: {}{back}", method(0, '!'), interface("a", "b"));
    text + &format!("\"MAIN.main\": MAIN method < {start} , (0 + ()) >\n")
}

/// ABS source: a tree of classes, 27 lines each, whose parents block on their children.
pub(crate) fn abs_services(size: usize, circular: bool) -> String {
    let classes: String = (0..size).map(|k| abs_service(k, size, circular)).collect();
    format!(
        "module Services;
interface Log {{ Unit write(Int entry); }}
interface Service {{ Int serve(Int request); Unit report(Int total); }}
class Log implements Log {{ Unit write(Int entry) {{ }} }}
{classes}{{ Log log = new Log(); new Service0(null, log); }}
"
    )
}

fn abs_service(k: usize, size: usize, circular: bool) -> String {
    let child = |j| {
        format!(
            "\n        Service s{j} = new Service{j}(this, log);\n        children = Cons(s{j}, children);"
        )
    };
    let children: String = [2 * k + 1, 2 * k + 2].into_iter().filter(|&j| j < size).map(child).collect();
    let call = if circular && k == size - 1 { '.' } else { '!' };
    format!(
        "
class Service{k}(Service parent, Log log) implements Service {{
    List<Service> children = Nil;
    Int served = 0;
    Unit run() {{{children}
        this!serve({k});
    }}
    Int serve(Int request) {{
        Int total = request;
        List<Fut<Int>> answers = Nil;
        foreach (child in children) {{
            Fut<Int> answer = child!serve(request);
            answers = Cons(answer, answers);
        }}
        foreach (answer in answers) {{
            Int part = answer.get;
            total = total + part;
        }}
        served = served + 1;
        log.write(total);
        if (parent != null) {{ parent{call}report(total); }}
        return total;
    }}
    Unit report(Int total) {{ served = served + total; }}
}}
"
    )
}
