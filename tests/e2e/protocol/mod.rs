//! `lam lsp`, as editors use it.

#[cfg(unix)]
mod abs;
#[cfg(unix)]
mod abs_features;
mod configuration;
mod cycles;
mod documents;
mod edits;
mod features;
mod graph;
mod hover;
mod initialize;
mod long_work;
mod messages;
mod pending;
mod positions;
mod search;
mod typing;
mod unfinished;

use serde_json::Value;

use crate::support::client::{Client, Outcome, Position};

const URI: &str = "file:///project/a.lam";
const CONTRACTS_URI: &str = "file:///project/a.contracts";

fn opened(client: &mut Client, uri: &str, text: &str) -> Outcome {
    client.open(uri, text);
    client.outcome(uri)
}

fn hover_text(client: &mut Client, uri: &str, place: Position) -> String {
    let hover = client.hover(uri, place);
    let text = hover["contents"]["value"].as_str().or(hover["contents"].as_str());
    text.unwrap_or_else(|| panic!("no hover at {place:?}: {hover}")).to_owned()
}

fn start_of(range: &Value) -> Position {
    let [line, character] = ["line", "character"].map(|key| range["start"][key].as_u64().unwrap() as usize);
    (line, character)
}

/// Checks that the server still does its job.
#[track_caller]
fn assert_serving(client: &mut Client) {
    assert_eq!(opened(client, "file:///project/probe.lam", crate::BANK).state, "circular");
}
