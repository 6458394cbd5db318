//! The examples of the manual do what it says.
//!
//! A `lam`, `contracts` or `abs` block may name a verdict or a code after its language, and then flags.
//! A `console` block is run with the last program above it as its file.

use std::path::{Path, PathBuf};

use expect_test::expect_file;
use lam_base::Rule;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::command::{Folder, check_file};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages
        .chain([root().join("README.md")])
        .map(|path| (path.clone(), std::fs::read_to_string(path).unwrap()))
        .collect()
}

/// The words after each fence, and the text within.
fn blocks(page: &str) -> Vec<(String, String)> {
    let (mut blocks, mut events) = (Vec::new(), Parser::new(page));
    while let Some(event) = events.next() {
        if let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(words))) = event {
            let text = events.by_ref().map_while(|event| {
                if let Event::Text(text) = event { Some(text.into_string()) } else { None }
            });
            blocks.push((words.into_string(), text.collect()));
        }
    }
    blocks
}

#[test]
fn each_program_has_the_verdict_or_the_code_that_it_names() {
    let mut checked = 0;
    for (path, page) in pages() {
        for (words, text) in blocks(&page) {
            let (language @ ("lam" | "contracts" | "abs"), claim) =
                words.split_once(' ').unwrap_or((&words, ""))
            else {
                continue;
            };
            let (mut words, file) = (claim.split(' '), format!("a.{language}"));
            let claim = words.next().unwrap();
            let arguments: Vec<_> = ["check", "--format", "json", &file].into_iter().chain(words).collect();
            let report = Folder::new().with(&file, &text).lam(&arguments).file();
            match claim {
                // Only editors show that hint, as the test of `lam explain --code` sees.
                "" | "unused-function" => assert_ne!(report.verdict, "invalid", "{path:?}:\n{text}"),
                "deadlock-free" | "circular" => assert_eq!(report.verdict, claim, "{path:?}:\n{text}"),
                code => assert_eq!(report.codes(), [code], "{path:?}:\n{text}"),
            }
            checked += 1;
        }
    }
    assert!(checked > 15, "only {checked} examples were found");
}

#[test]
fn the_pages_show_real_output() {
    let mut checked = 0;
    for (path, page) in pages() {
        let mut program = String::new();
        for (words, text) in blocks(&page) {
            if words != "console" {
                program = text;
                continue;
            }
            let (command, shown) = text.split_once('\n').unwrap();
            let arguments: Vec<_> = command.split(' ').skip(2).collect();
            let file = arguments.iter().find(|argument| argument.contains('.')).unwrap();
            let output = Folder::new().with(file, &program).lam(&arguments).stdout;
            let output: Vec<_> = output.lines().map(str::trim_end).collect();
            assert_eq!(output, shown.lines().collect::<Vec<_>>(), "{path:?}: {command}");
            checked += 1;
        }
    }
    assert!(checked >= 5, "only {checked} commands were found");
}

#[test]
fn the_fix_of_the_tutorial_is_proved() {
    let blocks = blocks(&std::fs::read_to_string(root().join("docs/tutorial.md")).unwrap());
    let diff = &blocks.iter().find(|(words, _)| words == "diff").unwrap().1;
    let lines = |marks: &[char]| -> String {
        diff.split_inclusive('\n').filter_map(|line| line.strip_prefix(marks)).collect()
    };
    assert_eq!(
        check_file("a.abs", blocks[0].1.replace(&lines(&[' ']), &lines(&[' ', '+']))).verdict,
        "deadlock-free"
    );
}

/// `UPDATE_EXPECT=1` writes the table.
#[test]
fn the_table_of_codes_is_that_of_the_rules_and_each_has_a_section() {
    let path = root().join("docs/diagnostics.md");
    let page = std::fs::read_to_string(&path).unwrap();
    let (head, rest) = page.split_once("|---|---|---|---|\n").unwrap();
    let row = |Rule { name, severity, meaning, remedy, .. }: &Rule| {
        assert!(page.contains(&format!("\n## `{name}`\n")), "`{name}` has no section");
        format!("| [`{name}`](#{name}) | {} | {meaning} | {remedy} |\n", severity.as_str())
    };
    let (rows, sections): (String, _) =
        (Rule::ALL.iter().map(row).collect(), &rest[rest.find("\n## ").unwrap()..]);
    expect_file![path].assert_eq(&format!("{head}|---|---|---|---|\n{rows}{sections}"));
}

#[test]
fn links_lead_to_files() {
    for (path, page) in pages() {
        for event in Parser::new(&page) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event else {
                continue;
            };
            let file = dest_url.split('#').next().unwrap();
            assert!(file.contains("://") || path.with_file_name(file).exists(), "{path:?} links to {file}");
        }
    }
}

#[test]
fn the_example_files_have_the_verdicts_that_their_comments_promise() {
    let files =
        Folder::new().lam(&["check", "--format", "json", root().join("examples").to_str().unwrap()]).files();
    let named = |verdict: &str| -> Vec<_> {
        let files = files.iter().filter(|file| file.verdict == verdict);
        files.map(|file| Path::new(&file.path).file_name().unwrap()).collect()
    };
    assert_eq!(named("circular"), ["bank.abs", "bank.contracts", "bank.lam", "late.lam", "philosophers.lam"]);
    assert_eq!(
        named("deadlock-free"),
        [
            "awaits.lam",
            "factorial.lam",
            "philosophers-fixed.lam",
            "philosophers.abs",
            "pipeline.contracts",
            "sieve.abs"
        ]
    );
}

#[test]
fn the_example_files_are_formatted() {
    let output = Folder::new().lam(&["fmt", "--check", root().join("examples").to_str().unwrap()]);
    assert_eq!((output.code, output.both_streams().as_str()), (0, ""));
}
