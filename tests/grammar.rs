//! The tree-sitter grammars, through their committed parsers, so that no tree-sitter CLI is needed.
//! The parsers are compiled here and not by a build script, which keeps C out of `cargo install`.
#![cfg(unix)]

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use expect_test::{Expect, expect};
use serde_json::Value;
use tree_sitter::{Language, Parser, Query, QueryCursor, StreamingIterator, Tree};

const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");

static LAM: LazyLock<Grammar> = LazyLock::new(|| Grammar::load("lam", "lam"));
static CONTRACTS: LazyLock<Grammar> = LazyLock::new(|| Grammar::load("abs-contracts", "contracts"));

struct Grammar {
    folder: PathBuf,
    extension: &'static str,
    language: Language,
    /// Holds the code that `language` points into.
    _library: libloading::Library,
}

impl Grammar {
    fn load(name: &str, extension: &'static str) -> Self {
        let folder = Path::new(REPOSITORY).join(format!("grammar/tree-sitter-{name}"));
        let scratch = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).expect("a scratch folder");
        let compiled = scratch.path().join("parser.so");
        let status = Command::new(std::env::var_os("CC").unwrap_or("cc".into()))
            .current_dir(&folder)
            .args(["-shared", "-fPIC", "-Isrc", "src/parser.c", "-o"])
            .arg(&compiled)
            .status()
            .expect("a C compiler");
        assert!(status.success(), "the parser of {name} does not compile");

        type Entry = unsafe extern "C" fn() -> *const tree_sitter::ffi::TSLanguage;
        let symbol = format!("tree_sitter_{}", name.replace('-', "_"));
        // SAFETY: every generated parser exports this function, and the library is kept with its language.
        unsafe {
            let library = libloading::Library::new(&compiled).expect("a loadable parser");
            let language =
                Language::from_raw(library.get::<Entry>(symbol.as_bytes()).expect("its entry point")());
            Self { folder, extension, language, _library: library }
        }
    }

    fn parse(&self, text: &str) -> Tree {
        let mut parser = Parser::new();
        parser.set_language(&self.language).expect("a supported ABI");
        parser.parse(text, None).expect("a tree")
    }

    /// One line for each captured node. As in editors, the last pattern that matches it wins.
    fn check_query(&self, query: &str, text: &str, expected: Expect) {
        let query = Query::new(&self.language, &read(&self.folder.join("queries").join(query)))
            .expect("a valid query");
        let tree = self.parse(text);
        let mut cursor = QueryCursor::new();
        let mut matches = cursor.matches(&query, tree.root_node(), text.as_bytes());
        let mut captures = Vec::new();
        while let Some(found) = matches.next() {
            for capture in found.captures() {
                let name = query.capture_names()[capture.index as usize];
                captures.push((capture.node.byte_range(), found.pattern_index, name));
            }
        }
        captures.sort_by_key(|(range, pattern, _)| (range.start, range.end, std::cmp::Reverse(*pattern)));
        captures.dedup_by_key(|(range, ..)| range.clone());
        captures.retain(|(.., name)| !name.starts_with("punctuation"));
        let lines: Vec<_> =
            captures.into_iter().map(|(range, _, name)| format!("{} {name}\n", &text[range])).collect();
        expected.assert_eq(&lines.concat());
    }
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = ignore::WalkBuilder::new(folder).standard_filters(false).build();
    let paths = entries.map(|entry| entry.expect("a readable folder").into_path());
    paths.filter(|path| path.extension() == Some(OsStr::new(extension))).collect()
}

fn server_parses(path: &Path) -> bool {
    let mut check = Command::new(env!("CARGO_BIN_EXE_lam"));
    let output = check.args(["check", "--format=json", "--budget=1"]).arg(path).output().expect("lam runs");
    let report: Value = serde_json::from_slice(&output.stdout).expect("a JSON report");
    let diagnostics = report["files"][0]["diagnostics"].as_array().expect("the file's diagnostics");
    !diagnostics.iter().any(|diagnostic| diagnostic["code"] == "syntax" || diagnostic["code"] == "limit")
}

fn check_accepts_files_in(folders: &[&str]) {
    for grammar in [&*LAM, &*CONTRACTS] {
        let paths =
            folders.iter().flat_map(|folder| files(&Path::new(REPOSITORY).join(folder), grammar.extension));
        let valid: Vec<_> = paths.filter(|path| server_parses(path)).collect();
        assert!(!valid.is_empty(), "no valid .{} file in {folders:?}", grammar.extension);
        let refused: Vec<_> =
            valid.iter().filter(|path| grammar.parse(&read(path)).root_node().has_error()).collect();
        assert!(refused.is_empty(), "tree-sitter refuses {refused:#?}");
    }
}

#[test]
fn parsers_accept_the_examples_and_cases_that_the_server_accepts() {
    check_accepts_files_in(&["examples", "tests/cases"]);
}

#[test]
#[ignore = "needs the outside cases"]
fn parsers_accept_the_outside_cases_that_the_server_accepts() {
    check_accepts_files_in(&["../shared/cases"]);
}

/// The format is that of `tree-sitter test`: a title between rules, a source, `---`, and its tree.
/// The server must agree on whether each source is valid.
#[test]
fn corpus_gives_its_trees() {
    let words = |tree: &str| tree.split_whitespace().collect::<Vec<_>>().join(" ");
    let scratch = tempfile::tempdir().expect("a scratch folder");
    for grammar in [&*LAM, &*CONTRACTS] {
        let corpus: String =
            files(&grammar.folder.join("test/corpus"), "txt").iter().map(|path| read(path)).collect();
        let lines: Vec<_> = corpus.lines().collect();
        let sections: Vec<_> = lines.split(|line| line.starts_with("===")).skip(1).collect();
        assert!(!sections.is_empty());

        for case in sections.chunks(2) {
            let (title, body) = (case[0], case[1].join("\n"));
            let (source, expected) = body.split_once("\n---").expect("a source and a tree");
            let tree = grammar.parse(source);
            let valid = !title.contains(&":error");
            assert_eq!(!tree.root_node().has_error(), valid, "{title:?}");
            if valid {
                assert_eq!(tree.root_node().to_sexp(), words(expected), "{title:?}");
            }

            let file = scratch.path().join("case").with_extension(grammar.extension);
            fs::write(&file, source).expect("a writable folder");
            assert_eq!(server_parses(&file), valid, "the server disagrees on {title:?}");
        }
    }
}

#[test]
fn lam_highlights() {
    LAM.check_query(
        "highlights.scm",
        "f(x) = (x, t)@ & f(t); 0; // note\nmain = 0",
        expect![[r#"
        f function
        x variable.parameter
        = operator
        x variable
        t variable
        @ keyword.modifier
        & operator
        f function.call
        t variable
        ; operator
        0 constant.builtin
        // note comment
        main keyword
        = operator
        0 constant.builtin
    "#]],
    );
}

#[test]
fn lam_folds() {
    LAM.check_query(
        "folds.scm",
        "/* note */ f(x) = (x, t) & (0 + 0), f(a)",
        expect![[r#"
        /* note */ fold
        f(x) = (x, t) & (0 + 0) fold
        (0 + 0) fold
        f(a) fold
    "#]],
    );
}

#[test]
fn contracts_highlights() {
    let text =
        r#""MAIN.main": MAIN method < A!!init!: 'a[ f: 'b ]() -> 'u.('a,'b)@; A.m: 'a() -> 'u, 0 > // note"#;
    CONTRACTS.check_query(
        "highlights.scm",
        text,
        expect![[r#"
        "MAIN.main" function
        MAIN keyword
        method keyword
        A type
        ! operator
        !init! constructor
        'a variable
        f property
        'b variable
        -> operator
        'u variable
        'a variable
        'b variable
        @ keyword.modifier
        ; operator
        A type
        m function.method.call
        'a variable
        -> operator
        'u variable
        0 constant.builtin
        // note comment
    "#]],
    );
}

#[test]
fn contracts_folds() {
    CONTRACTS.check_query(
        "folds.scm",
        r#""A.m": 'a[]() -> 'u { (0 + (0 || 0)) }"#,
        expect![[r#"
        "A.m": 'a[]() -> 'u { (0 + (0 || 0)) } fold
        'a[] fold
        (0 + (0 || 0)) fold
        (0 || 0) fold
    "#]],
    );
}
