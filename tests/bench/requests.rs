//! The rows about answering requests.

use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::editing::{Session, URI};
use crate::shrunk;
use crate::support::client::{at, range};
use crate::support::formula::Formula;
use crate::support::workloads::LINES_PER_SERVICE;
use crate::table::Target::{AtMostTimes, OneIn};
use crate::table::{median, row, time_row};

const HOVER: &str = "textDocument/hover";
const SCREEN_LINES: usize = 50;

/// Gives a request's parameters for the definition that starts at a line.
type Place = fn(usize) -> Value;

fn first_call(line: usize) -> Value {
    at(URI, (line + 3, "    & s".len()))
}

fn screen(line: usize) -> Value {
    json!({ "textDocument": { "uri": URI }, "range": range((line, 0), (line + SCREEN_LINES, 0)) })
}

/// The time of one request about a random definition, until its answer is decoded.
fn ask(session: &mut Session, method: &str, place: Place) -> Result<Duration, String> {
    // Only the first half of the definitions make calls.
    let params = place(session.rng.usize(..session.size / 2 - 1) * LINES_PER_SERVICE);
    let start = Instant::now();
    match session.client.try_request(method, params) {
        Ok(Value::Null) => Err("the answer was null".to_owned()),
        Ok(_) => Ok(start.elapsed()),
        Err(error) => Err(error["message"].to_string()),
    }
}

pub(crate) fn in_a_large_file() {
    let requests: [(&str, &str, Place); 4] = [
        ("Hover", HOVER, first_call),
        ("Definition", "textDocument/definition", first_call),
        ("Completion", "textDocument/completion", first_call),
        ("Inlay hints for one screen", "textDocument/inlayHint", screen),
    ];
    let mut session = Session::open(shrunk(20_000));
    for (name, method, place) in requests {
        let measure = format!("{name} in `services {}`, against opening", session.size);
        match (0..shrunk(200)).map(|_| ask(&mut session, method, place)).collect::<Result<Vec<_>, _>>() {
            Ok(times) => time_row(&measure, OneIn(100.0), median(times), session.opening),
            Err(reason) => row(&measure, "an answer", "none", &reason, false),
        }
    }
}

pub(crate) fn beside_a_hard_file() {
    const HARD: &str = "file:///bench/hard.lam";
    // The pauses spread the samples over the whole analysis, and let the threads sleep as they do in use.
    let hover = |session: &mut Session| {
        std::thread::sleep(Duration::from_millis(2));
        ask(session, HOVER, first_call).expect("a hover")
    };
    let mut session = Session::open(200);
    let idle = median((0..300).map(|_| hover(&mut session)));

    session.client.open(HARD, &format!("main = {}\n", Formula::too_hard().term()));
    let mut busy = Vec::new();
    while !session.client.has_outcome(HARD) {
        busy.push(hover(&mut session));
    }
    assert_eq!(session.client.outcome(HARD).state, "undecided");
    let measure = "Hover while another document runs out its budget, against idle";
    time_row(measure, AtMostTimes(5.0), median(busy), idle);
}
