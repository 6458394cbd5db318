//! Sending never waits, so messages leave in the order of the calls, whatever the client does.

use std::io::{self, Write};
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use serde::Serialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Response;
use tower_lsp::lsp_types::notification::Notification;

use super::uris;

/// How long a client that has stopped reading can delay the end of the process.
const FLUSH_PATIENCE: Duration = Duration::from_millis(500);

#[derive(Clone)]
pub(crate) struct Outbox(Sender<Outgoing>);

enum Outgoing {
    Message(Value),
    /// Dropped when everything before it has been written.
    Mark(Sender<()>),
}

pub(crate) fn write(mut output: impl Write + Send + 'static) -> io::Result<Outbox> {
    let (sender, receiver) = channel();
    std::thread::Builder::new().name("writer".to_owned()).spawn(move || -> io::Result<()> {
        for outgoing in receiver {
            match outgoing {
                Outgoing::Mark(mark) => drop(mark),
                Outgoing::Message(mut message) => {
                    uris::restore(&mut message);
                    let body = serde_json::to_string(&message)?;
                    output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
                    output.flush()?;
                }
            }
        }
        Ok(())
    })?;
    Ok(Outbox(sender))
}

impl Outbox {
    pub(crate) fn send(&self, message: impl Serialize) {
        self.send_value(json!(message));
    }

    pub(crate) fn notify<N: Notification>(&self, parameters: N::Params) {
        self.send_value(json!({ "jsonrpc": "2.0", "method": N::METHOD, "params": parameters }));
    }

    /// A result can be large, so it is moved and not serialised again.
    pub(crate) fn respond(&self, response: Response) {
        let (id, outcome) = response.into_parts();
        let mut message = json!({ "jsonrpc": "2.0", "id": id });
        match outcome {
            Ok(result) => message["result"] = result,
            Err(error) => message["error"] = json!(error),
        }
        self.send_value(message);
    }

    fn send_value(&self, message: Value) {
        // If the client has closed its end, there is nobody to tell.
        let _ = self.0.send(Outgoing::Message(message));
    }

    pub(crate) fn flush(&self) {
        let (mark, written) = channel();
        let _ = self.0.send(Outgoing::Mark(mark));
        let _ = written.recv_timeout(FLUSH_PATIENCE);
    }
}
