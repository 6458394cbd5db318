//! The heading, the legend and the notes around a drawing.

use super::canvas::{ARROWHEAD, Anchor, BAR_WIDTH, Canvas, Font, LINE_HEIGHT, escaped};
use super::geometry::{Rectangle, Vector, point};
use crate::colours::{ACCENT, BACKGROUND, FOREGROUND, MUTED};
use crate::legible::wrapped;
use crate::picture::{Look, Stroke};
use crate::sequence::Shade;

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

pub(super) struct Page<'a> {
    pub title: &'a str,
    pub has_heading: bool,
    pub legend: Vec<(Sample, &'a str)>,
    pub notes: &'a [String],
    /// The rules that only this kind of drawing needs.
    pub own_style: &'static str,
}

impl Page<'_> {
    pub(super) fn around<Link: Clone>(&self, mut canvas: Canvas<Link>) -> Svg<Link> {
        let drawing = canvas.bounds();
        let (middle, width) = (drawing.centre.x, drawing.size.x.max(LEAST_TEXT_WIDTH));
        let lines = |text, font: Font| wrapped(text, (width / font.width("x")) as usize);

        let mut heading = if self.has_heading { lines(self.title, Font::Heading) } else { Vec::new() };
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
        y = self.draw_legend(&mut canvas, point(middle, drawing.bottom_right().y + MARGIN / 2.0), width)
            + 6.0;
        for line in self.notes.iter().flat_map(|note| lines(note, Font::Prose)) {
            y += LINE_HEIGHT + 2.0;
            canvas.text(point(middle, y), Anchor::Middle, Font::Prose, &line);
        }
        self.finish(canvas)
    }

    /// Draws centred rows below `top`, and returns the `y` of the last.
    fn draw_legend<Link: Clone>(&self, canvas: &mut Canvas<Link>, top: Vector, width: f64) -> f64 {
        let entries = &self.legend;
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

    fn finish<Link: Clone>(&self, canvas: Canvas<Link>) -> Svg<Link> {
        let page = canvas.bounds().padded(MARGIN);
        let [x, y, width, height] =
            [page.top_left().x, page.top_left().y, page.size.x, page.size.y].map(f64::round);
        let text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"lam-graph\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{x} {y} {width} {height}\" aria-label=\"{}\">\n<style>\n{}</style>\n\
             <rect class=\"page\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"/>\n{}</svg>\n",
            escaped(self.title),
            style(self.own_style),
            canvas.elements,
        );
        Svg { text, links: canvas.links }
    }
}

pub(super) enum Sample {
    Node(Look),
    Bar(Shade),
    Arrow(Stroke),
}

impl Sample {
    fn draw<Link: Clone>(&self, canvas: &mut Canvas<Link>, area: Rectangle) {
        match *self {
            Self::Node(look) => canvas.frame(look, area, 6.0),
            Self::Bar(shade) => canvas.bar(
                shade,
                Rectangle {
                    centre: area.centre + point(BAR_WIDTH / 2.0, 0.0),
                    size: point(BAR_WIDTH, area.size.y),
                },
            ),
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
fn style(own: &str) -> String {
    let mut style = include_str!("style.css").to_owned() + own;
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
