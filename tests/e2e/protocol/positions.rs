//! Positions in both encodings, and edits that name impossible ones.

use serde_json::json;

use super::{URI, hover_text, opened, start_of};
use crate::support::client::{Client, modern_editor, range, replacement};
use crate::{assert_contains, codes};

pub(super) fn client_with_encoding(encoding: &str) -> Client {
    let mut editor = modern_editor();
    editor["capabilities"]["general"] = json!({ "positionEncodings": [encoding] });
    let client = Client::start_with(editor);
    assert_eq!(client.offered["positionEncoding"].as_str().unwrap_or("utf-16"), encoding);
    client
}

pub(super) fn width(text: &str, encoding: &str) -> usize {
    if encoding == "utf-8" { text.len() } else { text.encode_utf16().count() }
}

#[test]
fn positions_are_right_in_both_encodings_with_any_line_end() {
    for encoding in ["utf-16", "utf-8"] {
        let mut client = client_with_encoding(encoding);
        for (mark, line_end) in
            [("", "\n"), ("", "\r\n"), ("", "\r"), ("\u{feff}", "\n"), ("\u{feff}", "\r\n")]
        {
            let lines = [
                &format!("{mark}/* é😀 */ wait(𝑥, y) = (𝑥, y)"),
                "// Not line ends: \u{2028} \u{2029} \u{85} \u{b} \u{c} (",
                "/* 😀\u{2028} */ main = wait(𝛼, 𝛼)",
            ];
            let place =
                |line: usize, part| (line, width(&lines[line][..lines[line].rfind(part).unwrap()], encoding));
            let context = format!("{encoding}, {mark:?}, {line_end:?}");

            let outcome = opened(&mut client, URI, &lines.join(line_end));
            assert_eq!(codes(&outcome.diagnostics), ["circularity"], "{context}");
            let call = range(place(2, "wait"), (2, width(lines[2], encoding)));
            assert_eq!(outcome.diagnostics[0]["range"], call, "{context}");
            let chain = outcome.diagnostics[0]["relatedInformation"].as_array().unwrap();
            assert!(
                chain.iter().any(|entry| start_of(&entry["location"]["range"]) == place(0, "(")),
                "{context}"
            );

            assert_eq!(
                client.hover(URI, place(0, "𝑥"))["range"],
                range(place(0, "𝑥"), place(0, ",")),
                "{context}"
            );

            client.edit(URI, place(2, "𝛼"), place(2, ")"), "b");
            assert_eq!(client.outcome(URI).state, "deadlock-free", "{context}");
            client.edit(URI, place(0, "y"), place(0, ")"), "𝑥");
            assert_eq!(client.outcome(URI).state, "circular", "{context}");
            client.close(URI);
        }
    }
}

#[test]
fn an_edit_past_the_end_of_a_line_or_the_text_happens_at_that_end() {
    let mut client = Client::start();
    opened(&mut client, URI, "main = (a, b)\r\n// last");
    client.edit(URI, (0, 900), (0, 999), " & (b, a)");
    assert_eq!(client.outcome(URI).state, "circular");

    let far = i32::MAX as usize;
    client.edit(URI, (50, 0), (far, far), "\nadded(x) = 0");
    assert_eq!(client.outcome(URI).state, "circular");
    assert_contains(&hover_text(&mut client, URI, (2, 0)), "added");
}

#[test]
fn a_reversed_edit_or_one_inside_a_character_does_not_stop_the_server() {
    for encoding in ["utf-16", "utf-8"] {
        let mut client = client_with_encoding(encoding);
        opened(&mut client, URI, "// 😀😀😀 comment\nmain = (a, a)\n");
        for (start, end) in [((0, 4), (0, 4)), ((0, 5), (0, 9)), ((0, 12), (0, 4))] {
            client.hover(URI, start);
            client.edit(URI, start, end, "é");
            assert_eq!(client.outcome(URI).state, "circular", "{encoding}: {start:?} to {end:?}");
        }
    }
}

#[test]
fn the_changes_of_one_message_apply_in_order() {
    let mut client = Client::start();
    opened(&mut client, URI, "old text");
    let changes = [
        json!({ "text": "main = (a, b)" }),
        replacement((0, 0), (0, 0), "\n\n"),
        replacement((2, 11), (2, 12), "a"),
    ];
    client.change(URI, &changes);
    assert_eq!(client.outcome(URI).diagnostics[0]["range"], range((2, 7), (2, 13)));
}
