//! Reading messages, and sorting them into requests, responses and malformed ones.

use std::io::{self, BufRead};

use serde_json::Value;
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

use super::{frames, repair, uris};

pub(crate) enum Incoming {
    /// A request, or a notification if it has no id.
    Request(Request),
    Response(Response),
    /// The error to send back.
    Malformed(Response),
}

/// The channel closes at the end of the input.
pub(crate) fn spawn_reader(input: impl BufRead + Send + 'static) -> io::Result<UnboundedReceiver<Incoming>> {
    let (sender, receiver) = unbounded_channel();
    std::thread::Builder::new().name("reader".to_owned()).spawn(move || {
        let mut frames = frames::Frames::new(input);
        while let Ok(Some(frame)) = frames.next() {
            let message = frame.and_then(repair::parse).map_or_else(unreadable, classify);
            if sender.send(message).is_err() {
                break;
            }
        }
    })?;
    Ok(receiver)
}

fn unreadable(cause: String) -> Incoming {
    Incoming::Malformed(Response::from_error(
        Id::Null,
        Error { message: cause.into(), ..Error::parse_error() },
    ))
}

fn classify(mut message: Value) -> Incoming {
    let id = message.get("id").and_then(|id| serde_json::from_value::<Id>(id.clone()).ok());
    let invalid = |cause: &'static str| {
        let error = Error { message: cause.into(), ..Error::invalid_request() };
        Incoming::Malformed(Response::from_error(id.clone().unwrap_or(Id::Null), error))
    };
    let Some(fields) = message.as_object_mut() else { return invalid("a message must be a JSON object") };
    if id.is_none() && fields.contains_key("id") {
        return invalid("an id must be an integer or a string");
    }
    match fields.remove("method") {
        Some(Value::String(method)) => {
            let mut parameters = fields.remove("params").unwrap_or_default();
            uris::wrap(&mut parameters);
            let parameters = repair::parameters(&method, parameters);
            let mut request = Request::build(method);
            if !parameters.is_null() {
                request = request.params(parameters);
            }
            Incoming::Request(id.into_iter().fold(request, |request, id| request.id(id)).finish())
        }
        None if fields.contains_key("result") || fields.contains_key("error") => {
            let outcome = fields.remove("result").ok_or_else(Error::internal_error);
            Incoming::Response(Response::from_parts(id.unwrap_or(Id::Null), outcome))
        }
        _ => invalid("a request must have a method, which is a string"),
    }
}
