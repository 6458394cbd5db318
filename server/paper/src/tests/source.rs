//! Text to a listing. No other test of this crate knows how text is read.

use lam_model::{Listing, Model};
use lam_syntax::{Language, SourceFile};

/// Panics if the text has an error.
pub(super) fn listing(text: &str) -> Listing {
    let file = SourceFile::parse(text, Language::Lam);
    let model = Model::new(&file);
    assert_eq!((file.errors().next(), model.problems(&file).next()), (None, None), "{text}");
    Listing::new(&model, &file, &model.program().ids().collect::<Vec<_>>()).unwrap()
}
