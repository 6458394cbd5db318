//! Cutting the input into message bodies, and finding the next one after a bad header.

use std::io::{self, BufRead, Read};

/// The largest message, in bytes. A file at the limit on size fits, with room for its escapes.
const MAX_MESSAGE_SIZE: u64 = 4 * lam_base::MAX_FILE_SIZE as u64;

/// How many bytes are kept of the end of a long line. A header can only be there.
const LINE_TAIL: usize = 256;

pub(super) struct Frames<R> {
    input: R,
    /// Set after an error, until the next good header, so that one fault gets one error.
    is_recovering: bool,
}

impl<R: BufRead> Frames<R> {
    pub(super) fn new(input: R) -> Self {
        Self { input, is_recovering: false }
    }

    /// The next body, or the reason why its frame is refused. `None` at the end of the input.
    pub(super) fn next(&mut self) -> io::Result<Option<Result<Vec<u8>, String>>> {
        let (mut length, mut has_header) = (None, false);
        while let Some(line) = self.line()? {
            // The header can follow the body of a refused message, on the same line.
            if let Some((_, value)) = line.rsplit_once("content-length:") {
                length = Some(value.trim().parse::<u64>());
            }
            if !line.is_empty() {
                has_header = true;
                continue;
            }
            let cause = match length.take() {
                Some(Ok(length @ ..=MAX_MESSAGE_SIZE)) => return self.body(length),
                Some(Ok(length)) => {
                    format!("a message of {length} bytes is past the limit of {} MiB", MAX_MESSAGE_SIZE >> 20)
                }
                Some(Err(_)) => "the Content-Length of a message is not a number of bytes".to_owned(),
                None if has_header && !self.is_recovering => "a message has no Content-Length".to_owned(),
                None => continue,
            };
            self.is_recovering = true;
            return Ok(Some(Err(cause)));
        }
        Ok(None)
    }

    fn body(&mut self, length: u64) -> io::Result<Option<Result<Vec<u8>, String>>> {
        self.is_recovering = false;
        let mut body = Vec::with_capacity(length.min(1 << 20) as usize);
        let read = self.input.by_ref().take(length).read_to_end(&mut body)?;
        Ok((read as u64 == length).then_some(Ok(body)))
    }

    /// The end of the next line, trimmed and in lower case.
    fn line(&mut self) -> io::Result<Option<String>> {
        let mut tail = Vec::new();
        while !tail.ends_with(b"\n") {
            tail.drain(..tail.len().saturating_sub(LINE_TAIL));
            if self.input.by_ref().take(1 << 16).read_until(b'\n', &mut tail)? == 0 {
                return Ok(None);
            }
        }
        Ok(Some(String::from_utf8_lossy(tail.trim_ascii()).to_ascii_lowercase()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_message_after_a_refused_one_is_read() {
        let refused = format!("Content-Length: {}\r\n\r\n{}", MAX_MESSAGE_SIZE + 1, "x\r\n\r\n".repeat(3));
        let input = format!("{refused}{}Content-Length: 2\r\n\r\n{{}}", "x".repeat(200_000));
        let mut frames = Frames::new(input.as_bytes());
        assert!(frames.next().unwrap().unwrap().unwrap_err().contains("limit of 256 MiB"));
        assert_eq!(frames.next().unwrap(), Some(Ok(b"{}".to_vec())));
        assert_eq!(frames.next().unwrap(), None);
    }
}
