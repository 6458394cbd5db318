//! Text to a listing and back. No other test of this crate knows how text is read.

use lam_front::{Printable, whole_listing};
use lam_ide::{LANGUAGES, Snapshot, print_as_lam};
use lam_model::Listing;

/// Panics if the text has an error.
pub(super) fn listing(text: &str) -> Listing {
    whole_listing(Snapshot::of_text(text, LANGUAGES.fallback()).lowering()).expect(text)
}

pub(super) fn printed(listing: Listing) -> String {
    print_as_lam(&Printable { listing, heading: String::new() }).unwrap()
}
