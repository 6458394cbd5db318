//! How failures are told to the client.

use std::any::Any;

use tower_lsp::jsonrpc::{Error, ErrorCode};

/// For a request that was understood, but cannot be carried out.
pub(crate) fn request_failed(reason: String) -> Error {
    // The protocol has this code since 3.17, but tower-lsp does not know it.
    const REQUEST_FAILED: i64 = -32803;
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message: reason.into(), data: None }
}

/// What to tell the user about a panic. Its source location is only in the log.
pub(crate) fn panic_message(panic: &(dyn Any + Send)) -> String {
    let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    format!("internal error in lam: {}", cause.unwrap_or("see its log"))
}
