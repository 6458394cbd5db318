//! Writing messages. Sending never waits, so messages leave in the order of the calls.

use std::io::{self, Write};
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::lsp_types::notification::Notification;

use super::uris;

/// How long a client that has stopped reading can delay the end of the process.
const FLUSH_TIMEOUT: Duration = Duration::from_millis(500);

#[derive(Clone)]
pub(crate) struct Outbox(Sender<Outgoing>);

enum Outgoing {
    Message(Value),
    /// The writer drops the sender once it has written all earlier messages.
    Flush(Sender<()>),
}

pub(crate) fn spawn_writer(mut output: impl Write + Send + 'static) -> io::Result<Outbox> {
    let (sender, receiver) = channel();
    std::thread::Builder::new().name("writer".to_owned()).spawn(move || -> io::Result<()> {
        for outgoing in receiver {
            match outgoing {
                Outgoing::Flush(done) => drop(done),
                Outgoing::Message(mut message) => {
                    uris::unwrap(&mut message);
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
    pub(crate) fn request(&self, request: Request) {
        self.send(json!(request));
    }

    pub(crate) fn notify<N: Notification>(&self, parameters: N::Params) {
        self.send(json!({ "jsonrpc": "2.0", "method": N::METHOD, "params": parameters }));
    }

    /// A result can be large, so it is moved and not serialised again.
    pub(crate) fn respond(&self, response: Response) {
        let (id, outcome) = response.into_parts();
        let mut message = json!({ "jsonrpc": "2.0", "id": id });
        match outcome {
            Ok(result) => message["result"] = result,
            Err(error) => message["error"] = json!(error),
        }
        self.send(message);
    }

    fn send(&self, mut message: Value) {
        // JSON-RPC does not allow `"params": null`, which tower-lsp writes for a request without any.
        if let Some(fields) = message.as_object_mut() {
            fields.retain(|key, value| key != "params" || !value.is_null());
        }
        // If the client has closed its end, there is nobody to tell.
        let _ = self.0.send(Outgoing::Message(message));
    }

    pub(crate) fn flush(&self) {
        let (done, written) = channel();
        let _ = self.0.send(Outgoing::Flush(done));
        let _ = written.recv_timeout(FLUSH_TIMEOUT);
    }
}
