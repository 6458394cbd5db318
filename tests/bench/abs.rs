//! The rows about ABS source.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use fastrand::Rng;
use tempfile::NamedTempFile;

use crate::batch::{RUNS, SHORT_RUNS, saved};
use crate::editing::{OPENINGS, time_until};
use crate::process::check_in_turns;
use crate::shrunk;
use crate::support::client::{Client, Position};
use crate::support::workloads::abs_services;
use crate::support::{PUBLIC_ABS, outside_cases, public_abs};
use crate::table::Target::{AtMostTimes, OneIn};
use crate::table::{median, memory_row, time_row};

const REPLICATION_SYSTEM: &str =
    "abstools+abstools@dbb329147/frontend/tests/abssamples/ReplicationSystem.abs";
const ITS_CONTRACTS: &str = "contracts/adapted-FAS-2017.contracts";

/// What is typed before a `.get` of the Replication System, and the state that it leads to.
const OTHER_EDITS: [(&str, &str, &str); 3] = [
    ("adds a call", "this.client!end(); ", "deadlock-free"),
    ("creates a deadlock", "unit = this!shutDownClient(); ", "circular"),
    ("breaks the syntax", "Int = ", "invalid"),
];

/// A server with one file open.
struct OpenFile {
    client: Client,
    uri: String,
    /// The median time from sending the text to a fresh server until its diagnostics.
    opening: Duration,
    /// Holds the folder, in which the server seeks other modules.
    _folder: tempfile::TempDir,
}

impl OpenFile {
    fn new(text: &str) -> Self {
        let folder = tempfile::tempdir().expect("a temporary folder");
        let uri = format!("file://{}/model.abs", folder.path().display());
        let open = || {
            let mut client = Client::start();
            // These rows time the types' diagnostics, and a final state would wait for the search too.
            let settings = serde_json::json!({ "settings": { "lam": { "abs": { "search": false } } } });
            client.notify("workspace/didChangeConfiguration", settings);
            let start = Instant::now();
            client.open_as(&uri, "abs", text);
            let time = time_until(&mut client, &uri, "deadlock-free", start);
            (client, time)
        };
        let (opening, client) = (median((0..OPENINGS).map(|_| open().1)), open().0);
        Self { client, uri, opening, _folder: folder }
    }

    /// Types a text and takes it back. Gives the time of the first.
    fn type_and_undo(&mut self, start: Position, text: &str, state: &str) -> Duration {
        let mut replace = |end, text, state| {
            let sent = Instant::now();
            self.client.edit(&self.uri, start, end, text);
            time_until(&mut self.client, &self.uri, state, sent)
        };
        let time = replace(start, text, state);
        replace((start.0, start.1 + text.len()), "", "deadlock-free");
        time
    }
}

/// Where each line that has a text has it.
fn places(file: &str, text: &str) -> Vec<Position> {
    file.lines().enumerate().filter_map(|(number, line)| Some((number, line.find(text)?))).collect()
}

pub(crate) fn generated() {
    let size = shrunk(4_000);
    let files = [size, size / 10].map(|size| saved(&abs_services(size, false), ".abs"));
    let [whole, tenth] = check_in_turns(files.each_ref().map(NamedTempFile::path), RUNS);
    assert_eq!([whole.verdict, tenth.verdict], ["deadlock-free"; 2]);
    let measure = format!("`abs_services {size}` against a tenth");
    time_row(&format!("{measure}: time"), AtMostTimes(12.0), whole.total, tenth.total);
    memory_row(&format!("{measure}: memory"), AtMostTimes(12.0), whole.peak_bytes, tenth.peak_bytes);

    let (text, mut rng) = (abs_services(size, false), Rng::with_seed(1));
    let (mut file, places) = (OpenFile::new(&text), places(&text, "served = served + 1;"));
    let edit =
        |_| file.type_and_undo(places[rng.usize(..places.len())], "total = 2 * total; ", "deadlock-free");
    let time = median((0..shrunk(100)).map(edit));
    let measure = "An edit in it that changes no call, wait or reference, against opening";
    time_row(measure, OneIn(30.0), time, file.opening);
}

fn or_skipped(path: Option<PathBuf>, measure: &str, reason: &str) -> Option<PathBuf> {
    if path.is_none() {
        println!("| {measure} | | | {reason} | skipped |");
    }
    path
}

pub(crate) fn replication_system() {
    let source = public_abs().map(|folder| folder.join(REPLICATION_SYSTEM));
    let Some(source) = or_skipped(source, "The Replication System", &format!("`{PUBLIC_ABS}` is not set"))
    else {
        return;
    };
    let measure = "`lam check` on the Replication System, against its contracts";
    let contracts = Some(outside_cases().join(ITS_CONTRACTS)).filter(|path| path.is_file());
    if let Some(contracts) = or_skipped(contracts, measure, "the contracts are not beside the checkout") {
        let [source, contracts] = check_in_turns([&source, &contracts], SHORT_RUNS);
        assert_eq!([source.verdict, contracts.verdict], ["deadlock-free"; 2]);
        time_row(&format!("{measure}: whole process"), AtMostTimes(4.0), source.process, contracts.process);
        time_row(&format!("{measure}: without its start"), AtMostTimes(4.0), source.total, contracts.total);
    }

    let text = std::fs::read_to_string(source).expect("the Replication System is readable");
    let (mut file, place) = (OpenFile::new(&text), places(&text, "unit.get;")[0]);
    for (effect, typed, state) in OTHER_EDITS {
        let time = median((0..SHORT_RUNS).map(|_| file.type_and_undo(place, typed, state)));
        time_row(
            &format!("An edit in it that {effect}, against opening"),
            AtMostTimes(1.0),
            time,
            file.opening,
        );
    }
}
