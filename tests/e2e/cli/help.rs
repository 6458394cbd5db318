//! Every diagnostic says what to do, in every format.

use serde_json::Value;

use crate::command::{Folder, check_file};
use crate::support::client::Client;
use crate::{BANK, BANK_CONTRACTS, assert_contains};

const BANK_ABS: &str = include_str!("../../../examples/bank.abs");

fn help_of(name: &str, text: &str) -> String {
    check_file(name, text).diagnostics[0]["help"].as_str().unwrap().to_owned()
}

#[test]
fn the_terminal_sarif_and_the_editor_end_in_the_help_of_json() {
    for text in [BANK, "main = (a, b) && (b, c)", "main = f(a)", "main = (a, b)@ & (b, a)@"] {
        let (help, folder) = (help_of("a.lam", text), Folder::new().with("a.lam", text));
        assert_contains(&folder.lam(&["check", "a.lam"]).stdout, &format!("╯\nhelp: {help}\n\na.lam: "));

        let sarif: Value = serde_json::from_str(&folder.lam(&["check", "--format", "sarif"]).stdout).unwrap();
        assert_eq!(sarif["runs"][0]["results"][0]["properties"]["help"], help);

        let (mut client, uri) = (Client::start(), "file:///project/a.lam");
        client.open(uri, text);
        let shown = client.outcome(uri).diagnostics.remove(0);
        assert_eq!(shown["message"].as_str().unwrap().lines().last().unwrap(), format!("help: {help}"));
    }
}

#[test]
fn a_file_without_a_source_to_show_has_help_too() {
    assert_contains(&Folder::new().lam(&["check", "gone.lam"]).stdout, "\nhelp: check the path");
}

#[test]
fn a_circularity_is_cured_in_the_terms_of_its_language() {
    assert_contains(&help_of("a.lam", BANK), "`+` in place of `&`");
    assert_contains(&help_of("a.lam", "main = (a, a)"), "two different names");
    assert_contains(&help_of("a.contracts", BANK_CONTRACTS), "every get of the cycle");
    assert_contains(&help_of("a.abs", BANK_ABS), "`await f?;` before `f.get`");
    let of_types = Folder::new().with("a.abs", BANK_ABS).lam(&["check", "--no-search"]).stdout;
    assert_contains(&of_types, &format!("help: {}", help_of("a.abs", BANK_ABS)));
}

#[test]
fn the_cure_for_a_slip_is_said_once_and_the_short_format_keeps_it() {
    let folder = Folder::new().with("a.lam", "main = (a, b) && (b, c)");
    assert_eq!(folder.lam(&["check"]).stdout.matches("write").count(), 1);
    let short = folder.lam(&["check", "--format", "short", "a.lam"]).stdout;
    assert_eq!(short, "a.lam:1:15: error[syntax]: `&&` is not an operator: write one `&`\n");
}
