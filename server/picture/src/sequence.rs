//! What a sequence diagram shows, before it is laid out.

use std::ops::RangeInclusive;

use crate::picture::{Caption, PictureNode, Stroke};

/// Lifelines stand side by side, and time runs down through the rows.
#[derive(Clone, Debug)]
pub struct Sequence<Link> {
    pub title: String,
    /// Sentences under the picture, such as what it leaves out.
    pub notes: Vec<String>,
    pub lifelines: Vec<PictureNode<Link>>,
    pub rows: Vec<Row<Link>>,
    /// Later ones are drawn over earlier ones.
    pub bars: Vec<Bar>,
    /// What each shade and each stroke means here. The legend lists those that occur.
    pub bar_meanings: Vec<(Shade, &'static str)>,
    pub arrow_meanings: Vec<(Stroke, &'static str)>,
}

/// `on`, `from` and `to` are the indices of lifelines.
#[derive(Clone, Debug)]
pub enum Row<Link> {
    /// The start of a step, whose number stands in the margin.
    Step {
        on: usize,
        number: usize,
        caption: Caption<Link>,
    },
    Remark {
        on: usize,
        caption: Caption<Link>,
        is_highlighted: bool,
    },
    Message {
        from: usize,
        to: usize,
        stroke: Stroke,
        caption: Caption<Link>,
    },
    /// A line across all lifelines, with words on it.
    Divider(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bar {
    pub on: usize,
    pub rows: RangeInclusive<usize>,
    pub shade: Shade,
}

/// The fill of a bar. `Highlighted` has the accent colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shade {
    Hollow,
    Filled,
    Highlighted,
}
