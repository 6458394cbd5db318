//! The way from a core program back to its text.

use lam_base::Place;

use super::ids::{BodyId, Site};

/// It answers for the text as it is now, which may have been edited since the inference ran.
pub trait Sources {
    fn place(&self, site: Site) -> Place;

    /// The text at [`Self::place`].
    fn text(&self, site: Site) -> String;

    /// The line on which [`Self::place`] starts, from 1.
    fn line(&self, site: Site) -> usize;

    /// Whether a body is part of the built-in library. Nothing else is asked about its sites.
    fn is_library(&self, body: BodyId) -> bool;
}
