//! Tarjan's algorithm, without recursion, for graphs of calls and of names alike.

const UNSEEN: u32 = u32::MAX;
const FINISHED: u32 = u32::MAX - 1;

/// Calls `found` with each strongly connected component, after all those that it reaches.
pub fn strongly_connected<Successors: Iterator<Item = usize>>(
    count: usize,
    successors: impl Fn(usize) -> Successors,
    mut found: impl FnMut(&[usize]),
) {
    // A vertex's place on the stack serves as its number.
    let mut places = vec![UNSEEN; count];
    let mut stack = Vec::new();
    let mut path = Vec::new();
    for root in 0..count {
        let mut entered = (places[root] == UNSEEN).then_some(root);
        loop {
            if let Some(vertex) = entered.take() {
                places[vertex] = stack.len() as u32;
                path.push((vertex, places[vertex], successors(vertex)));
                stack.push(vertex);
            }
            let Some((vertex, lowest, rest)) = path.last_mut() else { break };
            match rest.next() {
                Some(next) if places[next] == UNSEEN => entered = Some(next),
                Some(next) => *lowest = places[next].min(*lowest),
                None => {
                    let (place, lowest) = (places[*vertex], *lowest);
                    path.pop();
                    if lowest == place {
                        found(&stack[place as usize..]);
                        stack.drain(place as usize..).for_each(|member| places[member] = FINISHED);
                    } else if let Some((_, above, _)) = path.last_mut() {
                        *above = lowest.min(*above);
                    }
                }
            }
        }
    }
}
