//! A picture as SVG, with its heading, legend and notes.

mod canvas;
mod geometry;
mod layering;
mod layers;
mod ring;

use self::canvas::{ARROWHEAD, Anchor, Canvas, Font, LINE_HEIGHT, escaped};
use self::geometry::{Rectangle, Vector, point};
use crate::colours::{ACCENT, BACKGROUND, FOREGROUND, MUTED};
use crate::legible::wrapped;
use crate::picture::{Arrangement, Look, Picture, Stroke};

const MARGIN: f64 = 20.0;
/// The text around a narrower picture is this wide.
const LEAST_TEXT_WIDTH: f64 = 440.0;
const SAMPLE: Vector = point(30.0, 16.0);
const ROW: f64 = LINE_HEIGHT + 6.0;

#[derive(Clone, Debug)]
pub struct Svg<Link> {
    pub text: String,
    /// An element with `data-link="K"` stands for `links[K]`.
    pub links: Vec<Link>,
}

impl<Link: Clone> Picture<Link> {
    /// A picture that stands alone.
    pub fn svg(&self) -> Svg<Link> {
        self.drawn(Some(&self.title))
    }

    /// For a viewer that shows the title itself.
    pub fn svg_without_title(&self) -> Svg<Link> {
        self.drawn(None)
    }

    fn drawn(&self, heading: Option<&str>) -> Svg<Link> {
        let mut canvas = Canvas::new();
        match self.arrangement {
            Arrangement::Ring => ring::draw(self, &mut canvas),
            Arrangement::Layers => layers::draw(self, &mut canvas),
        }
        let drawing = canvas.bounds();
        let (middle, width) = (drawing.centre.x, drawing.size.x.max(LEAST_TEXT_WIDTH));
        let lines = |text, font: Font| wrapped(text, (width / font.width("x")) as usize);

        let mut heading: Vec<_> = heading.iter().flat_map(|whole| lines(whole, Font::Heading)).collect();
        if heading.len() > 1 {
            heading = self
                .title
                .split_inclusive(": ")
                .flat_map(|part| lines(part.trim_end(), Font::Heading))
                .collect();
        }
        let mut y = drawing.top_left().y - MARGIN / 2.0 - heading.len() as f64 * ROW;
        for line in heading {
            canvas.text(point(middle, y), Anchor::Middle, Font::Heading, &line);
            y += ROW;
        }
        y = self.legend(&mut canvas, point(middle, drawing.bottom_right().y + MARGIN / 2.0), width) + 6.0;
        for line in self.notes.iter().flat_map(|note| lines(note, Font::Prose)) {
            y += LINE_HEIGHT + 2.0;
            canvas.text(point(middle, y), Anchor::Middle, Font::Prose, &line);
        }
        self.page(canvas)
    }

    /// Draws centred rows below `top`, and returns the `y` of the last.
    fn legend(&self, canvas: &mut Canvas<Link>, top: Vector, width: f64) -> f64 {
        let nodes = self.node_legend().map(|(look, meaning)| (Sample::Node(*look), meaning.as_str()));
        let arrows = self.arrow_legend().map(|(stroke, meaning)| (Sample::Arrow(*stroke), *meaning));
        let entries: Vec<_> = nodes.chain(arrows).collect();
        let room = |(_, meaning): &(Sample, &str)| SAMPLE.x + Font::Prose.width(meaning) + MARGIN;
        let column = entries.iter().map(room).fold(1.0, f64::max);
        let columns = if entries.iter().map(room).sum::<f64>() <= width { entries.len() } else { 2 }.max(1);
        let room = |entry| if columns < entries.len() { column } else { room(entry) };
        let left = top.x - (entries.iter().take(columns).map(room).sum::<f64>() - MARGIN) / 2.0;

        let mut at = top;
        for row in entries.chunks(columns) {
            at = point(left, at.y + ROW);
            for entry @ (sample, meaning) in row {
                sample.draw(canvas, Rectangle { centre: at + point(SAMPLE.x / 2.0, 0.0), size: SAMPLE });
                canvas.text(at + point(SAMPLE.x + 6.0, 0.0), Anchor::Start, Font::Prose, meaning);
                at.x += room(entry);
            }
        }
        at.y
    }

    fn page(&self, canvas: Canvas<Link>) -> Svg<Link> {
        let page = canvas.bounds().padded(MARGIN);
        let [x, y, width, height] =
            [page.top_left().x, page.top_left().y, page.size.x, page.size.y].map(f64::round);
        let text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"lam-graph\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{x} {y} {width} {height}\" aria-label=\"{}\">\n<style>\n{}</style>\n\
             <rect class=\"page\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"/>\n{}</svg>\n",
            escaped(&self.title),
            style(),
            canvas.elements,
        );
        Svg { text, links: canvas.links }
    }
}

enum Sample {
    Node(Look),
    Arrow(Stroke),
}

impl Sample {
    fn draw<Link: Clone>(&self, canvas: &mut Canvas<Link>, area: Rectangle) {
        match *self {
            Self::Node(look) => canvas.frame(look, area, 6.0),
            Self::Arrow(stroke) => {
                let [start, tip] = [-0.5, 0.5].map(|side| area.centre + point(side * area.size.x, 0.0));
                let base = tip - point(ARROWHEAD, 0.0);
                canvas.cover(area);
                canvas.arrow(stroke, &format!("M{start} L{base}"), base, tip);
            }
        }
    }
}

/// Each colour is given twice, since converters such as librsvg skip a declaration with `var()`.
fn style() -> String {
    let mut style = include_str!("style.css").to_owned();
    for (name, colour) in
        [("foreground", FOREGROUND), ("background", BACKGROUND), ("accent", ACCENT), ("muted", MUTED)]
    {
        for property in ["fill", "stroke"] {
            let both = format!("{property}: {colour}; {property}: var(--lam-{name}, {colour})");
            style = style.replace(&format!("{property}: var(--lam-{name})"), &both);
        }
    }
    style
}
