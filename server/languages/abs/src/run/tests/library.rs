//! Pure code, and the library's functions.

use super::harness::{always, sometimes};
use crate::library::LIBRARY;
use crate::run::code::Native;
use crate::syntax::tree::{DeclarationKind, FunctionBody};

#[track_caller]
fn all_hold(conditions: &[&str]) {
    conditions.iter().for_each(|condition| always("", "", condition));
}

#[test]
fn numbers() {
    all_hold(&[
        "1 + 2 * 3 - 4 == 3 && 7 % 3 == 1 && -7 % 3 == -1",
        "6 / 3 == 2 && 1 / 3 + 1 / 6 == 1 / 2 && 1 / 3 < 1 / 2 && truncate(-7 / 2) == -3",
        "9223372036854775807 + 1 - 1 == 9223372036854775807 && 9223372036854775808 > 0",
        "pow(2, 100) == 1267650600228229401496703205376 && pow(2, -2) == 1 / 4",
        "numerator(4 / 6) == 2 && denominator(4 / 6) == 3 && abs(-1 / 2) == 1 / 2",
        "min(1, 2) == 1 && max(\"a\", \"b\") == \"b\"",
        "float(1 / 2) == 0.5 && rat(0.375) == 3 / 8 && floor(-1.5) == -2 && ceil(1.25) == 2",
        "sqrt(4.0) == 2.0 && log(1.0) == 0.0 && exp(0.0) == 1.0 && -0.0 == 0.0 && 1.5 * 2.0 > 2.5",
        "sqrt_newton(4, 2, 1 / 100) == 2 && exp_newton(1, 1 / 100) == 163 / 60",
    ]);
}

#[test]
fn strings() {
    all_hold(&[
        r#""a" + "b" == "ab" && "ab" < "b" && strlen("añb") == 3 && substr("Hello", 1, 3) == "ell""#,
        r#"toString(list[Pair(1 / 2, "a")]) == "list[Pair(1/2,\"a\")]" && toString("a") == "a""#,
        r#"`$1 + 1$ and $set[2, 1]$` == "2 and set[1,2]" && intToString(-4) == "-4""#,
    ]);
}

#[test]
fn lists() {
    all_hold(&[
        "length(range(2, 5)) == 4 && nth(list[1, 2, 3], 2) == 3 && isEmpty(tail(list[1]))",
        "reverse(appendright(concatenate(list[1], copy(2, 2)), 3)) == list[3, 2, 2, 1]",
        "without(list[1, 2, 1], 1) == list[2] && Cons(1, Nil) < Cons(2, Nil) && Cons(9, Nil) < Nil",
        "map((Int n) => n * n)(filter((Int n) => n > 1)(list[1, 2, 3])) == list[4, 9]",
        r#"foldl((Int n, String s) => s + toString(n))(list[1, 2], "") == "12""#,
        r#"foldr((Int n, String s) => s + toString(n))(list[1, 2], "") == "21" && map(toString)(list[1]) == list["1"]"#,
    ]);
}

#[test]
fn sets_and_maps() {
    all_hold(&[
        "set[3, 1, 3] == insertElement(set[1], 3) && size(remove(set[1, 2], 1)) == 1 && contains(set[1, 2], 2)",
        "union(set[1, 3], set[2, 3]) == set[1, 2, 3] && intersection(set[1, 3], set[2, 3]) == set[3]",
        "difference(set[1, 3], set[2, 3]) == set[1] && isSubset(set[1], set[1, 2]) && !isSubset(set[3], set[1])",
        "elements(set[2, 1]) == list[1, 2] && next(set[2, 1]) == Pair(set[2], 1) && takeMaybe(set[]) == Nothing",
        "put(map[Pair(1, 2), Pair(3, 4)], 1, 5) == map[Pair(1, 5), Pair(3, 4)] && lookupDefault(map[], 1, 7) == 7",
        "removeKey(insert(map[Pair(1, 2)], Pair(1, 3)), 1) == map[Pair(1, 2)] && lookup(map[Pair(1, 2)], 2) == Nothing",
        "keys(map[Pair(3, 4), Pair(1, 2)]) == set[1, 3] && values(map[Pair(3, 4), Pair(1, 2)]) == list[4, 2]",
        "lookupReverse(map[Pair(1, 2)], 2) == Just(1) && lookupUnsafe(map[Pair(1, 2)], 1) == 2",
    ]);
}

#[test]
fn times() {
    all_hold(&[
        "addDuration(now(), Duration(2)) == Time(2) && subtractDuration(Time(3), Duration(1)) == Time(2)",
        "durationLessThan(Duration(9), InfDuration) && !durationLessThan(InfDuration, InfDuration)",
        "timeDifference(Time(1), Time(3)) == 2 && timeLessThan(Time(1), Time(3)) && deadline() == InfDuration",
    ]);
}

#[test]
fn functions_patterns_and_lambdas() {
    let declarations = "data Tree = Leaf | Fork(Tree smaller, Int key, Tree larger);
        def Int sum(Tree tree) = case tree { Leaf => 0 | Fork(l, n, r) => sum(l) + n + sum(r) };
        def Int twice(f)(Int n) = f(f(n));
        def Int fourTimes(f)(Int n) = twice(f)(twice((Int m) => f(m))(n));
        def Int depth(Int n) = when n == 0 then 0 else 1 + depth(n - 1);";
    always(
        declarations,
        "Tree tree = Fork(Fork(Leaf, 1, Leaf), 2, Leaf);",
        "sum(tree) == 3 && key(smaller(tree)) == 1",
    );
    always(declarations, "Int step = 3;", "let Int one = 1 in fourTimes((Int n) => n + step * one)(0) == 12");
    always(declarations, "", "depth(20000) == 20000");
    always("", "Int x = 7;", "case Pair(5, 5) { Pair(x, _) => 1 | Pair(y, y) => 2 | _ => 3 } == 2");
    always("", "", "True || 1 / 2 == 1");
}

#[test]
fn pure_code_throws() {
    for (expression, exception) in [
        ("1 / 0", "DivisionByZeroException"),
        ("1 % 0", "DivisionByZeroException"),
        ("head(Nil)", "PatternMatchFailException"),
        ("nth(list[1], 1)", "PatternMatchFailException"),
        ("case 1 { 2 => 3 }", "PatternMatchFailException"),
    ] {
        always(
            "",
            &format!("Bool caught = False; try Rat r = {expression}; catch {exception} => caught = True;"),
            "caught",
        );
    }
}

#[test]
fn every_random_number_and_line_is_tried() {
    always("", "Int n = random(3);", "n < 3");
    sometimes("", "", "random(100) == 99 && random(2) == 0");
    sometimes("", "", "readln() == \"quit\"");
}

#[test]
fn the_interpreter_has_every_builtin_function_of_the_standard_library() {
    let builtins = LIBRARY[0].entries.iter().filter_map(|entry| match &entry.tree()?.kind {
        DeclarationKind::Function(it) if matches!(it.body, FunctionBody::Builtin(_)) => {
            Some(it.name.as_str())
        }
        _ => None,
    });
    // That one has an operation of its own.
    assert_eq!(builtins.filter(|name| Native::named(name).is_none()).collect::<Vec<_>>(), ["toString"]);
}
