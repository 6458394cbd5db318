//! The questions about changed copies, against brute force.

use lam_model::{AtomId, Builder, FunctionId, Node, Program};

use super::oracle::has_cycle;
use super::programs::{Mould, generators};
use super::replay::replay;
use crate::{CycleKind, DEFAULT_BUDGET, cycles_without, has_cycle_through};

fn atoms(program: &Program) -> Vec<(FunctionId, AtomId)> {
    let all =
        program.ids().flat_map(|id| (0..program[id].nodes().len()).map(move |at| (id, AtomId::new(at))));
    all.filter(|&(id, atom)| matches!(program[id].node(atom), Node::Pair(_) | Node::Call(_))).collect()
}

fn without(program: &Program, dropped: (FunctionId, AtomId)) -> Program {
    let copy = |id| {
        let (function, mut builder) = (&program[id], Builder::default());
        for (index, &node) in function.nodes().iter().enumerate() {
            match if (id, AtomId::new(index)) == dropped { Node::Zero } else { node } {
                Node::Zero => builder.zero(),
                Node::Pair(pair) => builder.pair(pair),
                Node::Call(call) => builder.call(call.callee, function.arguments(call).iter().copied()),
                Node::All(count) => builder.all(count as usize),
                Node::Any(count) => builder.any(count as usize),
            }
        }
        builder.finish(function.arity(), function.name_count())
    };
    Program::new(program.ids().map(copy), None)
}

fn cyclic(program: &Program) -> [Vec<bool>; 2] {
    [CycleKind::Circularity, CycleKind::Awaits].map(|kind| has_cycle(program, kind))
}

#[test]
fn an_atom_is_on_a_cycle_if_dropping_it_matters_and_on_none_if_there_is_none() {
    let (mut needed, mut beside_a_cycle) = (0, 0);
    for mut rng in generators(600) {
        let seed = rng.get_seed();
        let program = Mould::new(&mut rng, 3).program(&mut rng);
        let atom = rng.choice(atoms(&program)).unwrap();
        let (is_on_cycle, truths) = (has_cycle_through(&program, &[atom], DEFAULT_BUDGET), cyclic(&program));
        if truths != cyclic(&without(&program, atom)) {
            needed += 1;
            assert_eq!(is_on_cycle, Some(true), "seed {seed}");
        } else if truths.iter().flatten().all(|&is_cyclic| !is_cyclic) {
            assert_eq!(is_on_cycle, Some(false), "seed {seed}");
        } else {
            beside_a_cycle += usize::from(is_on_cycle == Some(false));
        }
    }
    assert!(needed > 30 && beside_a_cycle > 30, "{needed} and {beside_a_cycle}");
}

#[test]
fn a_cycle_without_an_atom_replays_in_the_whole_program() {
    let mut found = 0;
    for mut rng in generators(600) {
        let seed = rng.get_seed();
        let program = Mould::new(&mut rng, 3).program(&mut rng);
        let (id, atom) = rng.choice(atoms(&program)).unwrap();
        for cycle in cycles_without(&program, id, |other| other == atom, &mut 1000).unwrap() {
            found += 1;
            assert_eq!((cycle.function(), replay(&program, &cycle)), (id, Ok(())), "seed {seed}");
            let mut hops = cycle.steps.iter().flat_map(|step| cycle.route(step));
            assert!(
                hops.all(|(frame, other)| (cycle.frame(frame).function, other) != (id, atom)),
                "seed {seed}"
            );
        }
        assert_eq!(cycles_without(&program, id, |_| false, &mut 1), None);
    }
    assert!(found > 50, "{found}");
}
