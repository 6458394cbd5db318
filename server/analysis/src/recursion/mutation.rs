//! Mutations, with their cycles, sinks, order and first flashback. Positions count from 1.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;

/// Position `i` receives what position `images[i - 1]` held, or a fresh name if there is no such position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mutation {
    images: Vec<usize>,
    cycles: Vec<Vec<usize>>,
    /// For each position, how many steps lead to a cycle or a fresh name, and whether to a cycle.
    fates: Vec<(usize, bool)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sink {
    pub positions: Vec<usize>,
    /// The position on a cycle that feeds a bound sink. A free sink is fed with fresh names.
    pub bound_to: Option<usize>,
}

/// The arguments after `from` rounds can be renamed, to names no younger, into those after `to`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flashback {
    pub from: BigUint,
    pub to: usize,
}

impl Mutation {
    /// Panics on an image of 0.
    ///
    /// In `⟨2, 1, 1, 5⟩`, following the images from position 1 leads to 2 and back: the cycle `(1 2)`.
    /// Position 3 is one step from that cycle, so it is a bound sink.
    /// Position 4 receives a fresh name, so it is a free sink.
    pub fn new(images: Vec<usize>) -> Self {
        let mut fates = vec![None; images.len()];
        let mut is_seen = vec![false; images.len()];
        let mut cycles = Vec::new();
        for start in 1..=images.len() {
            let (mut path, mut at) = (Vec::new(), start);
            while at <= images.len() && !std::mem::replace(&mut is_seen[at - 1], true) {
                path.push(at);
                at = images[at - 1];
            }
            if let Some(entry) = path.iter().position(|&position| position == at) {
                let mut cycle = path.split_off(entry);
                cycle.iter().for_each(|position| fates[position - 1] = Some((0, true)));
                let least = (0..cycle.len()).min_by_key(|&index| cycle[index]).unwrap_or(0);
                cycle.rotate_left(least);
                cycles.push(cycle);
            }
            let (distance, is_bound) = fates.get(at - 1).copied().flatten().unwrap_or((0, false));
            for (steps, position) in path.into_iter().rev().enumerate() {
                fates[position - 1] = Some((distance + steps + 1, is_bound));
            }
        }
        cycles.sort_unstable();
        Self { images, cycles, fates: fates.into_iter().flatten().collect() }
    }

    pub fn images(&self) -> &[usize] {
        &self.images
    }

    pub fn cycles(&self) -> &[Vec<usize>] {
        &self.cycles
    }

    /// One sink starts at each position whose name is not passed on to the next round.
    pub fn sinks(&self) -> impl Iterator<Item = Sink> {
        let mut is_passed_on = vec![false; self.images.len()];
        self.images
            .iter()
            .filter(|&&image| image <= self.images.len())
            .for_each(|image| is_passed_on[image - 1] = true);
        (1..=self.images.len()).filter(move |start| !is_passed_on[start - 1]).map(|start| {
            let (length, is_bound) = self.fates[start - 1];
            let positions: Vec<_> = std::iter::successors(Some(start), |at| self.images.get(at - 1).copied())
                .take(length)
                .collect();
            Sink { bound_to: is_bound.then(|| self.images[positions[length - 1] - 1]), positions }
        })
    }

    /// The least common multiple of the lengths of the cycles.
    fn period(&self) -> BigUint {
        self.cycles.iter().fold(BigUint::from(1u8), |period, cycle| period.lcm(&cycle.len().into()))
    }

    fn longest_sink(&self, bound: bool) -> usize {
        self.fates.iter().filter(|fate| fate.1 == bound).map(|fate| fate.0).max().unwrap_or(0)
    }

    /// The order as the paper defines it. The first flashback can come later than this.
    pub fn order(&self) -> BigUint {
        (self.period() + self.longest_sink(true)).max(self.longest_sink(false).into())
    }

    /// The first flashback. Its two rounds are a whole number of periods apart. By the earlier one, the
    /// bound sinks must hold names from their cycles, and no more positions may come to share a name.
    /// By the later one, the free sinks must hold only fresh names.
    ///
    /// `⟨3, 4, 5, 5⟩` takes `(a, b, c, d)` to `(c, d, t, t)`, then `(t, t, u, u)`, then `(u, u, v, v)`.
    /// Positions come to share a name until round 2, and the period is 1.
    /// So the flashback is from round 3 to round 2.
    pub fn flashback(&self) -> Flashback {
        let (period, settled) = (self.period(), self.longest_sink(true).max(self.last_merge()));
        let from = (&period + settled).max(self.longest_sink(false).into());
        let slack = usize::try_from((&from - settled) % period).expect("it is less than a sink is long");
        Flashback { from, to: settled + slack }
    }

    /// The last round after which two positions hold one name for the first time.
    fn last_merge(&self) -> usize {
        let mut held: Vec<_> = (1..=self.images.len()).collect();
        let mut round = 0;
        loop {
            let count = held.len();
            held = held.into_iter().map(|position| self.images[position - 1]).collect();
            held.sort_unstable();
            held.dedup();
            if held.len() == count {
                return round;
            }
            // Fresh names of different rounds are different, so these positions can merge no further.
            held.retain(|&position| position <= self.images.len());
            round += 1;
        }
    }
}

impl fmt::Display for Mutation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let images: Vec<_> = self.images.iter().map(usize::to_string).collect();
        write!(out, "⟨{}⟩", images.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sinks(mutation: &Mutation) -> Vec<(Vec<usize>, Option<usize>)> {
        mutation.sinks().map(|sink| (sink.positions, sink.bound_to)).collect()
    }

    #[test]
    fn the_papers_cycles_sinks_and_orders() {
        let mutation = Mutation::new(vec![6, 3, 1, 8, 7, 1, 8]);
        assert_eq!(mutation.cycles(), [[1, 6]]);
        assert_eq!(sinks(&mutation), [(vec![2, 3], Some(1)), (vec![4], None), (vec![5, 7], None)]);
        assert_eq!(
            (mutation.order(), mutation.flashback()),
            (4u8.into(), Flashback { from: 4u8.into(), to: 2 })
        );

        let mutation = Mutation::new(vec![5, 4, 8, 8, 3, 5, 8, 3, 3]);
        assert_eq!((mutation.cycles(), mutation.order()), (&[vec![3, 8]][..], 4u8.into()));
        let bound = [(vec![1, 5], 3), (vec![2, 4], 8), (vec![6, 5], 3), (vec![7], 8), (vec![9], 3)];
        assert_eq!(sinks(&mutation), bound.map(|(positions, to)| (positions, Some(to))));

        let mutation = Mutation::new(vec![2, 3, 6, 1, 1]);
        assert_eq!(sinks(&mutation), [(vec![4, 1, 2, 3], None), (vec![5, 1, 2, 3], None)]);
        assert_eq!(
            (mutation.order(), mutation.flashback()),
            (4u8.into(), Flashback { from: 4u8.into(), to: 1 })
        );
    }

    #[test]
    fn a_flashback_can_come_after_the_order() {
        let mutation = Mutation::new(vec![3, 4, 5, 5]);
        assert_eq!(
            (mutation.order(), mutation.flashback()),
            (2u8.into(), Flashback { from: 3u8.into(), to: 2 })
        );
    }

    /// Finds it by trying every round against the definition. A name is the round in which it was made, and a number.
    fn first_flashback(images: &[usize]) -> Flashback {
        let mut tuples = vec![(1..=images.len()).map(|position| (0, position)).collect::<Vec<_>>()];
        loop {
            let (round, last) = (tuples.len(), tuples.last().unwrap());
            let new: Vec<_> =
                images.iter().map(|&image| last.get(image - 1).copied().unwrap_or((round, image))).collect();
            let renames_to = |old: &Vec<(usize, usize)>| {
                let positions = || 0..images.len();
                positions().all(|i| old[i] == new[i] || old[i].0 < new[i].0)
                    && positions().all(|i| positions().all(|j| (old[i] == old[j]) == (new[i] == new[j])))
            };
            if let Some(to) = tuples.iter().position(renames_to) {
                return Flashback { from: round.into(), to };
            }
            tuples.push(new);
        }
    }

    #[test]
    fn the_flashback_is_the_first_that_the_definition_gives() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let count = random.usize(..9);
            let fresh = random.usize(..3);
            let images: Vec<_> = (0..count).map(|_| random.usize(1..=count + fresh)).collect();
            assert_eq!(Mutation::new(images.clone()).flashback(), first_flashback(&images), "{images:?}");
        }
    }
}
