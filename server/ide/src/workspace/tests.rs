use std::path::Path;

use expect_test::expect;
use lam_analysis::DEFAULT_BUDGET;
use lam_base::Control;

use crate::features::cycle_graph;
use crate::fixture::Fixture;
use crate::{Snapshot, report};

const BANK: &str = "
    //- /app/main.example
    use bank
    alice waits bob
    //- /lib/bank.example
    bob waits alice
    //- /lib/other.example
    carol waits carol";

fn verdict(snapshot: &Snapshot) -> &'static str {
    report(snapshot, &snapshot.analysed(DEFAULT_BUDGET, &Control::default())).verdict.as_str()
}

/// Gives a file an unsaved text, or closes it, and tells the verdict then.
fn after_typing(snapshot: &mut Snapshot, path: &str, text: Option<&str>) -> &'static str {
    let file = snapshot.workspace().file(Path::new(path));
    snapshot.workspace().set_unsaved(file, text.map(Into::into));
    snapshot.follow(file);
    verdict(snapshot)
}

#[test]
fn a_chain_and_its_picture_cross_files() {
    let fixture = Fixture::new(BANK);
    let report = report(&fixture.snapshot, &fixture.analysis);
    let related = report.diagnostics.iter().flat_map(|found| found.related.clone());
    expect![[r#"
        //- /app/main.example
        alice waits bob
        ^^^^^^^^^^^^^^^ 1. alice waits for bob
        //- /lib/bank.example
        bob waits alice
        ^^^^^^^^^^^^^^^ 2. bob waits for alice
    "#]]
    .assert_eq(&fixture.draw(related.map(|related| (related.place, related.message))));

    let arrows = cycle_graph(&fixture.snapshot, &report, None).unwrap().arrows;
    let captions = arrows.into_iter().flat_map(|arrow| arrow.captions);
    expect![[r#"
        //- /app/main.example
        alice waits bob
        ^^^^^^^^^^^^^^^ line 2: alice waits bob
        //- /lib/bank.example
        bob waits alice
        ^^^^^^^^^^^^^^^ bank.example:1: bob waits alice
    "#]]
    .assert_eq(&fixture.draw(captions.map(|caption| (caption.link.unwrap(), caption.text))));
}

#[test]
fn unsaved_text_counts_until_its_file_is_closed() {
    let snapshot = &mut Fixture::new(BANK).snapshot;
    assert_eq!(after_typing(snapshot, "/lib/bank.example", Some("bob waits carol")), "deadlock-free");
    assert_eq!(after_typing(snapshot, "/lib/bank.example", Some("bob waits")), "invalid");
    assert_eq!(after_typing(snapshot, "/lib/bank.example", Some("use other")), "circular");
    assert_eq!(snapshot.front.files().len(), 3);
    assert_eq!(after_typing(snapshot, "/lib/bank.example", None), "circular");
    assert_eq!(snapshot.front.files().len(), 2);
}

#[test]
fn a_nearer_file_wins_while_it_exists() {
    let snapshot = &mut Fixture::new(BANK).snapshot;
    assert_eq!(after_typing(snapshot, "/app/bank.example", Some("")), "deadlock-free");
    assert_eq!(after_typing(snapshot, "/app/bank.example", None), "circular");
}

#[test]
fn a_program_depends_only_on_the_folders_that_it_has_searched() {
    let Fixture { snapshot, .. } = Fixture::new("//- /a/main.example\nuse bank\n//- /a/bank.example");
    let depends_on = |path: &str| snapshot.depends_on(snapshot.workspace().file(Path::new(path)));
    assert_eq!(
        ["/a/bank.example", "/a/new.example", "/a/b/bank.example", "/a/x.txt"].map(depends_on),
        [true, true, false, false]
    );
}

#[test]
fn a_missing_file_is_an_error_until_it_comes() {
    let snapshot = &mut Fixture::new("//- /main.example\nuse bank").snapshot;
    assert_eq!(verdict(snapshot), "invalid");
    assert_eq!(after_typing(snapshot, "/deep/below/bank.example", Some("a waits b")), "deadlock-free");
}

#[test]
fn the_search_goes_below_and_then_outwards() {
    let paths = ["/a/b/x", "/a/b/y", "/a/b/c/y", "/a/y", "/a/d/y", "/y", "/e/y"]
        .map(|path| format!("{path}.example"));
    let Fixture { snapshot, .. } = Fixture::new(
        &(paths.iter().map(|path| format!("//- {path}\n")).collect::<String>() + "//- /a/b/z.txt"),
    );
    let workspace = snapshot.workspace();
    for (distance, path) in paths[1..].iter().enumerate() {
        assert_eq!(
            workspace.around(snapshot.root, distance, "example"),
            Some(vec![workspace.file(Path::new(path))])
        );
    }
    assert_eq!(workspace.around(snapshot.root, 6, "example"), None);
}
