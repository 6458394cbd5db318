//! Compact JSON in which each file or result has a line of its own, for `grep` and `diff`.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use serde_json::value::{RawValue, to_raw_value};

use crate::output::{Failure, print};

/// An element of an array that is already serialised, and that will be printed on its own line.
pub(crate) type JsonLine = Box<RawValue>;

pub(super) fn line(value: &impl Serialize) -> JsonLine {
    to_raw_value(value).expect("only a map with keys that are not strings can fail")
}

pub(super) fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    let mut bytes = Vec::new();
    let mut serializer = Serializer::with_formatter(&mut bytes, LineBreaks { is_in_array_of_lines: false });
    value.serialize(&mut serializer).map_err(io::Error::from)?;
    bytes.push(b'\n');
    print(bytes)
}

struct LineBreaks {
    is_in_array_of_lines: bool,
}

impl Formatter for LineBreaks {
    fn write_raw_fragment<W: Write + ?Sized>(&mut self, writer: &mut W, line: &str) -> io::Result<()> {
        self.is_in_array_of_lines = true;
        write!(writer, "\n{line}")
    }

    fn end_array<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(if std::mem::take(&mut self.is_in_array_of_lines) { b"\n]" } else { b"]" })
    }
}
