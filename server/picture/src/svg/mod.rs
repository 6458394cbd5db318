//! Pictures and sequence diagrams as SVG.

mod canvas;
mod geometry;
mod layering;
mod layers;
mod lifelines;
mod page;
mod ring;

use self::canvas::Canvas;
pub use self::page::Svg;
use self::page::{Page, Sample};
use crate::picture::{Arrangement, Picture};
use crate::sequence::{Row, Sequence};

impl<Link: Clone> Picture<Link> {
    /// A picture that stands alone.
    pub fn svg(&self) -> Svg<Link> {
        self.drawn(true)
    }

    /// For a viewer that shows the title itself.
    pub fn svg_without_title(&self) -> Svg<Link> {
        self.drawn(false)
    }

    fn drawn(&self, has_heading: bool) -> Svg<Link> {
        let mut canvas = Canvas::new();
        match self.arrangement {
            Arrangement::Ring => ring::draw(self, &mut canvas),
            Arrangement::Layers => layers::draw(self, &mut canvas),
        }
        let nodes = self.node_legend().map(|(look, meaning)| (Sample::Node(*look), meaning.as_str()));
        let arrows = self.arrow_legend().map(|(stroke, meaning)| (Sample::Arrow(*stroke), *meaning));
        let legend = nodes.chain(arrows).collect();
        Page { title: &self.title, has_heading, legend, notes: &self.notes, own_style: "" }.around(canvas)
    }
}

impl<Link: Clone> Sequence<Link> {
    /// A picture that stands alone.
    pub fn svg(&self) -> Svg<Link> {
        self.drawn(true)
    }

    /// For a viewer that shows the title itself.
    pub fn svg_without_title(&self) -> Svg<Link> {
        self.drawn(false)
    }

    fn drawn(&self, has_heading: bool) -> Svg<Link> {
        let mut canvas = Canvas::new();
        lifelines::draw(self, &mut canvas);
        let has_stroke = |wanted| {
            self.rows.iter().any(|row| matches!(row, Row::Message { stroke, .. } if *stroke == wanted))
        };
        let bars =
            self.bar_meanings.iter().filter(|(shade, _)| self.bars.iter().any(|bar| bar.shade == *shade));
        let arrows = self.arrow_meanings.iter().filter(|(stroke, _)| has_stroke(*stroke));
        let legend = bars
            .map(|&(shade, meaning)| (Sample::Bar(shade), meaning))
            .chain(arrows.map(|&(stroke, meaning)| (Sample::Arrow(stroke), meaning)))
            .collect();
        let own_style = include_str!("lifelines.css");
        Page { title: &self.title, has_heading, legend, notes: &self.notes, own_style }.around(canvas)
    }
}
