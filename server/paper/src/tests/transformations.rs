use lam_analysis::Verdict;
use lam_model::{Listing, NameId, Node};

use super::text::printed;
use super::{exact_verdict, listing, metered};
use crate::linearize::{Obstacle, Stage, linearize, linearize_until};
use crate::recursions::Recursions;

/// The text of a program whose names are numbered in the order in which they appear.
fn canonical(mut listing: Listing) -> String {
    for definition in &mut listing.definitions {
        let function = &definition.function;
        let mut names: Vec<_> = (0..function.arity()).map(NameId::new).collect();
        for &node in function.nodes() {
            match node {
                Node::Pair(pair) => names.extend([pair.from, pair.to]),
                Node::Call(call) => names.extend(function.arguments(call)),
                _ => {}
            }
        }
        names
            .iter()
            .enumerate()
            .rev()
            .for_each(|(at, name)| definition.names[name.index()] = format!("n{at}").into());
        definition.comment = None;
    }
    printed(listing)
}

fn transformed(stage: Stage, listing: Listing) -> Listing {
    metered(|meter| linearize_until(stage, listing, meter)).unwrap().listing
}

#[track_caller]
fn check(stage: Stage, before: &str, after: &str) {
    assert_eq!(canonical(transformed(stage, listing(before))), canonical(listing(after)));
}

fn is_linear(listing: &Listing) -> bool {
    metered(|meter| Recursions::new(listing, meter)).unwrap().nonlinear().next().is_none()
}

#[test]
fn which_programs_are_linear() {
    assert!(is_linear(&listing("f1(x, y) = (x, y) & f1(y, z) & f2(y) + f2(z)  f2(y) = (y, z) & f2(z)")));
    for nonlinear in [
        "f(x) = (x, y) & g(x)  g(x) = (x, y) & f(x) + g(y)",
        "f'(x, y, z) = (x, y) & g'(y, z)  g'(x, y) = g'(x, z) & f'(z, y, y)",
        "l'(x, y, z) = (x, y) & l'(y, z, x) + (x, u) & l'(u, u, y)",
    ] {
        assert!(!is_linear(&listing(nonlinear)));
        assert!(is_linear(&transformed(Stage::Merged, listing(nonlinear))));
    }
}

#[test]
fn the_first_removes_multiple_histories() {
    check(
        Stage::Expanded,
        "f(x) = (x, y) & g(x)  g(x) = (x, y) & f(x) + g(y)",
        "f(x) = (x, y) & g(x)  g(x) = (x, y) & (x, z) & g(x) + g(y)",
    );
}

#[test]
fn the_second_shortens_histories() {
    check(
        Stage::Expanded,
        "h''(x, y) = (x, z) & l''(y, z) + l''(y, x)
         l''(x, y) = (y, x) & h''(y, z) & h''(z, x)",
        "h''(x, y) = (x, z) & l''(y, z) + l''(y, x)
         l''(x, y) = (y, x) & ((y, z') & l''(z, z') + l''(z, y)) & ((z, z'') & l''(x, z'') + l''(x, z))",
    );
}

/// The paper's own result lacks `(t, s)` and `(t, s')`, which its rule produces.
#[test]
fn the_third_merges_the_calls_of_fibonacci() {
    check(
        Stage::Merged,
        "fibonacci(r, s) = (r, s) & (t, s) & fibonacci(r, t) & fibonacci(t, s)",
        "fibonacci(r, s) = fibonacci.aux(r, s, r, s)
         fibonacci.aux(r, s, r', s') = (r, s) & (t, s) & (r', s') & (t, s') & fibonacci.aux(r, t, t, s')",
    );
}

#[test]
fn the_third_merges_the_calls_of_the_tree() {
    check(
        Stage::Merged,
        "h(t) = (t, x) & (t, y) & h(x) & h(y)  main = h(u)",
        "h(u) = h.aux(u, u)  h.aux(t, t') = (t, x) & (t, x') & (t', x) & (t', x') & h.aux(x, x')  main = h(u)",
    );
}

#[test]
fn the_general_one_defers_calls() {
    check(
        Stage::Deferred,
        "f''(x, y) = (x, z) & f''(y, z) + g''(y, x)
         g''(x, y) = (y, x) & f''(y, z) & g''(z, x)
         main = f''(x1, x2)",
        "f''(x, y) = (x, z) & g''(x', y', y, z) + g''(y, x, z', z'')
         g''(x, y, u, v) = (y, x) & f''(y, z) & g''(z, x, x', y') & f''(u, v)
         main = f''(x1, x2)",
    );
}

#[test]
fn too_many_parameters_are_an_obstacle() {
    let listing = listing(&format!("f(x, y) = {}", ["f(y, x)"; 2049].join(" & ")));
    let function = listing.definitions[0].source;
    assert_eq!(
        metered(|meter| linearize(listing, meter)).err(),
        Some(Obstacle::TooManyParameters { function, count: 4098 })
    );
}

/// Up to four functions that call each other at random, with few enough pairs to be free at times.
fn tangle(random: &mut fastrand::Rng) -> String {
    let arities: Vec<_> = (0..random.usize(1..=4)).map(|_| random.usize(..=3)).collect();
    let mut text = String::new();
    for (index, &arity) in arities.iter().enumerate() {
        text += &format!("f{index}({}) = 0", ["a", "b", "c"][..arity].join(", "));
        for _ in 0..random.usize(2..=4) {
            let callee = random.usize(..arities.len() + 1);
            let mut names = ["a", "b", "c", "d"];
            random.shuffle(&mut names);
            text += if random.usize(..3) == 0 { " + " } else { " & " };
            text += &match arities.get(callee) {
                Some(&arity) => format!("f{callee}({})", names[..arity].join(", ")),
                None => format!("({}, {})", names[0], names[1]),
            };
        }
        text.push('\n');
    }
    text + &format!("main = f0({}) & (y, x)", ["x", "y", "z"][..arities[0]].join(", "))
}

#[test]
fn only_the_third_changes_the_verdict_and_the_result_is_linear() {
    let (mut circular, mut deferred, mut too_large) = (0, 0, 0);
    for seed in 0..600 {
        let text = tangle(&mut fastrand::Rng::with_seed(seed));
        let reread = |stage| printed(transformed(stage, listing(&text)));
        let verdict = exact_verdict(&listing(&text));
        assert_eq!(exact_verdict(&listing(&reread(Stage::Deferred))), verdict, "{text}");
        assert_eq!(exact_verdict(&transformed(Stage::Expanded, listing(&text))), verdict, "{text}");
        match metered(|meter| linearize(listing(&text), meter)) {
            Ok(linear) => assert!(is_linear(&linear.listing), "{text}"),
            Err(_) => too_large += 1,
        }
        circular += usize::from(verdict == Verdict::Circular);
        deferred += usize::from(reread(Stage::Deferred).contains("General"));
    }
    assert!((60..540).contains(&circular) && deferred > 60, "{circular} circular, {deferred} deferred");
    assert!(too_large < 10, "{too_large} too large");
}
