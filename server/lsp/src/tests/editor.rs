//! A client of a server that runs in this process, and also knows the example language.

use std::io::{BufRead, BufReader, PipeReader, PipeWriter, Read, Write, pipe};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use lam_front::Languages;
use serde_json::{Value, json};

/// A message that takes longer than this will never come.
const PATIENCE: Duration = Duration::from_secs(60);

pub(super) struct Editor(PipeWriter, Receiver<Value>);

impl Editor {
    pub(super) fn start() -> Self {
        let ((input, to_server), (from_server, output)) = (pipe().unwrap(), pipe().unwrap());
        let languages = Languages([lam_ide::LANGUAGES.0, &[&lam_example::LANGUAGE]].concat().leak());
        std::thread::spawn(move || crate::serve(languages, BufReader::new(input), output));
        let (sender, messages) = channel();
        let mut from_server = BufReader::new(from_server);
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut from_server)).try_for_each(|message| sender.send(message))
        });
        let mut editor = Self(to_server, messages);
        editor.send(json!({ "id": 0, "method": "initialize", "params": { "capabilities": {} } }));
        editor.receive();
        editor
    }

    pub(super) fn open(&mut self, uri: &str, text: &str) {
        let document = json!({ "uri": uri, "languageId": "", "version": 1, "text": text });
        self.send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }));
    }

    pub(super) fn send(&mut self, message: Value) {
        write!(self.0, "Content-Length: {}\r\n\r\n{message}", message.to_string().len()).unwrap();
    }

    pub(super) fn receive(&mut self) -> Value {
        self.1.recv_timeout(PATIENCE).unwrap()
    }

    /// Skips the note that the verdict is still to come, which has no code.
    pub(super) fn first_diagnostic(&mut self) -> Value {
        std::iter::repeat_with(|| self.receive()["params"]["diagnostics"][0].take())
            .find(|diagnostic| diagnostic.is_null() || diagnostic["code"].is_string())
            .unwrap()
    }
}

fn read(input: &mut BufReader<PipeReader>) -> Option<Value> {
    let header: String = input.by_ref().lines().take(2).map_while(Result::ok).collect();
    let length = header.trim_start_matches("Content-Length: ").parse().ok()?;
    serde_json::from_reader(input.take(length)).ok()
}
