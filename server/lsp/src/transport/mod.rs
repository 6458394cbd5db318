//! Messages in and out, each way on a thread of its own.

mod frames;
mod inbox;
mod outbox;
mod repair;
mod uris;

pub(crate) use self::inbox::{Incoming, spawn_reader};
pub(crate) use self::outbox::{Outbox, spawn_writer};
pub(crate) use self::uris::{decoded_uri, file_path, original_uri};
