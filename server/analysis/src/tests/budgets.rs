//! What holds however soon the budget runs out.

use lam_base::Control;
use lam_model::{FunctionId, Program};

use super::oracle::has_cycle;
use super::programs::{EFFORTS, Mould, analysed, generators};
use super::replay::replay;
use crate::{Analysis, Cycle, CycleKind, Verdict};

/// Enough functions to empty the pools.
const MOST_FUNCTIONS: usize = 12;

#[test]
fn a_larger_budget_never_loses_a_verdict() {
    let (mut gained, mut all) = (0, 0);
    for mut rng in generators(200) {
        let (seed, (method, efforts)) = (rng.get_seed(), EFFORTS[rng.usize(..EFFORTS.len())]);
        let program = Mould::new(&mut rng, MOST_FUNCTIONS).program(&mut rng);
        let truths = has_cycle(&program, CycleKind::Circularity);
        let (mut budget, mut was_decided) = (1, vec![false; program.id_count()]);
        while was_decided.contains(&false) {
            let analysis = analysed(&program, budget, efforts);
            for id in program.ids() {
                let context = format!("{id:?} of seed {seed}, by {method}, with {budget} steps");
                let truth = if truths[id.index()] { Verdict::Circular } else { Verdict::DeadlockFree };
                if was_decided[id.index()] || analysis.verdict(id) != Verdict::Undecided {
                    assert_eq!(analysis.verdict(id), truth, "{context}");
                    gained +=
                        usize::from(!std::mem::replace(&mut was_decided[id.index()], true) && budget > 2000);
                }
                analysis
                    .cycles(id)
                    .iter()
                    .for_each(|cycle| assert_eq!(replay(&program, cycle), Ok(()), "{context}"));
            }
            budget += rng.u64(1..=1 + budget / 4);
        }
        all += program.id_count();
    }
    assert!(gained * 10 > all, "only {gained} of {all} functions need more than their own steps");
}

fn results(program: &Program, analysis: &Analysis) -> Vec<(Verdict, [bool; 2], Vec<Cycle>)> {
    let gave_up = |id| [analysis.gave_up(id), analysis.gave_up_on_awaits(id)];
    program.ids().map(|id| (analysis.verdict(id), gave_up(id), analysis.cycles(id).to_vec())).collect()
}

#[test]
fn edits_give_the_results_of_a_fresh_open() {
    let (mut short, mut all) = (0, 0);
    for mut rng in generators(200) {
        let (seed, (method, efforts)) = (rng.get_seed(), EFFORTS[rng.usize(..EFFORTS.len())]);
        let (mould, budget) = (Mould::new(&mut rng, MOST_FUNCTIONS), 100 << rng.u32(..10));
        let mut program = mould.program(&mut rng);
        let mut analysis = Analysis::with_efforts(budget, efforts);
        for edit in 0..12 {
            let changes = program.take_changes();
            analysis.follow(&program, changes);
            let control = Control::default();
            if rng.u32(..6) == 0 {
                control.cancel();
            }
            if analysis.run(&program, &control).is_ok() {
                let fresh = results(&program, &analysed(&program, budget, efforts));
                assert_eq!(results(&program, &analysis), fresh, "edit {edit} of seed {seed}, by {method}");
                short += usize::from(fresh.iter().any(|result| result.1[0]));
                all += 1;
            }
            // Rewrite, move or remove a function. No two share a position.
            let (index, count) = (rng.usize(..mould.arities.len()), mould.arities.len());
            let (id, position) = (FunctionId::new(index), index + count * rng.usize(..3));
            let function = match rng.u32(..8) {
                0 => None,
                1 => program.get(id).cloned(),
                _ => Some(mould.function(&mut rng, index)),
            };
            program.replace(id, function, position);
        }
    }
    assert!(short * 10 > all && short * 10 < 9 * all, "the budget runs out in {short} of {all} runs");
}
