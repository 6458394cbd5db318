//! The one list of languages.

use lam_front::Languages;
pub use lam_lam::print as print_as_lam;

pub static LANGUAGES: Languages =
    Languages(&[&lam_lam::LANGUAGE, &lam_contracts::LANGUAGE, &lam_abs::LANGUAGE]);
