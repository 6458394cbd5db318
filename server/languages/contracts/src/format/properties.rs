use std::path::Path;

use lam_front::parsing::Item;
use lam_front::testing::Formatter;

use super::LAYOUT;
use crate::syntax::{ContractKind, Method, SYNTAX};

pub(super) static FORMATTER: Formatter<Method> =
    Formatter { syntax: &SYNTAX, layout: &LAYOUT, nodes, ends_at_semicolon: false };

fn nodes(item: &Item<Method>) -> Vec<String> {
    let text = &*item.text;
    // No token of an entry is ever rewritten, so its tokens and its tree's shape say it all.
    let tokens = item.tokens().into_iter();
    let shape = item.tree.as_ref().unwrap().contracts().map(|contract| match &contract.kind {
        ContractKind::Call(call) => call.method.to_string(),
        kind => format!("{:?} {}", std::mem::discriminant(kind), contract.children().len()),
    });
    tokens.map(|token| text[token.span].to_owned()).chain(shape).collect()
}

#[test]
fn random_contracts_keep_their_comments_and_meaning() {
    FORMATTER.assert_sound_on_random_programs(&[
        ('F', &["D", "D D\nD", "D\n\"Main.main\": S", "\"MAIN.main\": MAIN method < S , S >"]),
        ('D', &["\"c.m\": H { S }", "\"c.!init!\": H < S , S >"]),
        ('H', &["R() -> R", "R( R ) -> R", "R( R, R, R ) -> R"]),
        ('R', &["'a", "'a[]", "'b ~> R", "'c[ f: R ]", "'d[ first: R; second: R; third: R ]"]),
        ('S', &["E", "E; S"]),
        ('E', &["0", "W", "c!m: H", "c!!init!: H.W", "p.c.m: H", "()", "( S )", "(S + S)", "(S || S || S)"]),
        ('W', &["('a,'b)", "('a,'b)@"]),
    ]);
}

#[test]
fn the_cases_keep_their_comments_and_meaning() {
    FORMATTER.assert_sound_on_files(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../tests/cases"),
        "contracts",
    );
}

#[test]
#[ignore = "needs the outside cases"]
fn so_do_the_outside_cases() {
    FORMATTER.assert_sound_on_files(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../../shared/cases"),
        "contracts",
    );
}
