//! Hovers, as an editor renders them.

use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::Value;

use super::{CONTRACTS_URI, URI, hover_text, opened};
use crate::support::client::{Client, Position};
use crate::{BANK, BANK_CONTRACTS, FACTORIAL, assert_contains};

/// The words that a reader sees. A link, an image or HTML fails the test.
fn rendered(markdown: &str) -> String {
    let word = |event| match event {
        Event::Text(text) | Event::Code(text) => text.into_string(),
        Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Link { .. } | Tag::Image { .. }) => {
            panic!("{event:?} in:\n{markdown}")
        }
        Event::SoftBreak | Event::HardBreak => "\n".to_owned(),
        _ => String::new(),
    };
    Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH).map(word).collect()
}

fn hover(uri: &str, text: &str, place: Position) -> String {
    let mut client = Client::start();
    opened(&mut client, uri, text);
    assert_eq!(client.hover(uri, place)["contents"]["kind"], "markdown");
    rendered(&hover_text(&mut client, uri, place))
}

#[test]
fn a_function_shows_its_mutation_and_order_wherever_it_is_named() {
    for place in [(1, 0), (1, 40), (2, 9)] {
        let text = hover(URI, FACTORIAL, place).to_lowercase();
        for part in [
            "factorial(r, s)",
            "each call waits",
            "deadlock-free",
            "mutation ⟨3, 2⟩",
            "order 1",
            "(r, s) ↦ (new t, s)",
        ] {
            assert_contains(&text, part);
        }
    }
}

#[test]
fn names_and_pairs_are_explained() {
    assert_contains(&hover(URI, FACTORIAL, (1, 28)).to_lowercase(), "parameter");
    assert_contains(&hover(URI, FACTORIAL, (1, 31)).to_lowercase(), "fresh");
    assert_contains(&hover(URI, FACTORIAL, (1, 27)), "waits for");
}

#[test]
fn a_method_shows_its_part_in_a_cycle_and_its_verdict() {
    let text = hover(CONTRACTS_URI, BANK_CONTRACTS, (0, 10));
    assert_contains(&text, "waits 1, 2 of Account 'a → Account 'b → Account 'a");
    assert_contains(&text, "Account.transfer");
    assert_contains(&text, "Alone, with distinct names, it has no circularity");
}

#[test]
fn a_hover_right_after_an_edit_is_about_the_new_text() {
    let mut client = Client::start();
    opened(&mut client, URI, "f(x, y) = g(x, y)\ng(x, y) = (x, y)\n");
    assert_contains(&hover_text(&mut client, URI, (0, 0)).to_lowercase(), "deadlock-free");
    for addition in ["(y, x) & ", "(y, & "] {
        client.edit(URI, (1, 10), (1, 10), addition);
        let text = hover_text(&mut client, URI, (0, 0)).to_lowercase();
        assert!(!text.contains("deadlock-free"), "after typing {addition:?}: {text}");
        client.outcome(URI);
    }
}

#[test]
fn there_is_no_hover_on_nothing() {
    let mut client = Client::start();
    opened(&mut client, URI, &format!("\n\n{BANK}\n\n"));
    assert_eq!(client.hover(URI, (0, 0)), Value::Null);
    assert_eq!(client.hover(URI, (1_000, 1_000)), Value::Null);
}

#[test]
fn a_users_text_stays_text() {
    let comments = [
        "<img src=x> <b>bold</b>",
        "[link](command:run) ![image](a.png)",
        "```",
        "# *not* `code` &amp; a\\_b",
        "1. ~~x~~",
    ];
    let documentation: String = comments.iter().map(|comment| format!("// {comment}\n")).collect();
    let program = format!("{documentation}__f__(_a_, _b_) = (_a_, _b_) & __f__(_b_, _t_)\n");
    let text = hover(URI, &program, (comments.len(), 0));
    for part in comments.into_iter().chain(["__f__(_a_, _b_)", "(_a_, _b_) ↦ (_b_, new _t_)"]) {
        assert_contains(&text, part);
    }
    for column in [18, 19, 42] {
        let text = hover(URI, &program, (comments.len(), column));
        assert_contains(&text, if column == 42 { "_t_" } else { "_a_" });
    }
}
