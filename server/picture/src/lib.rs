//! Draws nodes and arrows as SVG or DOT, and sequence diagrams as SVG, with a title, a legend and notes.
//!
//! The layouts are meant for a few dozen nodes. The caller chooses what to show.

mod colours;
mod dot;
mod legible;
mod picture;
mod sequence;
mod svg;
#[cfg(test)]
mod tests;

pub use legible::excerpt;
pub use picture::{Arrangement, Arrow, Caption, Look, Picture, PictureNode, Stroke};
pub use sequence::{Bar, Row, Sequence, Shade};
pub use svg::Svg;
