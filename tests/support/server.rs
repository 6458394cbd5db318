//! A `lam lsp` process and the framing of its messages.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use serde_json::Value;

use super::LAM;

/// How long to wait before calling it a hang. It is far above any honest delay, so it asserts no speed.
pub(crate) const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Debug)]
pub(crate) struct Message {
    pub(crate) body: Value,
    pub(crate) arrived: Instant,
}

pub(crate) struct Server {
    process: Child,
    input: Option<ChildStdin>,
    output: Receiver<Result<Message, String>>,
    log: Option<JoinHandle<String>>,
}

impl Server {
    pub(crate) fn spawn() -> Self {
        let mut process = Command::new(LAM)
            .args(["lsp", "--stdio"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .expect("lam starts");
        let mut stdout = BufReader::new(process.stdout.take().expect("piped"));
        let mut stderr = process.stderr.take().expect("piped");
        let (sender, output) = channel();
        thread::spawn(move || {
            while let Some(message) = read_message(&mut stdout).transpose() {
                if sender.send(message).is_err() {
                    break;
                }
            }
        });
        let log = thread::spawn(move || {
            let mut bytes = Vec::new();
            stderr.read_to_end(&mut bytes).expect("standard error is readable");
            String::from_utf8_lossy(&bytes).into_owned()
        });
        Self { input: process.stdin.take(), process, output, log: Some(log) }
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) {
        self.input.as_mut().expect("input is open").write_all(bytes).expect("the server reads its input");
    }

    pub(crate) fn write_frame(&mut self, body: &[u8]) {
        self.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub(crate) fn close_input(&mut self) {
        self.input = None;
    }

    /// The next message, or `None` once the server has closed its output.
    pub(crate) fn read(&mut self) -> Option<Message> {
        match self.output.recv_timeout(PATIENCE) {
            Ok(message) => Some(message.expect("standard output holds only the protocol")),
            Err(RecvTimeoutError::Disconnected) => None,
            Err(RecvTimeoutError::Timeout) => panic!("the server said nothing for {PATIENCE:?}"),
        }
    }

    pub(crate) fn wait(&mut self) -> ExitStatus {
        let start = Instant::now();
        loop {
            if let Some(status) = self.process.try_wait().expect("the server is our child") {
                return status;
            }
            assert!(start.elapsed() < PATIENCE, "the server is still alive after {PATIENCE:?}");
            thread::sleep(Duration::from_millis(2));
        }
    }

    /// Ends the process if it still runs, and gives what it wrote to standard error.
    pub(crate) fn stop(&mut self) -> String {
        // Both fail only if the process is gone already.
        let _ = self.process.kill();
        let _ = self.process.wait();
        self.log.take().and_then(|log| log.join().ok()).unwrap_or_default()
    }

    /// Linux only.
    pub(crate) fn resident_bytes(&self) -> u64 {
        let status = self.proc_file("status");
        let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).expect("a VmRSS line");
        line.trim_end_matches("kB").trim().parse::<u64>().expect("a number") * 1024
    }

    /// The processor time used so far, in clock ticks. Linux only.
    pub(crate) fn processor_ticks(&self) -> u64 {
        let stat = self.proc_file("stat");
        let user_and_system = stat.split(' ').skip(13).take(2);
        user_and_system.map(|ticks| ticks.parse::<u64>().expect("a number")).sum()
    }

    fn proc_file(&self, name: &str) -> String {
        std::fs::read_to_string(format!("/proc/{}/{name}", self.process.id())).expect("/proc is readable")
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let log = self.stop();
        if !log.is_empty() && thread::panicking() {
            eprintln!("the server's log:\n{log}");
        }
    }
}

fn read_message(output: &mut impl BufRead) -> Result<Option<Message>, String> {
    let mut length = None;
    loop {
        let mut line = String::new();
        if output.read_line(&mut line).map_err(|error| error.to_string())? == 0 {
            return Ok(None);
        }
        match line.trim_end().split_once(": ") {
            Some(("Content-Length", number)) => length = number.parse().ok(),
            Some(("Content-Type", _)) => {}
            None if line == "\r\n" => break,
            _ => return Err(format!("not a header: {line:?}")),
        }
    }
    let mut bytes = vec![0; length.ok_or("a frame has no length")?];
    output.read_exact(&mut bytes).map_err(|error| error.to_string())?;
    let arrived = Instant::now();
    let body = serde_json::from_slice(&bytes).map_err(|error| error.to_string())?;
    Ok(Some(Message { body, arrived }))
}
