//! Placing a directed graph in layers, after Sugiyama: rank the nodes, give a long edge a bend in
//! each layer that it crosses, order the layers to avoid crossings, and straighten the edges.
//!
//! layout-rs does this too, but its test for reachability follows every path, which takes
//! exponential time on functions that share their callees.

const SWEEPS: usize = 24;
const NODE_GAP: f64 = 22.0;
const BEND_GAP: f64 = 12.0;

/// A slot is a node, by its own index, or a bend of an edge.
pub(super) struct Layering {
    pub layers: Vec<Vec<usize>>,
    /// By slot, as are the next.
    pub ranks: Vec<usize>,
    /// Where its middle is along its layer.
    pub offsets: Vec<f64>,
    /// For each edge, its slots from the upper end to the lower. A loop has one.
    pub routes: Vec<Vec<usize>>,
    breadths: Vec<f64>,
    above: Vec<Vec<usize>>,
    below: Vec<Vec<usize>>,
}

impl Layering {
    /// `breadths` is the room that each node takes along its layer.
    pub(super) fn new(mut breadths: Vec<f64>, edges: &[(usize, usize)]) -> Self {
        let mut ranks = ranks(breadths.len(), edges);
        let mut route = |&(from, to): &(usize, usize)| {
            let (upper, lower) = if ranks[from] <= ranks[to] { (from, to) } else { (to, from) };
            let first_bend = ranks.len();
            ranks.extend(ranks[upper] + 1..ranks[lower]);
            [upper].into_iter().chain(first_bend..ranks.len()).chain((from != to).then_some(lower)).collect()
        };
        let routes: Vec<Vec<_>> = edges.iter().map(&mut route).collect();

        let slots = ranks.len();
        breadths.resize(slots, 0.0);
        let (mut above, mut below) = (vec![Vec::new(); slots], vec![Vec::new(); slots]);
        for hop in routes.iter().flat_map(|route| route.windows(2)) {
            below[hop[0]].push(hop[1]);
            above[hop[1]].push(hop[0]);
        }
        let mut layers = vec![Vec::new(); ranks.iter().max().map_or(0, |last| last + 1)];
        (0..slots).for_each(|slot| layers[ranks[slot]].push(slot));

        let mut layering = Self { layers, ranks, offsets: vec![0.0; slots], routes, breadths, above, below };
        layering.untangle();
        layering.straighten();
        layering
    }

    /// Sorts each layer by where its neighbours are, downwards and upwards in turn, and keeps the best.
    fn untangle(&mut self) {
        (0..self.layers.len()).for_each(|rank| self.number(rank));
        let mut best = (self.crossings(), self.layers.clone());
        for sweep in 0..SWEEPS {
            for rank in self.sweep(sweep) {
                let neighbours = if sweep.is_multiple_of(2) { &self.above } else { &self.below };
                let mut layer = self.layers[rank].clone();
                let key = |slot: usize| self.mean(slot, neighbours[slot].iter());
                layer.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
                self.layers[rank] = layer;
                self.number(rank);
            }
            let crossings = self.crossings();
            if crossings < best.0 {
                best = (crossings, self.layers.clone());
            }
        }
        self.layers = best.1;
    }

    fn sweep(&self, sweep: usize) -> impl Iterator<Item = usize> + use<> {
        let count = self.layers.len();
        (0..count).map(move |step| if sweep.is_multiple_of(2) { step } else { count - 1 - step })
    }

    fn number(&mut self, rank: usize) {
        let middle = self.layers[rank].len() as f64 / 2.0;
        for (place, &slot) in self.layers[rank].iter().enumerate() {
            self.offsets[slot] = place as f64 - middle;
        }
    }

    /// Without neighbours, a slot stays where it is.
    fn mean<'a>(&self, slot: usize, neighbours: impl Iterator<Item = &'a usize>) -> f64 {
        let (sum, count) =
            neighbours.fold((0.0, 0.0), |(sum, count), &it| (sum + self.offsets[it], count + 1.0));
        if count == 0.0 { self.offsets[slot] } else { sum / count }
    }

    fn crossings(&self) -> usize {
        let under = |layer: &Vec<usize>| {
            let mut crossings = 0;
            let mut earlier: Vec<f64> = Vec::new();
            for &slot in layer {
                let ends = self.below[slot].iter().map(|&end| self.offsets[end]);
                crossings +=
                    ends.clone().map(|end| earlier.iter().filter(|&&it| it > end).count()).sum::<usize>();
                earlier.extend(ends);
            }
            crossings
        };
        self.layers.iter().map(under).sum()
    }

    fn straighten(&mut self) {
        self.offsets.fill(0.0);
        for sweep in 0..4 * SWEEPS {
            self.sweep(sweep).for_each(|rank| self.settle(rank));
        }
    }

    /// Moves each slot of a layer as near to its neighbours as the order and the gaps allow. Slots
    /// that would collide are pooled into a block, which goes to the mean of their ideal places.
    fn settle(&mut self, rank: usize) {
        let layer = &self.layers[rank];
        let mut packed = vec![0.0];
        for pair in layer.windows(2) {
            let [left, right] = [pair[0], pair[1]].map(|slot| self.breadths[slot]);
            let gap = if left == 0.0 && right == 0.0 { BEND_GAP } else { NODE_GAP };
            packed.push(packed[packed.len() - 1] + left.midpoint(right) + gap);
        }
        let mut blocks: Vec<(f64, usize)> = Vec::new();
        for (&slot, packed) in layer.iter().zip(&packed) {
            let (mut shift, mut count) =
                (self.mean(slot, self.above[slot].iter().chain(&self.below[slot])) - packed, 1);
            while let Some((other, others)) = blocks.pop_if(|(other, _)| *other > shift) {
                shift = (shift * count as f64 + other * others as f64) / (count + others) as f64;
                count += others;
            }
            blocks.push((shift, count));
        }
        let shifts = blocks.into_iter().flat_map(|(shift, count)| std::iter::repeat_n(shift, count));
        for ((&slot, packed), shift) in layer.iter().zip(packed).zip(shifts) {
            self.offsets[slot] = packed + shift;
        }
    }
}

/// Each node is below all that lead to it, except along an edge that closes a cycle.
fn ranks(count: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let (mut finished, mut is_seen) = (Vec::new(), vec![false; count]);
    for root in 0..count {
        let mut path = Vec::from_iter((!is_seen[root]).then_some(root));
        while let Some(&node) = path.last() {
            is_seen[node] = true;
            match edges.iter().find(|&&(from, to)| from == node && !is_seen[to]) {
                Some(&(_, next)) => path.push(next),
                None => finished.extend(path.pop()),
            }
        }
    }
    let mut ranks: Vec<Option<usize>> = vec![None; count];
    for &node in finished.iter().rev() {
        let neighbours =
            edges.iter().filter(|edge| edge.0 == node || edge.1 == node).flat_map(|edge| [edge.0, edge.1]);
        ranks[node] = Some(neighbours.filter_map(|other| ranks[other]).max().map_or(0, |rank| rank + 1));
    }
    ranks.into_iter().flatten().collect()
}
