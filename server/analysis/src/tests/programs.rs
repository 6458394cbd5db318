//! Seeded random programs, and ways to analyse them.

use fastrand::Rng;
use lam_base::Control;
use lam_model::{Builder, Changes, Function, FunctionId, NameId, Pair, Program};

use crate::Analysis;
use crate::limits::Efforts;

const USUAL: Efforts = Efforts::USUAL;
const NO_ELIMINATION: Efforts = Efforts { elimination: 0, ..USUAL };
const NO_SUMMARIES: Efforts = Efforts { summary: 0, ..NO_ELIMINATION };

/// Each method in turn is the first that is left.
pub(super) const EFFORTS: [(&str, Efforts); 8] = [
    ("usual", USUAL),
    ("some summaries", Efforts { summary: 60, elimination: 4, ..USUAL }),
    ("guessing with summaries", NO_ELIMINATION),
    ("SAT with summaries", Efforts { guess: 0, ..NO_ELIMINATION }),
    ("guessing and unfolding", NO_SUMMARIES),
    ("SAT and unfolding", Efforts { guess: 0, ..NO_SUMMARIES }),
    ("guessing and asking", Efforts { unfoldings: 0, ..NO_SUMMARIES }),
    ("SAT and asking", Efforts { guess: 0, unfoldings: 0, ..NO_SUMMARIES }),
];

#[allow(clippy::disallowed_methods, reason = "a long run of the tests is asked for from outside")]
fn setting(name: &str) -> u64 {
    std::env::var(name).map_or(1, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// Programs that show what a short run seldom does.
const RARE_SEEDS: [u64; 4] = [
    // A denial has to be taken back.
    7_399_884_842_389_656_010,
    // A call has a path, but not with the mark of its bound.
    13_678_613_443_124_719_949,
    // A verdict would be lost if a callee that gives up dropped its bound, or if one without a bound counted as `0`.
    5_298_528_703_019_383_732,
    13_162_883_605_814_902_851,
];

/// One generator for each program. `Rng::with_seed` of its seed gives the program again.
pub(super) fn generators(count: u64) -> impl Iterator<Item = Rng> {
    let mut seeds = Rng::with_seed(setting("LAM_TEST_SEED"));
    (0..count * setting("LAM_TEST_SCALE")).map(move |_| seeds.fork()).chain(RARE_SEEDS.map(Rng::with_seed))
}

pub(super) fn analysed(program: &Program, budget: u64, efforts: Efforts) -> Analysis {
    let mut analysis = Analysis::with_efforts(budget, efforts);
    analysis.follow(program, Changes::everything());
    analysis.run(program, &Control::default()).expect("nothing cancels it");
    analysis
}

/// What the functions of one program have in common. Chances are in hundredths.
pub(super) struct Mould {
    pub arities: Vec<usize>,
    /// That a call goes to the same or an earlier function.
    recursion: u32,
    awaits: u32,
    aliases: u32,
    /// That an operator is `+`.
    choices: u32,
    /// That the names of an atom are in rising order. Without that, most bodies have a cycle of two pairs.
    order: u32,
    atoms: usize,
}

impl Mould {
    pub(super) fn new(rng: &mut Rng, most_functions: usize) -> Self {
        let mut one_of = |chances: &[u32]| chances[rng.usize(..chances.len())];
        let (recursion, awaits, aliases) =
            (one_of(&[0, 20, 50]), one_of(&[0, 0, 40, 85]), one_of(&[0, 0, 8]));
        let (choices, order) = (one_of(&[35, 55, 75]), one_of(&[0, 60, 85]));
        let arities = (0..rng.usize(1..=most_functions)).map(|_| rng.usize(2..=4)).collect();
        Self { arities, recursion, awaits, aliases, choices, order, atoms: rng.usize(4..=10) }
    }

    pub(super) fn program(&self, rng: &mut Rng) -> Program {
        Program::new((0..self.arities.len()).map(|index| self.function(rng, index)), None)
    }

    pub(super) fn function(&self, rng: &mut Rng, index: usize) -> Function {
        let (count, name_count) = (self.arities.len(), rng.usize(4..=6));
        let (mut builder, mut terms) = (Builder::default(), 0);
        for left in (0..rng.usize(2..=self.atoms)).rev() {
            let callees = if rng.u32(..100) < self.recursion { 0..count } else { index + 1..count };
            if rng.u32(..3) == 0 && !callees.is_empty() {
                let callee = rng.usize(callees);
                builder.call(
                    FunctionId::new(callee),
                    self.names(rng, name_count, self.arities[callee], self.aliases),
                );
            } else {
                let names = self.names(rng, name_count, 2, self.aliases / 8);
                builder.pair(Pair { from: names[0], to: names[1], awaits: rng.u32(..100) < self.awaits });
            }
            terms += 1;
            while terms > 1 && (left == 0 || rng.u32(..3) == 0) {
                let operands = rng.usize(2..=terms);
                if rng.u32(..100) < self.choices {
                    builder.any(operands)
                } else {
                    builder.all(operands)
                }
                terms -= operands - 1;
            }
        }
        builder.finish(self.arities[index], name_count)
    }

    fn names(&self, rng: &mut Rng, among: usize, count: usize, aliases: u32) -> Vec<NameId> {
        let mut names: Vec<_> = (0..among).map(NameId::new).collect();
        rng.shuffle(&mut names);
        names.truncate(count);
        if rng.u32(..100) < self.order {
            names.sort_unstable();
        }
        for place in 1..count {
            if rng.u32(..100) < aliases {
                names[place] = names[rng.usize(..place)];
            }
        }
        names
    }
}
