//! The rows about typing in a large file, over the protocol.

use std::time::{Duration, Instant};

use fastrand::Rng;

use crate::shrunk;
use crate::support::client::{Client, Position};
use crate::support::workloads::{LINES_PER_SERVICE, services};
use crate::table::Target::{AtMostTimes, OneIn};
use crate::table::{median, memory_row, percentile, time_row};

pub(crate) const URI: &str = "file:///bench/services.lam";
pub(crate) const OPENINGS: usize = 5;

#[derive(Clone, Copy)]
enum Edit {
    Pair,
    Call,
    Definition,
    BrokenSyntax,
    Circularity,
}

const STRUCTURAL_EDITS: [(Edit, &str); 4] = [
    (Edit::Call, "adds a call"),
    (Edit::Definition, "adds a definition"),
    (Edit::BrokenSyntax, "breaks the syntax"),
    (Edit::Circularity, "creates a circularity"),
];

/// A server with `services` open.
pub(crate) struct Session {
    pub(crate) client: Client,
    pub(crate) size: usize,
    /// The median time from sending the text to a fresh server until its diagnostics.
    pub(crate) opening: Duration,
    pub(crate) rng: Rng,
    arities: Vec<usize>,
}

impl Session {
    pub(crate) fn open(size: usize) -> Self {
        let text = services(size, false);
        let open = || {
            let mut client = Client::start();
            let start = Instant::now();
            client.open(URI, &text);
            let time = time_until(&mut client, URI, "deadlock-free", start);
            (client, time)
        };
        let opening = median((0..OPENINGS).map(|_| open().1));
        let headers = text.lines().step_by(LINES_PER_SERVICE);
        let arities = headers.map(|header| header.split(',').count()).collect();
        Self { client: open().0, size, opening, rng: Rng::with_seed(1), arities }
    }

    /// Makes an edit in a random definition and takes it back. Gives the time of each.
    fn edit_and_undo(&mut self, edit: Edit) -> [Duration; 2] {
        let service = self.rng.usize(..self.size - 1);
        let header = (service * LINES_PER_SERVICE, 0);
        let body = (header.0 + 1, 4);
        // New names each time, so that a table that never forgets a name shows as a leak.
        let unique = self.rng.u32(..);
        let (start, text, state) = match edit {
            Edit::Pair => (body, format!("(p1, p2) & (p0, new{unique}) & "), "deadlock-free"),
            Edit::Call => {
                let callee = self.rng.usize(service + 1..self.size);
                let arguments = ["p0", "t0", "p1", "p2", "t1", "t2"][..self.arities[callee]].join(", ");
                (body, format!("s{callee}({arguments}) & "), "deadlock-free")
            }
            Edit::Definition => (header, format!("added{unique}(x, y) = (x, y)\n"), "deadlock-free"),
            Edit::BrokenSyntax => (body, "(p0, ".to_owned(), "invalid"),
            Edit::Circularity => (body, "(p0, p1) & (p1, p0) & ".to_owned(), "circular"),
        };
        let end = if text.ends_with('\n') { (start.0 + 1, 0) } else { (start.0, start.1 + text.len()) };
        [self.replace(start, start, &text, state), self.replace(start, end, "", "deadlock-free")]
    }

    fn replace(&mut self, start: Position, end: Position, text: &str, state: &str) -> Duration {
        let sent = Instant::now();
        self.client.edit(URI, start, end, text);
        time_until(&mut self.client, URI, state, sent)
    }

    fn plain_edits(&mut self) -> Vec<Duration> {
        (0..shrunk(250)).flat_map(|_| self.edit_and_undo(Edit::Pair)).collect()
    }
}

pub(crate) fn time_until(client: &mut Client, uri: &str, state: &str, start: Instant) -> Duration {
    let outcome = client.outcome(uri);
    assert_eq!(outcome.state, state, "{:?}", outcome.diagnostics.first());
    outcome.published - start
}

pub(crate) fn edits() {
    let mut large = Session::open(shrunk(20_000));
    let times = large.plain_edits();
    let (typical, slow) = (median(times.clone()), percentile(times, 95));
    let measure = format!("Edit to diagnostics in `services {}`, against opening", large.size);
    time_row(&format!("{measure}: median"), OneIn(100.0), typical, large.opening);
    time_row(&format!("{measure}: p95"), OneIn(30.0), slow, large.opening);

    let small = median(Session::open(200).plain_edits());
    time_row("The same median, against `services 200`", AtMostTimes(5.0), typical, small);

    for (edit, effect) in STRUCTURAL_EDITS {
        let time = median((0..shrunk(100)).map(|_| large.edit_and_undo(edit)[0]));
        time_row(&format!("An edit that {effect}, against opening"), OneIn(30.0), time, large.opening);
    }
}

pub(crate) fn memory() {
    // A leak shows more in a smaller file.
    let mut session = Session::open(shrunk(2_000));
    let mut kinds = STRUCTURAL_EDITS.iter().flat_map(|&(edit, _)| [Edit::Pair, edit]).cycle();
    let (few, many) = (100, shrunk(10_000).max(200));
    let [early, late] = [few, many - few].map(|count| {
        for edit in kinds.by_ref().take(count / 2) {
            session.edit_and_undo(edit);
        }
        session.client.server.resident_bytes()
    });
    let measure = format!("Server memory after {many} edits in `services {}`, against {few}", session.size);
    memory_row(&measure, AtMostTimes(1.2), late, early);
}
