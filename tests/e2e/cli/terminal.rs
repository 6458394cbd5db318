//! What reaches the terminal.

use crate::command::{Folder, run};
use crate::{BANK, assert_contains};

/// Sets the window's title, clears the screen in two ways, and goes back over a character.
const ESCAPES: &str = "\x1b]0;title\x07\x1b[2J\u{9b}2J\x08";

#[track_caller]
fn assert_plain(text: &str) {
    assert!(!text.contains(|c: char| c.is_control() && c != '\n' && c != '\t'), "{text:?}");
}

#[test]
fn colour_is_used_only_when_wanted() {
    let folder = Folder::new().with("a.lam", BANK);
    assert_contains(&folder.lam(&["check", "--color", "always"]).stdout, "\x1b[");
    assert_plain(&folder.lam(&["check"]).both_streams());
    assert_plain(&run(folder.command(&["check", "--color", "never"]).env("CLICOLOR_FORCE", "1"), b"").stdout);
    assert_plain(
        &run(folder.command(&["check"]).env("CLICOLOR_FORCE", "1").env("NO_COLOR", "1"), b"").stdout,
    );
}

#[test]
fn escapes_in_a_file_or_its_name_stay_text() {
    let name = if cfg!(unix) { format!("{ESCAPES}.lam") } else { "c.lam".to_owned() };
    let folder = Folder::new()
        .with("a.lam", format!("// About f {ESCAPES}\nf(x) = /* {ESCAPES} */ (x, x)\ng(x) = {ESCAPES}\n"))
        .with("b.contracts", format!("\"C.m{ESCAPES}\": 'a[]() -> 'r {{ ('a,'a) }}\n"))
        .with(&name, BANK);
    for arguments in
        [&["check"][..], &["check", "--format", "short"], &["explain", "a.lam"], &["explain", "b.contracts"]]
    {
        assert_plain(&folder.lam(arguments).both_streams());
    }
    assert_plain(&folder.lam(&["explain", &format!("missing{name}")]).both_streams());

    // With colour on, no filter can simply drop every escape.
    let coloured = folder.lam(&["check", "--color", "always"]).both_streams();
    assert_contains(&coloured, "possible deadlock");
    for part in coloured.split("\x1b[") {
        assert!(!part.starts_with("2J"), "{coloured:?}");
        assert_plain(part);
    }
}

#[test]
fn only_a_window_of_a_long_line_is_shown() {
    let filler = "(é, b) & ".repeat(5_000);
    let text = format!("main = {filler}(here, there) & {filler}(there, here) & {filler}0");
    let output = Folder::new().with("a.lam", text).lam(&["check"]).stdout;
    assert!(output.len() < 10_000, "the report has {} bytes", output.len());
    assert_contains(&output, "(here, there)");
    assert_contains(&output, "(there, here)");
}
