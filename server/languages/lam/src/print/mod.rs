//! A listing as `.lam` text that means the same.

mod namespace;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use lam_base::MAX_FILE_SIZE;
use lam_front::layout::lay_out;
use lam_front::parsing::{MAX_NESTING, SourceFile};
use lam_front::{Printable, Refusal};
use lam_model::{AtomId, Function, FunctionId, InfixPart, ListedFunction, MAX_PARAMETERS, NameId, Node};

use self::namespace::Namespace;
use crate::format::LAYOUT;
use crate::syntax::{MAIN, SYNTAX};

/// Longer text keeps one line for each definition, since laying it out would take many seconds.
const LONGEST_LAID_OUT: usize = 4 << 20;

/// Refuses if the text would pass a limit of `.lam` files.
pub fn print(Printable { listing, heading }: &Printable) -> Result<String, Refusal> {
    let mut namespace = Namespace::default();
    let main = namespace.claim(MAIN);
    let name = |id| if listing.main == Some(id) { main.clone() } else { namespace.claim(&listing[id].name) };
    let functions = listing.ids().map(name).collect();
    let mut printer = Printer { functions, namespace, text: String::new(), length: 0 };
    if !heading.is_empty() {
        printer.comment(heading);
        printer.text.push('\n');
    }
    let mut ids: Vec<_> = listing.ids().collect();
    ids.sort_by_key(|&id| listing[id].position);
    ids.into_iter().try_for_each(|id| printer.definition(id, &listing[id]))?;
    match printer.text.len() {
        length if length > MAX_FILE_SIZE => Err(too_long()),
        length if length > LONGEST_LAID_OUT => Ok(printer.text),
        _ => Ok(laid_out(printer.text)),
    }
}

fn laid_out(text: String) -> String {
    let formatted = lay_out(&SourceFile::parse(&text, &SYNTAX), &LAYOUT);
    formatted.ok().filter(|formatted| formatted.len() <= MAX_FILE_SIZE).unwrap_or(text)
}

fn too_long() -> Refusal {
    Refusal::Limit(format!(
        "cannot print the program: the result would be larger than {} MiB",
        MAX_FILE_SIZE >> 20
    ))
}

struct Printer {
    /// By function.
    functions: Vec<String>,
    namespace: Namespace,
    text: String,
    /// Of the names and atoms spelt so far, wherever they are kept.
    length: usize,
}

/// A body, or a helper's part of it, that is being written.
#[derive(Default)]
struct Draft {
    text: String,
    names: BTreeSet<NameId>,
    /// The last atom before it.
    after: AtomId,
}

impl Printer {
    fn comment(&mut self, comment: &str) {
        comment
            .split(['\n', '\r'])
            .for_each(|line| self.text += &(format!("// {line}").trim_end().to_owned() + "\n"));
    }

    fn definition(&mut self, id: FunctionId, definition: &ListedFunction) -> Result<(), Refusal> {
        let (function, own) = (&definition.function, self.functions[id.index()].clone());
        let mut namespace = Namespace::default();
        let mut claim = |wanted: &str| self.grow(wanted.len()).map(|()| namespace.claim(wanted));
        let names: Vec<_> = definition.names.iter().map(|wanted| claim(wanted)).collect::<Result<_, _>>()?;

        let uses = first_and_last_uses(function);
        let (mut draft, mut outer, mut helpers) = (Draft::default(), Vec::new(), Vec::new());
        let (mut depth, mut last) = (0, AtomId::default());
        for next in function.infix() {
            depth += usize::from(next == InfixPart::Open);
            // As seldom as can be, since each helper is a function more for the analysis to summarise.
            let is_cut = depth % MAX_NESTING == 0;
            depth -= usize::from(next == InfixPart::Close);
            match next {
                InfixPart::Atom(atom) => {
                    let used = names_of(function, atom);
                    draft.text += &match function.node(atom) {
                        Node::Pair(pair) => {
                            self.applied("", &used, &names)? + if pair.awaits { "@" } else { "" }
                        }
                        Node::Call(call) => {
                            self.applied(&self.functions[call.callee.index()].clone(), &used, &names)?
                        }
                        _ => "0".to_owned(),
                    };
                    draft.names.extend(used);
                    last = atom;
                }
                InfixPart::Open if is_cut => {
                    outer.push(std::mem::replace(&mut draft, Draft { after: last, ..Draft::default() }))
                }
                InfixPart::Close if is_cut => {
                    let helper = std::mem::replace(&mut draft, outer.pop().unwrap_or_default());
                    let is_shared = |name: &NameId| {
                        let (first_use, last_use) = uses[name.index()];
                        function.is_parameter(*name) || first_use <= helper.after || last_use > last
                    };
                    let shared: Vec<_> = helper.names.iter().copied().filter(is_shared).collect();
                    let name = self.namespace.claim(&format!("{own}.part{}", helpers.len() + 1));
                    let header = self.header(&name, &shared, &names)?;
                    helpers.push(format!("{header} = {}\n", helper.text));
                    draft.text += &header;
                    draft.names.extend(shared);
                }
                InfixPart::Open => draft.text.push('('),
                InfixPart::Close => draft.text.push(')'),
                InfixPart::And => draft.text += " & ",
                InfixPart::Or => draft.text += " + ",
            }
        }

        let parameters: Vec<_> = (0..function.arity()).map(NameId::new).collect();
        let header =
            if own == MAIN && parameters.is_empty() { own } else { self.header(&own, &parameters, &names)? };
        if let Some(comment) = &definition.comment {
            self.text.push('\n');
            self.comment(comment);
        }
        self.text += &format!("{header} = {}\n", draft.text);
        self.text.extend(helpers.into_iter().rev());
        Ok(())
    }

    fn header(&mut self, function: &str, parameters: &[NameId], names: &[String]) -> Result<String, Refusal> {
        if parameters.len() > MAX_PARAMETERS {
            return Err(Refusal::Limit(format!(
                "cannot print the program: `{function}` would need more than {MAX_PARAMETERS} parameters"
            )));
        }
        self.applied(function, parameters, names)
    }

    fn applied(&mut self, function: &str, arguments: &[NameId], names: &[String]) -> Result<String, Refusal> {
        let arguments: Vec<_> = arguments.iter().map(|name| names[name.index()].as_str()).collect();
        self.grow(function.len() + arguments.iter().map(|name| name.len()).sum::<usize>())?;
        Ok(format!("{function}({})", arguments.join(", ")))
    }

    fn grow(&mut self, length: usize) -> Result<(), Refusal> {
        self.length += length;
        if self.length > MAX_FILE_SIZE { Err(too_long()) } else { Ok(()) }
    }
}

fn names_of(function: &Function, atom: AtomId) -> Vec<NameId> {
    match function.node(atom) {
        Node::Pair(pair) => vec![pair.from, pair.to],
        Node::Call(call) => function.arguments(call).to_vec(),
        _ => Vec::new(),
    }
}

/// By name.
fn first_and_last_uses(function: &Function) -> Vec<(AtomId, AtomId)> {
    let mut uses = vec![(AtomId::new(function.nodes().len()), AtomId::default()); function.name_count()];
    for atom in (0..function.nodes().len()).map(AtomId::new) {
        for name in names_of(function, atom) {
            uses[name.index()] = (uses[name.index()].0.min(atom), atom);
        }
    }
    uses
}
