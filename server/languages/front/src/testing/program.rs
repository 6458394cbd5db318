use lam_base::{Diagnostic, FileId, Place, Text};

use crate::{Files, FrontEnd, Language};

/// The front end of a program of one file.
pub fn opened(language: &Language, text: &str) -> Box<dyn FrontEnd> {
    (language.parse)(FileId::default(), &mut OneFile(text.into()))()
}

/// A line for each error, and for each other place that it involves: the offset, the text there, and the message.
pub fn errors_with_their_places(language: &Language, text: &str) -> String {
    let line =
        |place: Place, message: &str| format!("{} `{}`: {message}\n", place.span.start, &text[place.span]);
    let lines = |error: Diagnostic| {
        let related = error.related.iter().map(|other| format!("    {}", line(other.place, &other.message)));
        line(error.place, &error.message) + &related.collect::<String>()
    };
    opened(language, text).errors().map(lines).collect()
}

/// A program that is in no folder.
pub struct OneFile(pub Text);

impl Files for OneFile {
    fn text(&self, _: FileId) -> Text {
        self.0.clone()
    }

    fn name(&self, _: FileId) -> String {
        "the only file".to_owned()
    }

    fn around(&mut self, _: FileId, _: usize) -> Option<Vec<FileId>> {
        None
    }
}
