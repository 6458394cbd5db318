//! Text that is wrapped into lines, and paid for by the byte.

use lam_base::{Interrupt, Meter};

/// The steps for one byte of text. With the default budget, a trace can be two megabytes long.
const BYTE_COST: usize = 100;

const WIDTH: usize = 100;

/// Joins pieces of text into lines, and pays for each.
pub(super) struct Page<'m, 'c> {
    pub text: String,
    pub meter: &'m mut Meter<'c>,
}

impl Page<'_, '_> {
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
