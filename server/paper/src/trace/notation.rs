//! The paper's notation, as far as plain text goes.

use lam_base::{Interrupt, Meter};
use lam_model::{AtomId, InfixPart, NameId, Node, Pair};
use rustc_hash::FxHashMap;

use crate::evaluation::Evaluation;
use crate::spellings::Spellings;
use crate::state::{InvocationId, State, StateLam};

#[derive(Default)]
pub(super) struct Notation {
    pub spellings: Spellings,
    pub shows_histories: bool,
    /// The history of the atoms in each evaluated body.
    histories: FxHashMap<InvocationId, String>,
}

impl Notation {
    /// Records the history and the spellings of an invocation that has just been evaluated, and returns
    /// its fresh names.
    pub(super) fn add(
        &mut self,
        evaluation: &Evaluation,
        id: InvocationId,
        meter: &mut Meter,
    ) -> Result<Vec<NameId>, Interrupt> {
        self.add_history(evaluation, id, meter)?;
        self.add_spellings(&evaluation.state, id, meter)
    }

    pub(super) fn add_spellings(
        &mut self,
        state: &State,
        id: InvocationId,
        meter: &mut Meter,
    ) -> Result<Vec<NameId>, Interrupt> {
        meter.spend(state.listing[state.function(id)].names.iter().map(|name| 32 + name.len()).sum())?;
        Ok(self.spellings.add(state, id))
    }

    /// Prepares to write atoms from the bodies of invocations that may have been skipped.
    pub(super) fn add_histories(
        &mut self,
        evaluation: &Evaluation,
        ids: impl IntoIterator<Item = InvocationId>,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        for id in ids {
            if self.shows_histories && !self.histories.contains_key(&id) {
                self.add_history(evaluation, id, meter)?;
            }
        }
        Ok(())
    }

    fn add_history(
        &mut self,
        evaluation: &Evaluation,
        id: InvocationId,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        let history = history(evaluation, id, evaluation.state.ancestors(id).count() - 1, meter)?;
        meter.spend(history.len())?;
        self.histories.insert(id, history);
        Ok(())
    }

    /// The history of the atoms in the body of an evaluated invocation.
    pub(super) fn history(&self, id: InvocationId) -> &str {
        &self.histories[&id]
    }

    pub(super) fn names(&self, names: impl IntoIterator<Item = NameId>) -> String {
        names.into_iter().map(|name| self.spellings.get(name)).collect::<Vec<_>>().join(", ")
    }

    pub(super) fn pair(&self, pair: Pair) -> String {
        format!("({}){}", self.names([pair.from, pair.to]), if pair.awaits { "@" } else { "" })
    }

    pub(super) fn invocation(&self, state: &State, id: InvocationId) -> String {
        let call = format!("{}({})", state.listing[state.function(id)].name, self.names(state.arguments(id)));
        self.labelled(state.caller(id).map_or(InvocationId::ROOT, |(caller, _)| caller), call)
    }

    /// An atom of the term that comes from the body of `origin`.
    pub(super) fn atom(&self, state: &State, term: &StateLam, atom: AtomId, origin: InvocationId) -> String {
        let text = match term.lam.node(atom) {
            Node::Pair(pair) => self.pair(pair),
            Node::Call(call) => {
                format!(
                    "{}({})",
                    state.listing[call.callee].name,
                    self.names(term.lam.arguments(call).iter().copied())
                )
            }
            _ => return "0".to_owned(),
        };
        self.labelled(origin, text)
    }

    fn labelled(&self, origin: InvocationId, atom: String) -> String {
        if self.shows_histories { format!("[{}]{atom}", self.history(origin)) } else { atom }
    }

    /// One word for each atom, with the operator before it and the brackets around it. `end` follows the last.
    pub(super) fn words(&self, state: &State, term: &StateLam, end: &str) -> impl Iterator<Item = String> {
        let (mut pieces, mut origins) = (term.lam.infix().peekable(), term.origins.iter());
        std::iter::from_fn(move || {
            let mut word = String::new();
            loop {
                match pieces.next()? {
                    InfixPart::And => word += "& ",
                    InfixPart::Or => word += "+ ",
                    InfixPart::Open => word += "(",
                    InfixPart::Close => word += ")",
                    InfixPart::Atom(atom) => {
                        let origin = origins.next().map_or(InvocationId::ROOT, |origin| origin.0);
                        word += &self.atom(state, term, atom, origin);
                    }
                }
                match pieces.peek() {
                    None => return Some(word + end),
                    Some(InfixPart::And | InfixPart::Or) => return Some(word),
                    Some(_) => {}
                }
            }
        })
    }
}

/// The last `length` functions on the way down to this one, with repeats as powers: `h² (f l)³ f`.
pub(super) fn history(
    evaluation: &Evaluation,
    id: InvocationId,
    length: usize,
    meter: &mut Meter,
) -> Result<String, Interrupt> {
    let state = &evaluation.state;
    let mut functions: Vec<_> = state.ancestors(id).take(length).map(|id| state.function(id)).collect();
    meter.spend(length)?;
    functions.reverse();
    let (mut parts, mut rest) = (Vec::new(), &functions[..]);
    while let Some(&first) = rest.first() {
        let round = &rest[..evaluation.recursions.round_length(first).unwrap_or(1).min(rest.len())];
        let count = rest.chunks(round.len()).take_while(|&chunk| chunk == round).count();
        let name = |&id| &*state.listing[id].name;
        parts.push(match (count, round.len()) {
            (1, _) => name(&first).to_owned(),
            (_, 1) => format!("{}{}", name(&first), superscript(count)),
            _ => format!("({}){}", round.iter().map(name).collect::<Vec<_>>().join(" "), superscript(count)),
        });
        rest = &rest[if count == 1 { 1 } else { count * round.len() }..];
    }
    Ok(if parts.is_empty() { "ε".to_owned() } else { parts.join(" ") })
}

/// Puts `operator` before each word but the first.
pub(super) fn joined(
    words: impl IntoIterator<Item = String>,
    operator: &str,
) -> impl Iterator<Item = String> {
    words
        .into_iter()
        .enumerate()
        .map(move |(index, word)| if index == 0 { word } else { format!("{operator} {word}") })
}

fn superscript(number: usize) -> String {
    in_digits(number, ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'])
}

pub(super) fn subscript(number: usize) -> String {
    in_digits(number, ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'])
}

fn in_digits(number: usize, digits: [char; 10]) -> String {
    number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}
