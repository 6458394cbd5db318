//! Text that is wrapped into lines, and paid for by the byte.

use std::ops::Range;

use lam_base::{Interrupt, Meter};

/// The steps for one byte of text. With the default budget, a trace can be two megabytes long.
const BYTE_COST: usize = 100;

const WIDTH: usize = 100;

/// Joins pieces of text into lines, and pays for each.
pub(super) struct Page<'m, 'c> {
    pub text: String,
    /// The bytes of the lines that give the first circularity.
    pub circularity: Option<Range<usize>>,
    /// The length of the text up to the last state that has all its marks.
    pub whole_states: usize,
    pub meter: &'m mut Meter<'c>,
}

impl<'m, 'c> Page<'m, 'c> {
    pub(super) fn new(meter: &'m mut Meter<'c>) -> Self {
        Self { text: String::new(), circularity: None, whole_states: 0, meter }
    }

    /// Lets `write` add about `bytes` at most, and says whether that was enough. What it wrote stays either way.
    pub(super) fn fits(
        &mut self,
        bytes: usize,
        write: impl FnOnce(&mut Page) -> Result<(), Interrupt>,
    ) -> Result<bool, Interrupt> {
        let Self { text, circularity, whole_states, meter } = self;
        let outcome = meter.attempt((BYTE_COST * bytes) as u64, |meter| {
            let (taken, marked) = (std::mem::take(text), circularity.take());
            let mut page = Page { text: taken, circularity: marked, whole_states: *whole_states, meter };
            let outcome = write(&mut page);
            (*text, *circularity, *whole_states) = (page.text, page.circularity, page.whole_states);
            outcome
        });
        Ok(outcome?.is_some())
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
        self.circularity.take_if(|lines| lines.end > length);
    }

    /// The numbers of the lines that give the first circularity, from 0.
    pub(super) fn circularity_lines(&self) -> Option<Range<usize>> {
        let line = |offset| self.text[..offset].matches('\n').count();
        self.circularity.as_ref().map(|bytes| line(bytes.start)..line(bytes.end))
    }

    pub(super) fn line(&mut self, line: &str) -> Result<(), Interrupt> {
        self.meter.spend(BYTE_COST * (line.len() + 1))?;
        self.text += line;
        self.text.push('\n');
        Ok(())
    }

    /// Writes the words after `start`. When a line is full, the next is indented to the first word.
    pub(super) fn fill(
        &mut self,
        start: &str,
        words: impl IntoIterator<Item = String>,
    ) -> Result<(), Interrupt> {
        let (mut line, indent) = (start.to_owned(), start.chars().count());
        let mut width = indent;
        let pieces = |word: String| {
            let is_too_long = indent + word.chars().count() >= WIDTH;
            if is_too_long { word.split(' ').map(str::to_owned).collect() } else { vec![word] }
        };
        for word in words.into_iter().flat_map(pieces) {
            let length = 1 + word.chars().count();
            if width > indent && width + length > WIDTH {
                self.line(&line)?;
                (line, width) = (" ".repeat(indent), indent);
            }
            line = line + " " + &word;
            width += length;
        }
        self.line(&line)
    }

    /// A remark on a state.
    pub(super) fn mark(&mut self, remark: &str) -> Result<(), Interrupt> {
        self.fill("  ▸", words(remark))
    }
}

pub(super) fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(' ').map(str::to_owned)
}
