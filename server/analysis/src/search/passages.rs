//! The graph in which a leg is a plain path.
//!
//! A walk may not go on from the port at which it has arrived, and may have to pass a mark. So a
//! vertex here is a name, together with the port by which it was reached and whether a mark was passed.

use std::collections::BTreeMap;

use lam_model::NameId;

use super::branches::LOOKUP_COST;
use super::demand::Leg;
use super::offer::{Offer, Port, ports};
use crate::bounds::between;
use crate::graph::Edge;
use lam_base::{Interrupt, Meter};

/// An edge between vertices, with the index of its offer. One without an offer is always there.
/// It is marked if it relies on the offer's mark.
pub(super) type Passage = Edge<Option<u32>>;

/// Where walks arrive at a name through one port, and where they leave through it.
#[derive(Clone, Copy)]
struct Gate {
    arrival: usize,
    departure: usize,
}

/// The graph without regard to marks.
pub(super) struct Passages<'a> {
    offers: &'a [Offer],
    /// Proved offers share the gate that has no port.
    gates: BTreeMap<(NameId, Option<Port>), Gate>,
    /// The ends of each edge, and its offer.
    edges: Vec<(usize, usize, Option<u32>)>,
}

impl<'a> Passages<'a> {
    /// At a name with the gates 0, 1 and 2, the arrival at 1 leads to the departures 0 and 2.
    /// One chain of vertices carries arrivals to the later gates, and another to the earlier ones.
    /// That takes a few edges for each gate, and not one for each two of them.
    pub(super) fn new(offers: &'a [Offer], meter: &mut Meter) -> Result<Self, Interrupt> {
        meter.spend(16 * LOOKUP_COST * offers.len())?;
        let ends = |offer: &Offer| {
            let (from, to) = ports(offer).unzip();
            [(offer.from, from), (offer.to, to)]
        };
        let mut keys: Vec<_> = offers.iter().flat_map(ends).flat_map(|end| [end, (end.0, None)]).collect();
        keys.sort_unstable();
        keys.dedup();

        let (mut gates, mut edges, mut vertices) = (BTreeMap::new(), Vec::new(), 0..);
        let mut vertex = || vertices.next().unwrap_or_default();
        for keys in keys.chunk_by(|a, b| a.0 == b.0) {
            if let [only] = keys {
                let arrival = vertex();
                gates.insert(*only, Gate { arrival, departure: arrival });
                continue;
            }
            let mut row: Vec<_> =
                keys.iter().map(|_| Gate { arrival: vertex(), departure: vertex() }).collect();
            gates.extend(keys.iter().copied().zip(row.iter().copied()));
            edges.push((row[0].arrival, row[0].departure, None));
            for _ in 0..2 {
                let mut carried = row[0].arrival;
                for gate in &row[1..] {
                    let next = vertex();
                    edges.extend([
                        (carried, gate.departure, None),
                        (carried, next, None),
                        (gate.arrival, next, None),
                    ]);
                    carried = next;
                }
                row.reverse();
            }
        }
        for (index, [from, to]) in offers.iter().map(ends).enumerate() {
            edges.push((gates[&from].departure, gates[&to].arrival, Some(index as u32)));
        }
        Ok(Self { offers, gates, edges })
    }

    /// The first and the last vertex of a leg, and the passages that lie between them.
    /// An even vertex is reached while a mark is still owed, and the next odd one once it is not.
    pub(super) fn of_leg(
        &self,
        leg: Leg,
        meter: &mut Meter,
    ) -> Result<([NameId; 2], Vec<Passage>), Interrupt> {
        let (Some(from), Some(to)) = (self.gates.get(&(leg.from, None)), self.gates.get(&(leg.to, None)))
        else {
            return Ok(([NameId::new(0), NameId::new(1)], Vec::new()));
        };
        let vertex = |plain: usize, owes_mark: bool| NameId::new(2 * plain + usize::from(!owes_mark));
        let (first, last) = (vertex(from.arrival, leg.marked), vertex(to.departure, false));
        meter.spend(2 * LOOKUP_COST * self.edges.len())?;
        let mut passages = Vec::new();
        for &(from, to, origin) in &self.edges {
            let offer = origin.map(|index| &self.offers[index as usize]);
            let mut add = |owed_before, owed_after| {
                let (from, to) = (vertex(from, owed_before), vertex(to, owed_after));
                let (marked, length) = (owed_before != owed_after, offer.map_or(0, |offer| offer.length));
                passages.extend((from != last && to != first).then_some(Edge {
                    from,
                    to,
                    marked,
                    length,
                    origin,
                }));
            };
            add(false, false);
            if leg.marked && offer.is_some_and(|offer| offer.marked) {
                add(true, false);
            }
            // A folded call may have the path without the mark that its bound allows.
            if leg.marked && offer.is_none_or(|offer| !offer.marked || ports(offer).is_some()) {
                add(true, true);
            }
        }
        Ok(([first, last], between(&passages, |name| name == first, |name| name == last, meter)?))
    }
}
