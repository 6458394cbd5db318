//! The elements of an SVG picture, and the room that they take.

use unicode_width::UnicodeWidthStr;

use super::geometry::{Rectangle, Vector, point};
use crate::legible::{excerpt, tooltip, visible};
use crate::picture::{Look, PictureNode, Stroke};
use crate::sequence::Shade;

pub(super) const LINE_HEIGHT: f64 = 16.0;
pub(super) const ARROWHEAD: f64 = 9.0;
pub(super) const BAR_WIDTH: f64 = 10.0;
const NODE_PADDING: Vector = point(12.0, 8.0);

#[derive(Clone, Copy)]
pub(super) enum Font {
    Heading,
    Name,
    Source,
    MinorSource,
    Prose,
    Number,
}

impl Font {
    /// The class, the size, and a generous width for a character, since the viewer picks the font.
    fn metrics(self) -> (&'static str, f64, f64) {
        match self {
            Self::Heading => ("heading", 15.0, 9.6),
            Self::Name => ("name", 14.0, 8.5),
            Self::Source => ("source", 13.0, 7.9),
            Self::MinorSource => ("minor", 11.0, 6.7),
            Self::Prose => ("prose", 12.0, 6.7),
            Self::Number => ("number", 11.0, 7.7),
        }
    }

    pub(super) fn width(self, text: &str) -> f64 {
        visible(text).width() as f64 * self.metrics().2
    }
}

/// Which part of a line of text is at its point.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) struct Canvas<Link> {
    pub elements: String,
    pub links: Vec<Link>,
    bounds: Option<Rectangle>,
}

impl<Link: Clone> Canvas<Link> {
    pub(super) fn new() -> Self {
        Self { elements: String::new(), links: Vec::new(), bounds: None }
    }

    pub(super) fn bounds(&self) -> Rectangle {
        self.bounds.unwrap_or_default()
    }

    pub(super) fn cover(&mut self, area: Rectangle) {
        self.bounds = Some(self.bounds.map_or(area, |bounds| bounds.union(area)));
    }

    /// Wraps whatever `draw` draws in a link, if there is one.
    pub(super) fn linked(&mut self, link: Option<&Link>, draw: impl FnOnce(&mut Self)) {
        let Some(link) = link else { return draw(self) };
        self.elements += &format!("<g data-link=\"{}\">\n", self.links.len());
        self.links.push(link.clone());
        draw(self);
        self.elements += "</g>\n";
    }

    /// `at` is halfway up the line.
    pub(super) fn text(&mut self, at: Vector, anchor: Anchor, font: Font, text: &str) {
        let ((class, size, _), width) = (font.metrics(), font.width(text));
        let (anchor, shift) = match anchor {
            Anchor::Start => ("start", 0.5),
            Anchor::Middle => ("middle", 0.0),
            Anchor::End => ("end", -0.5),
        };
        self.cover(Rectangle { centre: at + point(shift * width, 0.0), size: point(width, LINE_HEIGHT) });
        let (x, y, text) = (at.x, at.y + 0.35 * size, escaped(text));
        self.elements += &format!(
            "<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" text-anchor=\"{anchor}\">{text}</text>\n"
        );
    }

    pub(super) fn rectangle(&mut self, class: &str, area: Rectangle, rounding: f64) {
        self.cover(area);
        let (Vector { x, y }, Vector { x: width, y: height }) = (area.top_left(), area.size);
        self.elements += &format!(
            "<rect class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"{rounding}\"/>\n"
        );
    }

    pub(super) fn frame(&mut self, look: Look, area: Rectangle, rounding: f64) {
        let class = match look {
            Look::Plain | Look::Double => "node",
            Look::Highlighted => "node circular",
            Look::Dashed => "node unreached",
        };
        self.rectangle(class, area, rounding);
        if look == Look::Double {
            self.rectangle("node fresh", area.padded(-3.0), rounding - 3.0);
        }
    }

    pub(super) fn bar(&mut self, shade: Shade, area: Rectangle) {
        let class = match shade {
            Shade::Hollow => "bar",
            Shade::Filled => "bar filled",
            Shade::Highlighted => "bar highlighted",
        };
        self.rectangle(class, area, 2.0);
    }

    pub(super) fn line(&mut self, class: &str, from: Vector, to: Vector) {
        self.cover(Rectangle::at(from).union(Rectangle::at(to)));
        self.elements += &format!("<path class=\"{class}\" d=\"M{from} L{to}\"/>\n");
    }

    pub(super) fn node(&mut self, node: &PictureNode<Link>, centre: Vector, rounding: f64) {
        let (area, name) = (Rectangle { centre, size: node_size(node) }, excerpt(&node.name));
        self.linked(node.link.as_ref(), |canvas| {
            canvas.elements += "<g>\n";
            if name != node.name {
                canvas.elements += &format!("<title>{}</title>\n", escaped(&tooltip(&node.name)));
            }
            canvas.frame(node.look, area, rounding);
            let line = |index: usize| {
                centre + point(0.0, (index as f64 - node.details.len() as f64 / 2.0) * LINE_HEIGHT)
            };
            canvas.text(line(0), Anchor::Middle, Font::Name, &name);
            for (index, detail) in node.details.iter().enumerate() {
                canvas.text(line(index + 1), Anchor::Middle, Font::Prose, detail);
            }
            canvas.elements += "</g>\n";
        });
    }

    /// `path` ends at `base`, where the head starts and points towards `tip`. The caller covers the path.
    pub(super) fn arrow(&mut self, stroke: Stroke, path: &str, base: Vector, tip: Vector) {
        let class = match stroke {
            Stroke::Solid => "wait",
            Stroke::Dashed => "wait await",
            Stroke::Dotted => "gap",
            Stroke::Thin => "call",
            Stroke::ThinDashed => "call await",
            Stroke::Bold => "recursive",
        };
        let along = (tip - base).unit();
        let side = point(-along.y, along.x) * (0.45 * ARROWHEAD);
        let (left, right) = (base + side, base - side);
        self.elements += &format!(
            "<g class=\"{class}\"><path d=\"{path}\"/><polygon points=\"{tip} {left} {right}\"/></g>\n"
        );
    }
}

pub(super) fn node_size<Link>(node: &PictureNode<Link>) -> Vector {
    let details = node.details.iter().map(|detail| Font::Prose.width(detail));
    let width = details.fold(Font::Name.width(&excerpt(&node.name)), f64::max).max(LINE_HEIGHT);
    point(width, (1 + node.details.len()) as f64 * LINE_HEIGHT) + NODE_PADDING * 2.0
}

pub(super) fn escaped(text: &str) -> String {
    visible(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
