//! Any sequence of edits gives the same diagnostics as opening the final text.

use std::collections::HashSet;
use std::ops::Range;

use fastrand::Rng;
use serde_json::{Value, json};

use super::positions::{client_with_encoding, width};
use super::{CONTRACTS_URI, URI, opened};
use crate::generators::plain::Shape;
use crate::generators::{contracts, pick, rounds};
use crate::support::client::{Position, at, replacement};

const DOCUMENTS: usize = 12;
const BURSTS: usize = 30;

/// Pieces that move the borders of definitions, comments and lines.
const PIECES: [&str; 32] = [
    "",
    "(",
    ")",
    ",",
    "=",
    "&",
    "+",
    ";",
    "@",
    "0",
    " ",
    "\n",
    "\r",
    "\r\n",
    "/*",
    "*/",
    "//",
    "/",
    "*",
    "\"",
    "'",
    ":",
    "{",
    "}",
    "<",
    "é",
    "😀",
    "\u{2028}",
    "f0",
    "main",
    "\nmain = ",
    "\nf1(x0, x1) = ",
];

struct Document {
    text: String,
    encoding: &'static str,
    generate: fn(&mut Rng) -> String,
    /// The edits that take back the earlier ones. Without them the text would soon be noise for good.
    undo: Vec<(Range<usize>, String)>,
}

impl Document {
    fn random_edit(&mut self, rng: &mut Rng) -> Value {
        let (span, text) = if rng.usize(..3) < self.undo.len() {
            self.undo.pop().unwrap()
        } else {
            let (span, text) = self.invent_edit(rng);
            self.undo.push((span.start..span.start + text.len(), self.text[span.clone()].to_owned()));
            (span, text)
        };
        // No position lies between CR and LF, so the edit takes in such a line end whole.
        let splits =
            |offset: usize| self.text[..offset].ends_with('\r') && self.text[offset..].starts_with('\n');
        let (start, end) =
            (span.start - usize::from(splits(span.start)), span.end + usize::from(splits(span.end)));
        let sent = [&self.text[start..span.start], &text, &self.text[span.end..end]].concat();
        let change = replacement(self.position(start), self.position(end), &sent);
        self.text.replace_range(span, &text);
        if rng.u8(..5) == 0 { json!({ "text": self.text }) } else { change }
    }

    fn invent_edit(&self, rng: &mut Rng) -> (Range<usize>, String) {
        let other = (self.generate)(rng);
        let offset = self.text.floor_char_boundary(rng.usize(..=self.text.len()));
        let line_start = self.text[..offset].rfind('\n').map_or(0, |end| end + 1);
        let line_end = self.text[offset..].find('\n').map_or(self.text.len(), |end| offset + end + 1);
        let until = |length: usize| self.text.ceil_char_boundary(offset + length);
        match rng.u8(..10) {
            0 => (line_start..line_end, String::new()),
            1 => (line_start..line_start, format!("{}\n", pick(rng, &other.lines().collect::<Vec<_>>()))),
            2 => (0..self.text.len(), other),
            3 => (offset..until(rng.usize(..80)), String::new()),
            4..=6 => (offset..until(rng.usize(..3)), pick(rng, &PIECES).to_string()),
            // Another digit changes a name or a callee, and mostly leaves the program valid.
            _ => match self.text[offset..].find(['1', '2', '3']) {
                Some(digit) => (offset + digit..offset + digit + 1, rng.u8(..3).to_string()),
                None => (0..0, "// A comment.\n".to_owned()),
            },
        }
    }

    fn position(&self, offset: usize) -> Position {
        let before = self.text[..offset].replace("\r\n", "\n").replace('\r', "\n");
        (before.matches('\n').count(), width(before.rsplit('\n').next().unwrap(), self.encoding))
    }
}

fn assert_edits_equal_opening(uri: &str, generate: fn(&mut Rng) -> String) {
    let mut states = HashSet::new();
    for (mut rng, encoding) in rounds().flat_map(|mut rng| [(rng.fork(), "utf-16"), (rng, "utf-8")]) {
        let (mut edited, mut fresh) = (client_with_encoding(encoding), client_with_encoding(encoding));
        for _ in 0..DOCUMENTS {
            let mut document = Document { text: generate(&mut rng), encoding, generate, undo: Vec::new() };
            opened(&mut edited, uri, &document.text);
            for _ in 0..BURSTS {
                let before = document.text.clone();
                let mut sent = Vec::new();
                for _ in 0..*pick(&mut rng, &[1, 1, 1, 2, 5]) {
                    let changes: Vec<_> = (0..*pick(&mut rng, &[1, 1, 1, 1, 3, 3, 12]))
                        .map(|_| document.random_edit(&mut rng))
                        .collect();
                    edited.change(uri, &changes);
                    sent.push(Value::from(changes).to_string());
                }
                let (actual, expected) = (edited.outcome(uri), opened(&mut fresh, uri, &document.text));
                let context =
                    format!("\nfrom {before:?}\nby {}\nto {:?} in {encoding}", sent.join(" "), document.text);
                assert_eq!(
                    (&actual.state, &actual.diagnostics),
                    (&expected.state, &expected.diagnostics),
                    "{context}"
                );
                let definition = (rng.usize(..5), 1);
                assert_eq!(edited.hover(uri, definition), fresh.hover(uri, definition), "{context}");
                states.insert(actual.state);
                fresh.close(uri);
            }
            edited.close(uri);
        }
    }
    assert_eq!(states, ["circular", "deadlock-free", "invalid"].map(String::from).into());
}

#[test]
fn in_lams() {
    assert_edits_equal_opening(URI, |rng| Shape::any(rng).program(rng));
}

#[test]
fn in_contracts() {
    assert_edits_equal_opening(CONTRACTS_URI, |rng| contracts::with_translation(rng).0);
}

#[test]
fn a_burst_mixed_with_requests_loses_nothing() {
    /// Cancelled, and content modified: the protocol's errors for a request that an edit overtook.
    const OVERTAKEN: [i64; 2] = [-32800, -32801];
    let mut client = client_with_encoding("utf-16");
    client.open(URI, "main = 0\n");
    let mut requests = Vec::new();
    let links = 200;
    for k in 0..links {
        client.edit(URI, (k + 1, 0), (k + 1, 0), &format!("& (n{k}, n{})\n", (k + 1) % links));
        requests.push(client.ask("textDocument/hover", at(URI, (k, 3))));
        if k % 7 == 0 {
            client.notify("$/cancelRequest", json!({ "id": requests[k] }));
        }
    }
    for id in requests {
        if let Err(error) = client.answer(id) {
            assert!(OVERTAKEN.contains(&error["code"].as_i64().unwrap()), "{error}");
        }
    }
    // The ring closes only if every edit was applied, and it starts on line 1 only if they were in order.
    let outcome = client.outcome(URI);
    assert_eq!(outcome.state, "circular");
    assert_eq!(super::start_of(&outcome.diagnostics[0]["range"]), (1, 2));
}
