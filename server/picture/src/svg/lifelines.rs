//! The layout of a sequence diagram. Each row holds one thing, so no two labels can meet.

use super::canvas::{ARROWHEAD, Anchor, BAR_WIDTH, Canvas, Font, LINE_HEIGHT, node_size};
use super::geometry::{Rectangle, Vector, point};
use crate::picture::{Caption, Stroke};
use crate::sequence::{Bar, Row, Sequence, Shade};

/// The least room between the heads of two lifelines.
const HEAD_GAP: f64 = 14.0;
/// Lifelines move apart to make room for the labels between them, until they are this wide together.
const ROOMY_WIDTH: f64 = 640.0;
/// From the middle of a lifeline to its label.
const INDENT: f64 = BAR_WIDTH / 2.0 + 7.0;
/// How far an arrow from a lifeline to itself reaches, sideways and down.
const LOOP: Vector = point(22.0, 10.0);

struct LifelineLayout {
    /// By lifeline.
    columns: Vec<f64>,
    /// The top of each row, and then the bottom of the last.
    tops: Vec<f64>,
    /// The edges of the heads.
    left: f64,
    right: f64,
}

pub(super) fn draw<Link: Clone>(sequence: &Sequence<Link>, canvas: &mut Canvas<Link>) {
    let layout = LifelineLayout::new(sequence);
    let bottom = layout.tops[sequence.rows.len()] + LINE_HEIGHT / 2.0;
    for (lifeline, &x) in sequence.lifelines.iter().zip(&layout.columns) {
        canvas.line("lifeline", point(x, 0.0), point(x, bottom));
        canvas.node(lifeline, point(x, -node_size(lifeline).y / 2.0), 6.0);
    }
    for bar in &sequence.bars {
        canvas.bar(bar.shade, layout.area_of(bar));
    }
    for (row, edges) in sequence.rows.iter().zip(layout.tops.windows(2)) {
        layout.draw_row(row, edges[1], canvas);
    }
}

fn height<Link>(row: &Row<Link>) -> f64 {
    match row {
        Row::Step { .. } => LINE_HEIGHT + 10.0,
        Row::Remark { .. } => LINE_HEIGHT + 2.0,
        Row::Message { .. } => LINE_HEIGHT + 10.0,
        Row::Divider(_) => 2.0 * LINE_HEIGHT + 4.0,
    }
}

/// The lifeline to the right of which a row's label starts, and the room that it takes.
fn label_room<Link>(row: &Row<Link>) -> Option<(usize, f64)> {
    let (lifeline, width) = match row {
        Row::Step { on, caption, .. } => (*on, Font::Source.width(&caption.text)),
        Row::Remark { on, caption, .. } => (*on, Font::MinorSource.width(&caption.text)),
        Row::Message { from, to, caption, .. } => (
            *from.min(to),
            Font::MinorSource.width(&caption.text) + if from == to { LOOP.x } else { ARROWHEAD },
        ),
        Row::Divider(_) => return None,
    };
    Some((lifeline, width + 2.0 * INDENT))
}

impl LifelineLayout {
    fn new<Link>(sequence: &Sequence<Link>) -> Self {
        let halves: Vec<_> = sequence.lifelines.iter().map(|head| node_size(head).x / 2.0).collect();
        let mut wanted = vec![0.0_f64; halves.len()];
        for (lifeline, room) in sequence.rows.iter().filter_map(label_room) {
            wanted[lifeline] = wanted[lifeline].max(room);
        }
        let (fair, mut columns) = (ROOMY_WIDTH / halves.len() as f64, vec![0.0]);
        for (index, pair) in halves.windows(2).enumerate() {
            columns.push(columns[index] + wanted[index].min(fair).max(pair[0] + HEAD_GAP + pair[1]));
        }
        let mut tops = vec![0.0];
        for (index, row) in sequence.rows.iter().enumerate() {
            tops.push(tops[index] + height(row));
        }
        let [first, last] = [halves.first(), halves.last()].map(|half| half.copied().unwrap_or_default());
        Self { left: -first, right: columns[columns.len() - 1] + last, columns, tops }
    }

    /// It starts beside the label of its first row, which leaves a gap after the bar above.
    fn area_of(&self, Bar { on, rows, shade }: &Bar) -> Rectangle {
        let top = self.tops[rows.start() + 1] - LINE_HEIGHT - 2.0;
        let overhang = if *shade == Shade::Hollow { 1.0 } else { 3.0 };
        let bottom = self.tops[rows.end() + 1] + overhang;
        Rectangle {
            centre: point(self.columns[*on], top.midpoint(bottom)),
            size: point(BAR_WIDTH, bottom - top),
        }
    }

    fn draw_row<Link: Clone>(&self, row: &Row<Link>, bottom: f64, canvas: &mut Canvas<Link>) {
        let y = bottom - LINE_HEIGHT / 2.0 - 1.0;
        match row {
            Row::Step { on, number, caption } => {
                canvas.text(point(self.left - 4.0, y), Anchor::End, Font::Prose, &number.to_string());
                label(canvas, point(self.columns[*on] + INDENT, y), Font::Source, caption, false);
            }
            Row::Remark { on, caption, is_highlighted } => {
                label(
                    canvas,
                    point(self.columns[*on] + INDENT, y),
                    Font::MinorSource,
                    caption,
                    *is_highlighted,
                );
            }
            Row::Message { from, to, stroke, caption } => {
                let ends = [from, to].map(|&lifeline| point(self.columns[lifeline], bottom - 4.0));
                message(canvas, ends, *stroke, caption);
            }
            Row::Divider(text) => {
                let y = y - LINE_HEIGHT / 4.0;
                canvas.line("divider", point(self.left, y), point(self.right, y));
                label(
                    canvas,
                    point(self.left, y),
                    Font::Prose,
                    &Caption { text: text.clone(), link: None },
                    false,
                );
            }
        }
    }
}

/// The ends are in the middle of their lifelines.
fn message<Link: Clone>(
    canvas: &mut Canvas<Link>,
    [from, to]: [Vector; 2],
    stroke: Stroke,
    caption: &Caption<Link>,
) {
    let is_highlighted = matches!(stroke, Stroke::Solid | Stroke::Dashed);
    let edge = point(BAR_WIDTH / 2.0, 0.0);
    if from.x == to.x {
        let (start, tip) = (from + edge - point(0.0, LOOP.y), to + edge);
        let (base, far) = (tip + point(ARROWHEAD, 0.0), tip.x + LOOP.x);
        canvas.arrow(stroke, &format!("M{start} H{far:.1} V{:.1} L{base}", base.y), base, tip);
        return label(
            canvas,
            point(far + 6.0, to.y - LOOP.y / 2.0),
            Font::MinorSource,
            caption,
            is_highlighted,
        );
    }
    let onwards = (to.x - from.x).signum();
    let (start, tip) = (from + edge * onwards, to - edge * onwards);
    let base = tip - point(ARROWHEAD * onwards, 0.0);
    // The label stays near the sender, but never reaches past the left end.
    let nearest = if onwards > 0.0 {
        from.x + INDENT
    } else {
        from.x - INDENT - Font::MinorSource.width(&caption.text)
    };
    let at = point(nearest.max(from.x.min(to.x) + INDENT), from.y - LINE_HEIGHT / 2.0 - 2.0);
    label(canvas, at, Font::MinorSource, caption, is_highlighted);
    canvas.arrow(stroke, &format!("M{start} L{base}"), base, tip);
}

/// It has a backing, since it may cross other lifelines.
fn label<Link: Clone>(
    canvas: &mut Canvas<Link>,
    start: Vector,
    font: Font,
    caption: &Caption<Link>,
    is_highlighted: bool,
) {
    let size = point(font.width(&caption.text), LINE_HEIGHT - 2.0);
    canvas.linked(caption.link.as_ref(), |canvas| {
        canvas.elements += if is_highlighted { "<g class=\"alarm\">\n" } else { "<g>\n" };
        canvas.rectangle("backing", Rectangle { centre: start + point(size.x / 2.0, 0.0), size }, 0.0);
        canvas.text(start, Anchor::Start, font, &caption.text);
        canvas.elements += "</g>\n";
    });
}
