//! Places in the files of a program.

use crate::Span;

/// A file of the workspace. The numbers follow the order in which files were first met.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u32);

/// A range of bytes in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub file: FileId,
    pub span: Span,
}

/// A position between two bytes of a file, such as a cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub file: FileId,
    pub offset: u32,
}

/// Another place that a diagnostic involves, and its part in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub place: Place,
    pub message: String,
}

impl FileId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn place(self, span: Span) -> Place {
        Place { file: self, span }
    }

    pub fn point(self, offset: u32) -> Point {
        Point { file: self, offset }
    }
}

impl Place {
    pub fn start(self) -> Point {
        self.file.point(self.span.start)
    }

    pub fn end(self) -> Point {
        self.file.point(self.span.end)
    }

    /// Whether the two overlap, or meet at an end.
    pub fn touches(self, other: Self) -> bool {
        self.file == other.file && self.span.start <= other.span.end && other.span.start <= self.span.end
    }

    pub fn holds(self, other: Self) -> bool {
        self.file == other.file && self.span.start <= other.span.start && other.span.end <= self.span.end
    }
}

impl Point {
    /// The place with no text in it.
    pub fn empty_place(self) -> Place {
        self.locate(Span::default())
    }

    /// The place of a span that counts from this point.
    pub fn locate(self, span: Span) -> Place {
        self.file.place(span.shifted(self.offset))
    }
}
