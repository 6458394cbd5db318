//! Random `.contracts` files, each with the `.lam` program that the manual's table makes of it.

use fastrand::Rng;

use super::pick;

const METHODS: usize = 3;
const COGS: [&str; 5] = ["this", "next", "arg", "one", "two"];
const HEADER: &str = "'this[ data: 'd; next: 'next[] ]( 'arg[] ) -> 'r";

/// A piece of a contract, with its states while it runs and after it has returned.
struct Element {
    text: String,
    now: String,
    later: String,
}

/// A file with one entry on each line, in either dialect, and its translation.
pub(crate) fn with_translation(rng: &mut Rng) -> (String, String) {
    let modern = rng.bool();
    let (mut contracts, mut lam) = (String::new(), String::new());
    for k in 0..=METHODS {
        let is_main = k == METHODS;
        let Element { mut text, now, mut later } = sequence(rng, 2);
        if modern {
            let future = if rng.bool() { element(rng, 1) } else { inert("(0 + ())") };
            text = format!("< {text} , {} >", future.text);
            later = format!("({later}) & ({} + {})", future.now, future.later);
        }
        contracts += &match (is_main, modern) {
            (true, true) => format!("\"MAIN.main\": MAIN method {text}\n"),
            (true, false) => format!("\"Main.main\": {text}\n"),
            (false, true) => format!("\"C.m{k}\": {HEADER} {text}\n"),
            (false, false) => format!("\"C.m{k}\": {HEADER} {{ {text} }}\n"),
        };
        lam += &if is_main {
            format!("main = {now} + {later}\n")
        } else {
            format!("now{k}(this, next, arg) = {now}\nlater{k}(this, next, arg) = {later}\n")
        };
    }
    (contracts, lam)
}

fn inert(text: &str) -> Element {
    Element { text: text.to_owned(), now: "0".to_owned(), later: "0".to_owned() }
}

fn sequence(rng: &mut Rng, depth: usize) -> Element {
    let first = element(rng, depth);
    if rng.u8(..5) > 1 {
        return first;
    }
    let rest = sequence(rng, depth.saturating_sub(1));
    Element {
        text: format!("{}; {}", first.text, rest.text),
        now: format!("({} + {} & {})", first.now, first.later, rest.now),
        later: format!("({} & {})", first.later, rest.later),
    }
}

/// The translations are atoms, so that they can be joined without thought of precedence.
fn element(rng: &mut Rng, depth: usize) -> Element {
    let mut cogs = COGS;
    rng.shuffle(&mut cogs);
    let [receiver, field, argument, ..] = cogs;
    let k = rng.usize(..METHODS);
    let call =
        |sign| format!("C{sign}m{k}: '{receiver}[ data: 'd; next: '{field}[] ]( '{argument}[] ) -> 'v");
    let [now, later] = ["now", "later"].map(|part| format!("{part}{k}({receiver}, {field}, {argument})"));
    let waiter = pick(rng, &cogs[1..]);
    let mark = if rng.u8(..4) == 0 { "@" } else { "" };
    let (wait, pair) = (format!("('{waiter},'{receiver}){mark}"), format!("({waiter}, {receiver}){mark}"));

    match rng.u8(..if depth == 0 { 7 } else { 9 }) {
        0 => inert(if rng.bool() { "0" } else { "()" }),
        1 => Element { now: pair, ..inert(&wait) },
        2 | 3 => Element { later: format!("({now} + {later})"), ..inert(&call('!')) },
        4 => Element { text: call('.'), now, later },
        5 | 6 => Element {
            text: format!("{}.{wait}", call('!')),
            now: format!("(({now} + {later}) & {pair})"),
            later,
        },
        7 => {
            let [a, b] = [(); 2].map(|()| sequence(rng, depth - 1));
            Element {
                text: format!("({} + {})", a.text, b.text),
                now: format!("({} + {})", a.now, b.now),
                later: format!("({} + {})", a.later, b.later),
            }
        }
        _ => {
            let [a, b] = [(); 2].map(|()| sequence(rng, depth - 1));
            Element {
                text: format!("({} || {})", a.text, b.text),
                now: format!("(({} + {}) & ({} + {}))", a.now, a.later, b.now, b.later),
                later: format!("({} & {})", a.later, b.later),
            }
        }
    }
}
