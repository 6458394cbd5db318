//! Each method against brute force.

use lam_model::{Builder, Function, FunctionId, Node, Program};

use super::oracle::has_cycle;
use super::programs::{EFFORTS, Mould, analysed, generators};
use super::replay::replay;
use crate::{Analysis, CycleKind, DEFAULT_BUDGET, Verdict};

/// Whether a cycle of this kind is reported in the function or in one that it reaches.
fn reaches_cycle(program: &Program, analysis: &Analysis, id: FunctionId, kind: CycleKind) -> bool {
    let (mut reached, mut next) = (vec![id], 0);
    while let Some(&id) = reached.get(next) {
        let new: Vec<_> = program[id].callees().iter().filter(|callee| !reached.contains(callee)).collect();
        reached.extend(new);
        next += 1;
    }
    reached.iter().flat_map(|&id| analysis.cycles(id)).any(|cycle| cycle.kind == kind)
}

#[test]
fn each_method_agrees_with_brute_force_and_its_cycles_replay() {
    // How many functions are circular, and how many are free although their bound has a cycle.
    let (mut circular, mut narrowly_free, mut all) = (0, 0, 0);
    for mut rng in generators(1500) {
        let seed = rng.get_seed();
        let program = Mould::new(&mut rng, 4).program(&mut rng);
        let truths = [CycleKind::Circularity, CycleKind::Awaits].map(|kind| has_cycle(&program, kind));
        for (method, efforts) in EFFORTS {
            let analysis = analysed(&program, DEFAULT_BUDGET, efforts);
            for id in program.ids() {
                let context = format!("{id:?} of seed {seed}, by {method}");
                let verdict = if truths[0][id.index()] { Verdict::Circular } else { Verdict::DeadlockFree };
                assert_eq!(analysis.verdict(id), verdict, "{context}");
                let awaits = reaches_cycle(&program, &analysis, id, CycleKind::Awaits);
                assert_eq!(awaits, truths[1][id.index()], "awaits in {context}");
                for cycle in analysis.cycles(id) {
                    assert_eq!(replay(&program, cycle), Ok(()), "{context}");
                    assert_eq!(cycle.further_in(&program), None, "{context}");
                }
            }
        }
        let without_choices = has_cycle(&without_choices(&program), CycleKind::Circularity);
        circular += truths[0].iter().filter(|&&is_circular| is_circular).count();
        narrowly_free += truths[0].iter().zip(without_choices).filter(|&(&is, seems)| seems && !is).count();
        all += program.id_count();
    }
    assert!(circular * 8 > all && narrowly_free * 8 > all, "{circular} and {narrowly_free} of {all}");
}

/// The program with `&` for every `+`.
fn without_choices(program: &Program) -> Program {
    let copy = |id| {
        let (function, mut builder): (&Function, _) = (&program[id], Builder::default());
        for &node in function.nodes() {
            match node {
                Node::Zero => builder.zero(),
                Node::Pair(pair) => builder.pair(pair),
                Node::Call(call) => builder.call(call.callee, function.arguments(call).iter().copied()),
                Node::All(count) | Node::Any(count) => builder.all(count as usize),
            }
        }
        builder.finish(function.arity(), function.name_count())
    };
    Program::new(program.ids().map(copy), None)
}
