use expect_test::expect;
use lam_front::parsing::SourceFile;
use lam_front::testing::{edit, errors_with_their_places, opened};
use lam_model::Node;

use super::{Resolver, source_map};
use crate::LANGUAGE;
use crate::syntax::SYNTAX;

#[test]
fn parameters_come_before_fresh_names_and_atoms_keep_their_places() {
    let text = "f(x, y) = (t, y) & ((x, t)@ + f(u, x))";
    let file = SourceFile::parse(text, &SYNTAX);
    let (resolver, program) = Resolver::new(&file);
    let item = resolver.lookup("f").unwrap();
    let (function, map) = (&program[resolver.function(item).unwrap()], source_map(&file[item]));
    let names: Vec<_> = map.names.iter().map(|name| &text[name.span]).collect();
    assert_eq!((function.arity(), names), (2, vec!["x", "y", "t", "u"]));
    assert_eq!(
        map.nodes[..3].iter().map(|&span| &text[span]).collect::<Vec<_>>(),
        ["(t, y)", "(x, t)@", "f(u, x)"]
    );
    assert_eq!(function.nodes()[3..], [Node::Any(2), Node::All(2)]);
}

#[test]
fn each_error_knows_the_other_place() {
    expect![[r#"
        5 `x`: `f` has more than one parameter called `x`
            2 `x`: the first is here
        10 `g`: there is no function called `g`
        22 `f(a)`: `f` takes 2 arguments, but this call gives 1
            0 `f`: `f` is defined here, with 2 parameters
        27 `h`: `h` is defined more than once
            15 `h`: the first definition is here
    "#]]
    .assert_eq(&errors_with_their_places(&LANGUAGE, "f(x, x) = g(x)\nh(a) = f(a)\nh(b) = 0"));
}

#[test]
fn a_header_with_a_syntax_error_is_not_held_against_its_callers() {
    let codes: Vec<_> =
        opened(&LANGUAGE, "f(x y z) = 0\nmain = f(a)").errors().map(|error| error.code).collect();
    assert_eq!(codes, [lam_base::Code::Syntax]);
}

#[test]
fn typing_a_name_leaves_no_ids_behind() {
    let mut text = "main = f()".to_owned();
    let mut file = SourceFile::parse(&text, &SYNTAX);
    let (mut resolver, mut program) = Resolver::new(&file);
    for _ in 0..100 {
        let splice = edit(&mut file, &mut text, 8..8, "x");
        resolver.update(&file, &splice, &mut program);
    }
    assert_eq!(program.id_count(), 3);
}

#[test]
fn a_function_moves_to_a_duplicate_typed_above_it() {
    let mut text = "g() = 0\nh() = 0\nh() = 0\n".to_owned();
    let mut file = SourceFile::parse(&text, &SYNTAX);
    let (mut resolver, mut program) = Resolver::new(&file);
    let splice = edit(&mut file, &mut text, 0..0, "h() = 0\n");
    resolver.update(&file, &splice, &mut program);
    let position = |name| program.position(resolver.function(resolver.lookup(name).unwrap()).unwrap());
    assert_eq!([position("h"), position("g")], [0, 1]);
}
