//! The main job: a deadlock appears as it is typed, with its chain, and goes when it is fixed.

use serde_json::{Value, json};

use super::{CONTRACTS_URI, URI, opened, start_of};
use crate::support::client::{Client, Position, range};
use crate::support::workloads;
use crate::{BANK, BANK_CONTRACTS, assert_contains, codes};

fn chain(diagnostic: &Value) -> Vec<(Position, &str)> {
    let entries = diagnostic["relatedInformation"].as_array().unwrap();
    entries
        .iter()
        .map(|entry| (start_of(&entry["location"]["range"]), entry["message"].as_str().unwrap()))
        .collect()
}

#[test]
fn a_deadlock_appears_with_the_last_key_and_goes_when_fixed() {
    let mut client = Client::start();
    assert_eq!(
        client.offered["textDocumentSync"]["change"].as_u64().or(client.offered["textDocumentSync"].as_u64()),
        Some(2)
    );
    let safe = opened(&mut client, URI, "transfer(x, y) = (x, y)\nmain = transfer(a, b)\n");
    assert_eq!((safe.state.as_str(), safe.diagnostics), ("deadlock-free", vec![]));

    let mut outcomes = Vec::new();
    for (key, column) in " & transfer(b, a)".chars().zip(21..) {
        client.edit(URI, (1, column), (1, column), &key.to_string());
        outcomes.push(client.outcome(URI));
    }
    let [space, unfinished @ .., finished] = &outcomes[..] else { unreachable!() };
    assert_eq!(space.state, "deadlock-free");
    assert!(unfinished.iter().all(|outcome| outcome.state == "invalid"), "{unfinished:#?}");
    assert_eq!((finished.state.as_str(), codes(&finished.diagnostics)), ("circular", vec!["circularity"]));
    let deadlock = &finished.diagnostics[0];
    assert_eq!(deadlock["message"].as_str().unwrap().lines().next(), Some("possible deadlock: a → b → a"));
    assert_eq!((&deadlock["severity"], &deadlock["range"]), (&json!(1), &range((1, 7), (1, 21))));

    client.edit(URI, (1, 33), (1, 37), "a, b");
    let fixed = client.outcome(URI);
    assert_eq!((fixed.state.as_str(), fixed.diagnostics), ("deadlock-free", vec![]));
}

#[test]
fn the_chain_gives_each_pair_in_order_with_its_calls() {
    let outcome = opened(&mut Client::start(), URI, BANK);
    let chain = chain(&outcome.diagnostics[0]);
    let pairs: Vec<_> = chain.iter().filter(|(place, _)| *place == (0, 17)).collect();
    assert_eq!(pairs.len(), 2, "{chain:#?}");
    assert_contains(&pairs[0].1.replace('`', ""), "a waits for b");
    assert_contains(&pairs[1].1.replace('`', ""), "b waits for a");
    let calls: Vec<_> = chain.iter().map(|(place, _)| *place).filter(|place| place.0 == 1).collect();
    assert_eq!(calls, [(1, 7), (1, 24)], "{chain:#?}");
}

#[test]
fn the_chain_shows_how_main_gets_there() {
    let text = "stuck(x, y) = (x, y) & (y, x)\nmiddle(x) = stuck(x, t)\nmain = middle(a)\n";
    let mut client = Client::start();
    let outcome = opened(&mut client, URI, text);
    assert_eq!(codes(&outcome.diagnostics), ["circularity"]);
    let places: Vec<_> = chain(&outcome.diagnostics[0]).into_iter().map(|(place, _)| place).collect();
    assert!(places.contains(&(2, 7)) && places.contains(&(1, 12)), "{places:?}");

    // Once main no longer gets there, the error becomes a warning, and both functions are unused.
    client.edit(URI, (2, 7), (2, 16), "0");
    let outcome = client.outcome(URI);
    let mut severities: Vec<_> =
        outcome.diagnostics.iter().map(|d| format!("{} {}", d["code"], d["severity"])).collect();
    severities.sort();
    assert_eq!(severities, [r#""circularity" 2"#, r#""unused-function" 4"#, r#""unused-function" 4"#]);
    assert_eq!(outcome.state, "deadlock-free");
}

#[test]
fn the_middle_of_a_long_chain_is_left_out() {
    let outcome = opened(&mut Client::start(), URI, &workloads::ring(300, true));
    let chain = chain(&outcome.diagnostics[0]);
    assert!((40..=60).contains(&chain.len()), "{} entries", chain.len());
    assert_eq!((chain[0].0.0, chain[chain.len() - 1].0.0), (1, 300));
    assert!(chain.iter().any(|(_, message)| message.contains("more")), "{chain:#?}");
}

#[test]
fn an_error_points_to_the_other_place_involved() {
    let mut client = Client::start();
    for (text, other) in
        [("f(x) = 0\nf(y) = 0", (0, 0)), ("f(x, x) = 0", (0, 2)), ("\nf(x) = 0\nmain = f(a, b)", (1, 0))]
    {
        let outcome = opened(&mut client, URI, text);
        assert_eq!(chain(&outcome.diagnostics[0])[0].0, other, "{text}");
        client.close(URI);
    }
}

#[test]
fn contracts_are_reported_in_their_own_terms() {
    let mut client = Client::start();
    let text = format!("{BANK_CONTRACTS}\"Library.unused\": 'a[]() -> 'r {{ 0 }}\n");
    let outcome = opened(&mut client, CONTRACTS_URI, &text);
    assert_eq!(codes(&outcome.diagnostics), ["circularity", "unused-function"]);
    let words = outcome.diagnostics[0].to_string();
    assert_contains(&words, "transfer");
    assert_contains(&words, "blocks until it gets");
    assert!(!words.contains(".now") && !words.contains(".later"), "{words}");

    let after_the_wait = (0, text.find("'to) }").unwrap() + "'to)".len());
    client.edit(CONTRACTS_URI, after_the_wait, after_the_wait, "@");
    let outcome = client.outcome(CONTRACTS_URI);
    assert_eq!(
        (outcome.state.as_str(), codes(&outcome.diagnostics)),
        ("deadlock-free", vec!["await-cycle", "unused-function"])
    );
}
