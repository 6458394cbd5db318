use std::path::Path;

use lam_front::parsing::Item;
use lam_front::testing::Formatter;

use super::LAYOUT;
use crate::syntax::{LamTree, SYNTAX, Term, TermKind, definition_of};

pub(super) static FORMATTER: Formatter<LamTree> =
    Formatter { syntax: &SYNTAX, layout: &LAYOUT, nodes, ends_at_semicolon: true };

fn nodes(item: &Item<LamTree>) -> Vec<String> {
    let text = &*item.text;
    let names = |names: &[_]| names.iter().map(|&name| &text[name]).collect::<Vec<&str>>().join(" ");
    let definition = definition_of(item).unwrap();
    let node = |term: &Term| match &term.kind {
        TermKind::Pair { from, to, awaits } => format!("{} {awaits}", names(&[*from, *to])),
        TermKind::Call { function, arguments } => {
            format!("{}({})", &text[*function], names(&arguments.names))
        }
        kind => format!("{:?} {}", std::mem::discriminant(kind), term.children().len()),
    };
    definition.body.descendants().map(node).chain([names(definition.parameters())]).collect()
}

#[test]
fn random_lams_keep_their_comments_and_meaning() {
    FORMATTER.assert_sound_on_random_programs(&[
        ('F', &["D", "D D\nD", "D;\n\nD,D;", "(D, D,\nT)", "(D,D,)", "D,T", "T&T"]),
        ('D', &["f(L)=T", "main = T"]),
        ('T', &["A", "T&T", "T & T", "T+T", "T; T"]),
        ('A', &["(N,N)", "0", "(N, N)@", "g(L)", "(T)", "(T)"]),
        ('L', &["", "N", "N,", "N,L", "N, N, N, N, L"]),
        ('N', &["x", "é′", "a_rather_long_name"]),
    ]);
}

#[test]
fn the_cases_keep_their_comments_and_meaning() {
    FORMATTER
        .assert_sound_on_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../tests/cases"), "lam");
}

#[test]
#[ignore = "needs the outside cases"]
fn so_do_the_outside_cases() {
    FORMATTER.assert_sound_on_files(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../../shared/cases"),
        "lam",
    );
}
