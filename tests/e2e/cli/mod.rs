//! `lam check` and `lam explain`, as people and scripts use them.

mod check;
mod errors;
mod explain;
mod limits;
mod saved_files;
mod terminal;

use serde_json::Value;

fn start_of(diagnostic: &Value) -> (u64, u64) {
    (diagnostic["line"].as_u64().unwrap(), diagnostic["column"].as_u64().unwrap())
}

fn message_of(diagnostic: &Value) -> &str {
    diagnostic["message"].as_str().unwrap()
}
