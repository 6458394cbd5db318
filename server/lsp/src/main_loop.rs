//! Receiving messages in order, and starting their handlers.

use std::panic::AssertUnwindSafe;
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use lam_front::Languages;
use tokio::sync::mpsc::UnboundedReceiver;
use tokio::task::JoinSet;
use tower::Service;
use tower_lsp::LspService;
use tower_lsp::jsonrpc::{Error, Request, Response};

use crate::errors::panic_message;
use crate::methods;
use crate::session::Session;
use crate::transport::{Incoming, Outbox};

/// How long the end of the session waits for answers that are on their way.
const EXIT_TIMEOUT: Duration = Duration::from_millis(200);

/// Runs until the session ends, and tells whether the client asked for a shutdown.
pub(crate) async fn run(
    languages: Languages,
    mut inbox: UnboundedReceiver<Incoming>,
    outbox: Outbox,
) -> bool {
    let (mut service, mut client_socket) = methods::service(languages, outbox.clone());
    let editor_is_gone = service.inner().editor_is_gone.clone();
    let (mut answers, mut was_shut_down) = (JoinSet::new(), false);
    loop {
        tokio::select! {
            Some(request) = client_socket.next() => outbox.request(request),
            Some(_) = answers.join_next() => {}
            () = editor_is_gone.notified() => return was_shut_down,
            incoming = inbox.recv() => match incoming {
                None => break,
                Some(Incoming::Request(request)) if request.method() == "exit" => break,
                Some(Incoming::Request(request)) => {
                    was_shut_down |= request.method() == "shutdown";
                    // A handler runs up to its first `await` before the next message is read, which keeps
                    // edits and requests in order.
                    let mut answer = Box::pin(answer(&mut service, request, outbox.clone()));
                    if (&mut answer).now_or_never().is_none() {
                        answers.spawn(answer);
                    }
                }
                Some(Incoming::Response(response)) => drop(client_socket.send(response).await),
                Some(Incoming::Malformed(error)) => {
                    tracing::warn!("{}", error.error().map_or("", |error| &error.message));
                    outbox.respond(error);
                }
            },
        }
    }
    let finished = futures::future::join(answers.join_all(), service.inner().documents.views(true));
    let _ = tokio::time::timeout(EXIT_TIMEOUT, finished).await;
    was_shut_down
}

fn answer(
    service: &mut LspService<Session>,
    request: Request,
    outbox: Outbox,
) -> impl Future<Output = ()> + use<> {
    let id = request.id().cloned();
    let handled = AssertUnwindSafe(service.call(request)).catch_unwind();
    async move {
        let outcome = handled.await;
        let Some(id) = id else { return };
        outbox.respond(match outcome {
            Ok(Ok(Some(response))) => response,
            // tower-lsp leaves a request without an answer if its method starts with `$/`.
            Ok(_) => Response::from_error(id, Error::method_not_found()),
            Err(panic) => Response::from_error(
                id,
                Error { message: panic_message(&*panic).into(), ..Error::internal_error() },
            ),
        });
    }
}
