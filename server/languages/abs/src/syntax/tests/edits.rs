//! Following edits.

use lam_front::testing::{assert_edits_equal_a_fresh_parse, edit};

use super::samples::PROGRAM;
use crate::syntax::{AbsSource, SYNTAX};

#[test]
fn edits_equal_a_fresh_parse() {
    let marks = [
        "",
        "{",
        "}",
        "\n{",
        "\n{ skip; }\n",
        "(",
        ")",
        "[",
        "]",
        "[A] ",
        ";",
        "\n",
        " ",
        "x",
        "X",
        "=",
        ".",
    ];
    let openers = ["/*", "*/", "//", "\"", "`", "$", "\\", "(`$"];
    let words = [
        "class ",
        "\nclass C {",
        "def ",
        "import ",
        "adds ",
        "delta D;",
        "productline ",
        "trait T = U",
        "product ",
    ];
    assert_edits_equal_a_fresh_parse(&SYNTAX, PROGRAM, &[&marks[..], &openers, &words].concat());
}

#[test]
fn an_unclosed_template_does_not_change_how_later_ones_are_read() {
    let last = "def String b() = \\`a`b;";
    let errors = |text: &str| {
        let file = AbsSource::parse(text, &SYNTAX);
        file.ids().next_back().map(|id| file[id].errors.clone())
    };
    assert_eq!(errors(&format!("def String a() = `;\n{last}")), errors(last));
}

#[test]
fn an_edit_parses_only_its_declaration() {
    let mut text = PROGRAM.to_owned();
    let mut file = AbsSource::parse(&text, &SYNTAX);
    for typed in ["skip; ", "{ ", "\"", "`"] {
        let at = text.find("return total").expect("a statement");
        for (range, with) in [(at..at, typed), (at..at + typed.len(), "")] {
            let splice = edit(&mut file, &mut text, range, with);
            let parsed: Vec<_> = splice.inserted().map(|id| file[id].name().map(|name| name.0)).collect();
            assert_eq!(parsed, [Some("Account")], "{typed}");
        }
    }
}

#[test]
fn every_slip_gives_errors_within_the_text() {
    for (at, old) in PROGRAM.char_indices() {
        let (before, after) = (&PROGRAM[..at], &PROGRAM[at + old.len_utf8()..]);
        let typed = "(){}[;\"`é→".chars().map(|new| format!("{before}{new}{after}"));
        for text in typed.chain([before.to_owned(), after.to_owned(), format!("{before}{after}")]) {
            let file = AbsSource::parse(&text, &SYNTAX);
            let is_shown =
                |span: lam_base::Span| text.get(span.range()).is_some_and(|shown| !shown.is_empty());
            assert!(file.errors().all(|error| is_shown(error.span)), "{text}");
        }
    }
}
