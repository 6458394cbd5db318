//! `lam/graph`.

use serde_json::{Value, json};

use super::{CONTRACTS_URI, URI, opened};
use crate::picture::Picture;
use crate::support::client::{Client, at, range};
use crate::{BANK, BANK_CONTRACTS, FACTORIAL, assert_contains};

fn graph(client: &mut Client, uri: &str, calls: bool) -> Value {
    client.request("lam/graph", json!({ "textDocument": { "uri": uri }, "calls": calls }))
}

/// The words of each link, and where it leads.
fn links(graph: &Value) -> Vec<(String, Value)> {
    let links = Picture::new(graph["svg"].as_str().unwrap()).links();
    links.into_iter().map(|(number, words)| (words, graph["links"][number].clone())).collect()
}

#[test]
fn a_cycle_links_to_its_pairs_and_calls_and_takes_the_editors_colours() {
    let mut client = Client::start();
    opened(&mut client, URI, &format!("/*😀*/{BANK}"));
    let graph = graph(&mut client, URI, false);
    assert_eq!(graph["title"], "possible deadlock: a → b → a");
    let expected = [
        ("1 / line 1: (x, y)", range((0, 23), (0, 29))),
        ("via transfer(a, b), line 2", range((1, 7), (1, 21))),
        ("2 / line 1: (x, y)", range((0, 23), (0, 29))),
        ("via transfer(b, a), line 2", range((1, 24), (1, 38))),
    ];
    assert_eq!(links(&graph), expected.map(|(words, range)| (words.to_owned(), range)));
    for colour in ["foreground", "background", "accent", "muted"] {
        assert_contains(graph["svg"].as_str().unwrap(), &format!("var(--lam-{colour}, #"));
    }
}

#[test]
fn the_position_picks_the_nearest_cycle() {
    let text = "idle() = (w, w)@ // A long comment, at whose end the next line is nearer.
p(x, y) = (x, y)
main = p(a, b) & p(b, a) & idle()
  & p(c, d) & p(d, c)
";
    let mut client = Client::start();
    opened(&mut client, URI, text);
    for (place, names) in
        [((0, 70), "w → w"), ((2, 0), "a → b"), ((2, 33), "a → b"), ((3, 0), "c → d"), ((99, 0), "c → d")]
    {
        assert_contains(client.request("lam/graph", at(URI, place))["title"].as_str().unwrap(), names);
    }
    let first_error = client.request("lam/graph", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(first_error["title"], "possible deadlock: a → b → a");
}

#[test]
fn the_picture_follows_edits_and_is_null_without_a_cycle() {
    let mut client = Client::start();
    assert_eq!(graph(&mut client, URI, false), Value::Null);
    opened(&mut client, URI, FACTORIAL);
    assert_eq!(graph(&mut client, URI, false), Value::Null);
    client.edit(URI, (2, 22), (2, 22), " & (z, z)");
    client.outcome(URI);
    assert_eq!(graph(&mut client, URI, false)["title"], "possible deadlock: z → z");
}

#[test]
fn an_error_elsewhere_spoils_neither_picture() {
    let mut client = Client::start();
    opened(&mut client, URI, &format!("{BANK}f(x) = missing(x)\ng(x) = f(x) & (x,"));
    assert_eq!(graph(&mut client, URI, false)["title"], "possible deadlock: a → b → a");
    let mut nodes: Vec<_> =
        links(&graph(&mut client, URI, true)).into_iter().map(|(words, _)| words).collect();
    nodes.sort();
    assert_eq!(
        nodes,
        ["f / no verdict: error", "g / no verdict: error", "main / circular", "transfer / deadlock-free"]
    );
}

#[test]
fn the_call_graph_links_to_definitions() {
    let mut client = Client::start();
    opened(&mut client, CONTRACTS_URI, BANK_CONTRACTS);
    let graph = graph(&mut client, CONTRACTS_URI, true);
    assert_eq!(graph["title"], "call graph of 3 methods");
    assert_eq!(links(&graph)[2], ("Account.deposit / deadlock-free".to_owned(), range((1, 1), (1, 16))));
}
