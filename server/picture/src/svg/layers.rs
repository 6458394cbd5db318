//! Nodes in layers, with curves between them.
//!
//! All is worked out for layers that are rows. A picture that runs from left to right is the same
//! with `x` and `y` exchanged.

use super::canvas::{ARROWHEAD, Canvas, node_size};
use super::geometry::{Rectangle, Vector, point};
use super::layering::Layering;
use crate::picture::{Arrow, Picture};

/// A picture that is wider than this runs from left to right, if that makes it narrower.
const PAGE_WIDTH: f64 = 1000.0;
const LEAST_LAYER_GAP: f64 = 44.0;
const LOOP: f64 = 30.0;
const PORT_GAP: f64 = 16.0;
const ROUNDING: f64 = 6.0;

pub(super) fn draw<Link: Clone>(picture: &Picture<Link>, canvas: &mut Canvas<Link>) {
    let drawn = |is_sideways| {
        let mut canvas = Canvas::new();
        Layers::new(picture, is_sideways).draw(&mut canvas);
        canvas
    };
    *canvas = drawn(false);
    let width = canvas.bounds().size.x;
    if width > PAGE_WIDTH
        && let sideways = drawn(true)
        && sideways.bounds().size.x < width
    {
        *canvas = sideways;
    }
}

struct Layers<'a, Link> {
    picture: &'a Picture<Link>,
    is_sideways: bool,
    layering: Layering,
    /// By slot. A bend has no size.
    areas: Vec<Rectangle>,
    /// The top and the bottom of each layer. Between them, arrows run straight.
    bands: Vec<(f64, f64)>,
}

impl<'a, Link: Clone> Layers<'a, Link> {
    fn new(picture: &'a Picture<Link>, is_sideways: bool) -> Self {
        let sizes: Vec<_> = picture
            .nodes
            .iter()
            .map(node_size)
            .map(|size| if is_sideways { size.transposed() } else { size })
            .collect();
        let arrows: Vec<_> = picture.arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect();
        let breadth =
            |node: usize| sizes[node].x + if arrows.contains(&(node, node)) { 1.5 * LOOP } else { 0.0 };
        let layering = Layering::new((0..sizes.len()).map(breadth).collect(), &arrows);

        let size = |slot: usize| sizes.get(slot).copied().unwrap_or_default();
        let (mut bands, mut top) = (Vec::new(), 0.0);
        for (rank, layer) in layering.layers.iter().enumerate() {
            let bottom = top + layer.iter().map(|&slot| size(slot).y).fold(0.0, f64::max);
            bands.push((top, bottom));
            // Arrows that go far sideways need more height to be told apart.
            let hops = layering.routes.iter().flat_map(|route| route.windows(2));
            let reach = hops
                .filter(|hop| layering.ranks[hop[0]] == rank)
                .map(|hop| (layering.offsets[hop[0]] - layering.offsets[hop[1]]).abs());
            top = bottom + LEAST_LAYER_GAP + reach.fold(0.0, f64::max) / 6.0;
        }
        let area = |slot: usize| {
            let (top, bottom) = bands[layering.ranks[slot]];
            Rectangle { centre: point(layering.offsets[slot], top.midpoint(bottom)), size: size(slot) }
        };
        let areas = (0..layering.ranks.len()).map(area).collect();
        Self { picture, is_sideways, layering, areas, bands }
    }

    fn on_page(&self, point: Vector) -> Vector {
        if self.is_sideways { point.transposed() } else { point }
    }

    fn draw(&self, canvas: &mut Canvas<Link>) {
        for (index, arrow) in self.picture.arrows.iter().enumerate() {
            let curve = if arrow.from == arrow.to { self.self_loop(arrow.from) } else { self.curve(index) };
            self.arrow(arrow, &curve, canvas);
        }
        for (node, area) in self.picture.nodes.iter().zip(&self.areas) {
            canvas.node(node, self.on_page(area.centre), ROUNDING);
        }
    }

    /// `curve` is a start, three points for each cubic piece, and the tip of the arrow.
    fn arrow(&self, arrow: &Arrow<Link>, curve: &[Vector], canvas: &mut Canvas<Link>) {
        let curve: Vec<_> = curve.iter().map(|&point| self.on_page(point)).collect();
        curve.iter().for_each(|&point| canvas.cover(Rectangle::at(point)));
        let [start, pieces @ .., tip] = &curve[..] else { return };
        let path: String = pieces.chunks(3).map(|it| format!(" C{} {} {}", it[0], it[1], it[2])).collect();
        canvas.arrow(arrow.stroke, &format!("M{start}{path}"), curve[curve.len() - 2], *tip);
    }

    fn self_loop(&self, node: usize) -> Vec<Vector> {
        let side = self.areas[node].centre + point(self.areas[node].size.x / 2.0, 0.0);
        let shape = [(0.0, -9.0), (LOOP + 6.0, -22.0), (LOOP + 6.0, 20.0), (ARROWHEAD, 11.0), (0.0, 8.0)];
        shape.map(|(x, y)| side + point(x, y)).to_vec()
    }

    fn curve(&self, arrow: usize) -> Vec<Vector> {
        let route = &self.layering.routes[arrow];
        let mut corners = Vec::new();
        for (step, &slot) in route.iter().enumerate() {
            let (area, (top, bottom)) = (self.areas[slot], self.bands[self.layering.ranks[slot]]);
            let (x, heights) = if step == 0 {
                (self.port(arrow, |route| (route[0], route[1])), [area.bottom_right().y, bottom + ARROWHEAD])
            } else if step == route.len() - 1 {
                let lower_end = |route: &[usize]| (route[route.len() - 1], route[route.len() - 2]);
                (self.port(arrow, lower_end), [top - ARROWHEAD, area.top_left().y])
            } else {
                (area.centre.x, [top, bottom])
            };
            corners.extend(heights.map(|y| point(x, y)));
        }
        if route[0] != self.picture.arrows[arrow].from {
            corners.reverse();
        }
        let last = corners.len() - 1;
        let tip = corners[last];
        corners[last].y -= ARROWHEAD.copysign(tip.y - corners[0].y);
        let pieces = corners.windows(2).flat_map(|ends| {
            let halfway = ends[0].y.midpoint(ends[1].y);
            [point(ends[0].x, halfway), point(ends[1].x, halfway), ends[1]]
        });
        [corners[0]].into_iter().chain(pieces).chain([tip]).collect()
    }

    /// Spreads the arrows on one side of a node in the order of where they go. `end` gives a
    /// route's node on that side, and the slot next to it.
    fn port(&self, arrow: usize, end: impl Fn(&[usize]) -> (usize, usize)) -> f64 {
        let routes = &self.layering.routes;
        let (node, next) = end(&routes[arrow]);
        let sharing: Vec<_> =
            (0..routes.len()).filter(|&it| routes[it].len() > 1 && end(&routes[it]).0 == node).collect();
        let offset = |slot: usize| self.layering.offsets[slot];
        let before =
            sharing.iter().filter(|&&it| (offset(end(&routes[it]).1), it) < (offset(next), arrow)).count();
        let gap = PORT_GAP.min((self.areas[node].size.x - 2.0 * ROUNDING) / sharing.len() as f64);
        offset(node) + gap * (before as f64 - (sharing.len() - 1) as f64 / 2.0)
    }
}
