//! The commands, as people and scripts use them.

mod abs;
mod call_graph;
mod check;
mod completions;
mod errors;
mod explain;
mod explain_code;
mod fmt;
mod fmt_attributes;
mod folders;
mod graph;
mod help;
mod limits;
mod reference;
mod sarif;
mod saved_files;
mod schedules;
mod terminal;
mod workspace_search;

use serde_json::Value;

fn start_of(diagnostic: &Value) -> (u64, u64) {
    (diagnostic["line"].as_u64().unwrap(), diagnostic["column"].as_u64().unwrap())
}

fn message_of(diagnostic: &Value) -> &str {
    diagnostic["message"].as_str().unwrap()
}
