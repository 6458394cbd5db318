//! docs/commands.md says what the binary does.

use expect_test::expect_file;
use serde_json::Value;

use crate::assert_contains;
use crate::command::Folder;

const PAGE: &str = include_str!("../../../docs/commands.md");

fn block(language: &str, index: usize) -> String {
    let page = PAGE.replace("\r\n", "\n");
    page.split(&format!("```{language}\n")).nth(index + 1).unwrap().split("```").next().unwrap().to_owned()
}

#[test]
fn the_json_is_that_of_its_program() {
    let output =
        Folder::new().with("bank.lam", block("lam", 0)).lam(&["check", "--format", "json", "bank.lam"]);
    let [printed, documented] =
        [output.stdout, block("json", 0)].map(|it| serde_json::from_str::<Value>(&it).unwrap());
    assert_eq!(printed, documented);
}

#[test]
fn the_picture_is_that_of_its_program() {
    let output = Folder::new().with("relay.lam", block("lam", 1)).lam(&["graph", "relay.lam"]);
    expect_file!["../../../docs/images/cycle.svg"].assert_eq(&output.stdout);
}

#[test]
fn the_sequence_diagram_is_that_of_the_example() {
    let folder = Folder::new().with("bank.abs", include_str!("../../../examples/bank.abs"));
    let output = folder.lam(&["graph", "--schedule", "bank.abs"]);
    expect_file!["../../../docs/images/schedule.svg"].assert_eq(&output.stdout);
}

#[test]
fn every_command_and_flag_is_there() {
    let folder = Folder::new();
    let help = folder.lam(&["--help"]).stdout;
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let commands: Vec<_> =
        listed.map_while(|line| line.split_whitespace().next()).filter(|&it| it != "help").collect();
    assert!(commands.contains(&"check"), "{help}");
    for command in commands {
        assert_contains(PAGE, &format!("`lam {command} "));
        let help = folder.lam(&[command, "-h"]).stdout;
        let words = help.split(|c: char| !c.is_ascii_lowercase() && c != '-');
        words
            .filter(|&word| word.starts_with("--") && word != "--help")
            .for_each(|flag| assert_contains(PAGE, flag));
    }
}
