//! The server's workspace search finds and decodes files as the command line does.
#![cfg(unix)]

use serde_json::{Value, json};

use crate::command::Folder;
use crate::support::client::Client;

fn serve(folder: &Folder, root: &str) -> Client {
    let root = format!("file://{}/{root}", folder.path().display());
    Client::start_with(json!({ "capabilities": { "experimental": { "lamStatus": true } }, "rootUri": root }))
}

/// The name of each symbol, and the column where it starts.
fn symbols(client: &mut Client) -> Vec<String> {
    let found = client.request("workspace/symbol", json!({ "query": "" }));
    let describe = |symbol: &Value| {
        format!("{} {}", symbol["name"].as_str().unwrap(), symbol["location"]["range"]["start"]["character"])
    };
    found.as_array().unwrap().iter().map(describe).collect()
}

#[test]
fn closed_files_are_read_in_every_encoding() {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let folder = Folder::new()
        .with("a.lam", utf16("\u{feff}marked() = 0", u16::to_le_bytes))
        .with("b.lam", utf16("// 一\nlittle() = 0", u16::to_le_bytes))
        .with("c.lam", utf16("/* 一 */ big() = 0", u16::to_be_bytes))
        .with("d.lam", b"caf\xe9() = 0")
        .with("e.lam", b"binary() = 0\n\0\0\0");
    assert_eq!(symbols(&mut serve(&folder, "")), ["marked 0", "little 0", "big 8", "café 0"]);
}

#[test]
fn ignore_files_stop_at_the_root_and_a_linked_file_is_found_once() {
    let folder = Folder::new()
        .with(".gitignore", "a.lam\n")
        .with("repo/.git/HEAD", "")
        .with("repo/.gitignore", "b.lam\n!.c.lam\n")
        .with("repo/src/a.lam", "taken() = 0")
        .with("repo/src/b.lam", "ignored() = 0")
        .with("repo/src/.c.lam", "hidden() = 0");
    let link = folder.path().join("repo/src/link.lam");
    std::os::unix::fs::symlink("a.lam", &link).unwrap();
    let mut client = serve(&folder, "repo/src");
    assert_eq!(symbols(&mut client), ["taken 0"]);

    let uri = format!("file://{}", link.display());
    client.open(&uri, "edited() = 0");
    client.outcome(&uri);
    assert_eq!(symbols(&mut client), ["edited 0"]);
}
