//! Nodes on a circle, with the captions of the arrows outside it.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::canvas::{ARROWHEAD, Anchor, Canvas, Font, LINE_HEIGHT, node_size};
use super::geometry::{Rectangle, Vector, point};
use crate::picture::{Arrow, Picture};

/// The circle grows from the least radius until nothing overlaps.
const RADII: std::ops::Range<u32> = 36..2000;
const SHORTEST_ARC: f64 = 64.0;
const SHORTEST_ARC_OF_A_FEW: f64 = 130.0;
const BADGE: f64 = 19.0;
const CLEARANCE: f64 = 3.0;

struct Ring {
    radius: f64,
    nodes: Vec<Rectangle>,
    arcs: Vec<Arc>,
}

struct Arc {
    /// The angles at which it leaves one node and meets the next.
    start: f64,
    end: f64,
    badge: Rectangle,
    captions: Rectangle,
    anchor: Anchor,
}

pub(super) fn draw<Link: Clone>(picture: &Picture<Link>, canvas: &mut Canvas<Link>) {
    let fitting = RADII.step_by(6).map(|radius| Ring::new(picture, radius.into())).find(Ring::has_room);
    let ring = fitting.unwrap_or_else(|| Ring::new(picture, RADII.end.into()));
    canvas.cover(Rectangle::default().padded(ring.radius));
    for (arrow, arc) in picture.arrows.iter().zip(&ring.arcs) {
        arc.draw(arrow, ring.radius, canvas);
    }
    for (node, area) in picture.nodes.iter().zip(&ring.nodes) {
        canvas.node(node, area.centre, area.size.y / 2.0);
    }
}

impl Ring {
    fn new<Link>(picture: &Picture<Link>, radius: f64) -> Self {
        let count = picture.nodes.len();
        // One or two captions take the least room above and below.
        let first = match count {
            1 => FRAC_PI_2,
            2 => PI,
            _ => -FRAC_PI_2,
        };
        let angle = |index: usize| first + TAU * index as f64 / count as f64;
        let on_circle = |angle| Vector::towards(angle) * radius;
        let nodes: Vec<_> = (picture.nodes.iter().enumerate())
            .map(|(index, node)| Rectangle { centre: on_circle(angle(index)), size: node_size(node) })
            .collect();
        let leave = |index: usize, direction: f64| {
            let node = nodes[index % count].padded(CLEARANCE);
            let mut angles =
                (0..(PI * radius) as u32).map(|k| angle(index) + direction * f64::from(k) / radius);
            angles
                .find(|&at| !node.overlaps(Rectangle::at(on_circle(at))))
                .unwrap_or(angle(index) + direction * PI)
        };
        let arc = |(index, arrow)| Arc::new(arrow, radius, leave(index, 1.0), leave(index + 1, -1.0));
        Self { radius, arcs: picture.arrows.iter().enumerate().map(arc).collect(), nodes }
    }

    fn has_room(&self) -> bool {
        let shortest = if self.nodes.len() <= 3 { SHORTEST_ARC_OF_A_FEW } else { SHORTEST_ARC };
        let areas: Vec<_> =
            self.arcs.iter().flat_map(|arc| [arc.badge, arc.captions]).chain(self.nodes.clone()).collect();
        let is_clear =
            |index: usize| !areas[..index].iter().any(|other| other.overlaps(areas[index].padded(CLEARANCE)));
        self.arcs.iter().all(|arc| (arc.end - arc.start) * self.radius >= shortest)
            && (0..areas.len()).all(is_clear)
    }
}

fn font(line: usize) -> Font {
    if line == 0 { Font::Source } else { Font::MinorSource }
}

impl Arc {
    fn new<Link>(arrow: &Arrow<Link>, radius: f64, start: f64, end: f64) -> Self {
        let outwards = Vector::towards(start.midpoint(end));
        let digits = arrow.number.map_or(0.0, |number| Font::Number.width(&number.to_string()));
        let badge = Rectangle { centre: outwards * radius, size: point(BADGE.max(digits + 8.0), BADGE) };

        let widths = arrow.captions.iter().enumerate().map(|(line, caption)| font(line).width(&caption.text));
        let size = point(widths.fold(0.0, f64::max), arrow.captions.len() as f64 * LINE_HEIGHT);
        let beside = (badge.size + size) * 0.5 + point(2.0, 2.0) * CLEARANCE;
        let (anchor, shift) = if outwards.x.abs() < 0.15 {
            (Anchor::Middle, point(0.0, beside.y.copysign(outwards.y)))
        } else {
            let anchor = if outwards.x > 0.0 { Anchor::Start } else { Anchor::End };
            (anchor, point(beside.x.copysign(outwards.x), outwards.y * size.y * 0.6))
        };
        Self { start, end, badge, captions: Rectangle { centre: badge.centre + shift, size }, anchor }
    }

    fn draw<Link: Clone>(&self, arrow: &Arrow<Link>, radius: f64, canvas: &mut Canvas<Link>) {
        let neck = self.end - ARROWHEAD / radius;
        let [start, base, tip] = [self.start, neck, self.end].map(|angle| Vector::towards(angle) * radius);
        let is_major = u8::from(neck - self.start > PI);
        canvas.arrow(arrow.stroke, &format!("M{start} A{radius},{radius} 0 {is_major} 1 {base}"), base, tip);

        let x = match self.anchor {
            Anchor::Start => self.captions.top_left().x,
            Anchor::Middle => self.captions.centre.x,
            Anchor::End => self.captions.bottom_right().x,
        };
        for (line, caption) in arrow.captions.iter().enumerate() {
            canvas.linked(caption.link.as_ref(), |canvas| {
                if let (0, Some(number)) = (line, arrow.number) {
                    canvas.rectangle("badge", self.badge, BADGE / 2.0);
                    canvas.text(self.badge.centre, Anchor::Middle, Font::Number, &number.to_string());
                }
                let y = self.captions.top_left().y + (line as f64 + 0.5) * LINE_HEIGHT;
                canvas.text(point(x, y), self.anchor, font(line), &caption.text);
            });
        }
    }
}
