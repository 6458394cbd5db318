//! tower-lsp parses each URI and prints it its own way, but a client knows a document only by the
//! spelling that it sent. So URIs are wrapped on the way in, and unwrapped on the way out.

use std::path::PathBuf;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;
use tower_lsp::lsp_types::Url;

const WRAPPER_SCHEME: &str = "lam-client:";

fn holds_uri(key: &str) -> bool {
    key == "uri" || key.ends_with("Uri")
}

pub(super) fn wrap(value: &mut Value) {
    visit(value, &|uri| *uri = format!("{WRAPPER_SCHEME}{}", utf8_percent_encode(uri, NON_ALPHANUMERIC)));
}

pub(super) fn unwrap(value: &mut Value) {
    visit(value, &|uri| *uri = original_uri(uri));
}

/// Changes every URI in a message. The JSON parser's limit on nesting bounds the recursion.
fn visit(value: &mut Value, change: &impl Fn(&mut String)) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| visit(item, change)),
        Value::Object(fields) => {
            for (key, value) in fields {
                match value {
                    Value::String(uri) if holds_uri(key) => change(uri),
                    Value::Array(uris) if key.ends_with("Uris") => {
                        for uri in uris {
                            if let Value::String(uri) = uri {
                                change(uri);
                            }
                        }
                    }
                    // A workspace edit has URIs for keys.
                    Value::Object(edits) if key == "changes" => {
                        for (mut uri, edit) in std::mem::take(edits) {
                            change(&mut uri);
                            edits.insert(uri, edit);
                        }
                    }
                    _ => visit(value, change),
                }
            }
        }
        _ => {}
    }
}

/// As the client spelt it, for a place where no key says that it is a URI.
pub(crate) fn original_uri(uri: &str) -> String {
    uri.strip_prefix(WRAPPER_SCHEME)
        .map_or(uri.to_owned(), |wrapped| percent_decode_str(wrapped).decode_utf8_lossy().into_owned())
}

/// The client's URI without its percent-encoding, so that two spellings of it are equal.
pub(crate) fn decoded_uri(uri: &Url) -> String {
    let spelling = original_uri(uri.as_str());
    percent_decode_str(&spelling).decode_utf8().map_or(spelling.clone(), Into::into)
}

pub(crate) fn file_path(uri: &Url) -> Option<PathBuf> {
    Url::parse(&original_uri(uri.as_str())).ok().filter(|uri| uri.scheme() == "file")?.to_file_path().ok()
}
