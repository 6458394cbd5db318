//! A listing as `.lam` text that means the same.

use std::collections::BTreeSet;
use std::fmt;

use lam_syntax::lam::MAIN;
use lam_syntax::{Language, MAX_FILE_SIZE, MAX_NESTING, SourceFile, is_name};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{AtomId, Definition, Function, FunctionId, Listing, MAX_PARAMETERS, NameId, Node, Piece};

/// Longer text keeps one line for each definition, since laying it out would take many seconds.
const LONGEST_LAID_OUT: usize = 4 << 20;

/// The text would pass a limit of `.lam` files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unprintable {
    TooLong,
    TooManyParameters { function: String },
}

impl fmt::Display for Unprintable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TooLong => write!(out, "the result would be larger than {} MiB", MAX_FILE_SIZE >> 20),
            Self::TooManyParameters { function } => {
                write!(out, "`{function}` would need more than {MAX_PARAMETERS} parameters")
            }
        }
    }
}

impl Listing {
    /// The program, below the comment `heading`.
    pub fn print(&self, heading: &str) -> Result<String, Unprintable> {
        let mut namespace = Namespace::default();
        let main = namespace.claim(MAIN);
        let name = |id| if self.main == Some(id) { main.clone() } else { namespace.claim(&self[id].name) };
        let functions = self.ids().map(name).collect();
        let mut printer = Printer { functions, namespace, text: String::new(), length: 0 };
        if !heading.is_empty() {
            printer.comment(heading);
            printer.text.push('\n');
        }
        let mut ids: Vec<_> = self.ids().collect();
        ids.sort_by_key(|&id| self[id].position);
        ids.into_iter().try_for_each(|id| printer.definition(id, &self[id]))?;
        match printer.text.len() {
            length if length > MAX_FILE_SIZE => Err(Unprintable::TooLong),
            length if length > LONGEST_LAID_OUT => Ok(printer.text),
            _ => Ok(laid_out(printer.text)),
        }
    }
}

fn laid_out(text: String) -> String {
    let formatted = lam_syntax::format(&SourceFile::parse(&text, Language::Lam));
    formatted.ok().filter(|formatted| formatted.len() <= MAX_FILE_SIZE).unwrap_or(text)
}

/// Hands out names that are valid and differ from each other.
#[derive(Default)]
struct Namespace {
    taken: FxHashSet<String>,
    /// How many variants of each wish have been tried.
    tries: FxHashMap<String, usize>,
}

impl Namespace {
    /// The wish itself, and then `x'`, `x''`, `x_3` and so on.
    fn claim(&mut self, wish: &str) -> String {
        let mut stem: String = wish.chars().filter(|c| is_name(&format!("_{c}"))).collect();
        if !is_name(&stem) {
            stem.insert(0, '_');
        }
        let tries = self.tries.entry(stem.clone()).or_default();
        loop {
            let name =
                if *tries < 3 { stem.clone() + &"'".repeat(*tries) } else { format!("{stem}_{tries}") };
            *tries += 1;
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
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
struct Part {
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

    fn definition(&mut self, id: FunctionId, definition: &Definition) -> Result<(), Unprintable> {
        let (function, own) = (&definition.function, self.functions[id.index()].clone());
        let mut namespace = Namespace::default();
        let mut claim = |wish: &str| self.grow(wish.len()).map(|()| namespace.claim(wish));
        let names: Vec<_> = definition.names.iter().map(|wish| claim(wish)).collect::<Result<_, _>>()?;

        let uses = first_and_last_uses(function);
        let (mut part, mut outer, mut helpers) = (Part::default(), Vec::new(), Vec::new());
        let (mut depth, mut last) = (0, AtomId::default());
        for piece in function.infix() {
            depth += usize::from(piece == Piece::Open);
            // As seldom as can be, since each helper is a function more for the analysis to summarise.
            let is_cut = depth % MAX_NESTING == 0;
            depth -= usize::from(piece == Piece::Close);
            match piece {
                Piece::Atom(atom) => {
                    let used = names_of(function, atom);
                    part.text += &match function.node(atom) {
                        Node::Pair(pair) => {
                            self.applied("", &used, &names)? + if pair.awaits { "@" } else { "" }
                        }
                        Node::Call(call) => {
                            self.applied(&self.functions[call.callee.index()].clone(), &used, &names)?
                        }
                        _ => "0".to_owned(),
                    };
                    part.names.extend(used);
                    last = atom;
                }
                Piece::Open if is_cut => {
                    outer.push(std::mem::replace(&mut part, Part { after: last, ..Part::default() }))
                }
                Piece::Close if is_cut => {
                    let helper = std::mem::replace(&mut part, outer.pop().unwrap_or_default());
                    let is_shared = |name: &NameId| {
                        let (first_use, last_use) = uses[name.index()];
                        function.is_parameter(*name) || first_use <= helper.after || last_use > last
                    };
                    let shared: Vec<_> = helper.names.iter().copied().filter(is_shared).collect();
                    let name = self.namespace.claim(&format!("{own}.part{}", helpers.len() + 1));
                    let header = self.header(&name, &shared, &names)?;
                    helpers.push(format!("{header} = {}\n", helper.text));
                    part.text += &header;
                    part.names.extend(shared);
                }
                Piece::Open => part.text.push('('),
                Piece::Close => part.text.push(')'),
                Piece::And => part.text += " & ",
                Piece::Or => part.text += " + ",
            }
        }

        let parameters: Vec<_> = (0..function.arity()).map(NameId::new).collect();
        let header =
            if own == MAIN && parameters.is_empty() { own } else { self.header(&own, &parameters, &names)? };
        if let Some(comment) = &definition.comment {
            self.text.push('\n');
            self.comment(comment);
        }
        self.text += &format!("{header} = {}\n", part.text);
        self.text.extend(helpers.into_iter().rev());
        Ok(())
    }

    fn header(
        &mut self,
        function: &str,
        parameters: &[NameId],
        names: &[String],
    ) -> Result<String, Unprintable> {
        if parameters.len() > MAX_PARAMETERS {
            return Err(Unprintable::TooManyParameters { function: function.to_owned() });
        }
        self.applied(function, parameters, names)
    }

    fn applied(
        &mut self,
        function: &str,
        arguments: &[NameId],
        names: &[String],
    ) -> Result<String, Unprintable> {
        let arguments: Vec<_> = arguments.iter().map(|name| names[name.index()].as_str()).collect();
        self.grow(function.len() + arguments.iter().map(|name| name.len()).sum::<usize>())?;
        Ok(format!("{function}({})", arguments.join(", ")))
    }

    fn grow(&mut self, length: usize) -> Result<(), Unprintable> {
        self.length += length;
        if self.length > MAX_FILE_SIZE { Err(Unprintable::TooLong) } else { Ok(()) }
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

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;
    use crate::{Model, Pair, Rewriter};

    fn listing(text: &str) -> Listing {
        let file = SourceFile::parse(text, Language::Lam);
        let model = Model::new(&file);
        assert_eq!((file.errors().next(), model.problems(&file).next()), (None, None));
        Listing::new(&model, &file, &model.program().ids().collect::<Vec<_>>()).unwrap()
    }

    #[test]
    fn brackets_stay_only_where_they_matter() {
        let text = "// Waits.\nf(x) = (((x, y)@ + 0) & (f(y) & (y, x))) + (g() + f(x))\ng() = 0\nmain = f(a)";
        expect![[r#"
            // A heading.

            // Waits.
            f(x) = ((x, y)@ + 0) & f(y) & (y, x) + g() + f(x)
            g() = 0
            main = f(a)
        "#]]
        .assert_eq(&listing(text).print("A heading.").unwrap());
    }

    #[test]
    fn names_become_valid_and_distinct() {
        let mut listing = listing("f(a, b, c, d, e, f, g) = g()\ng() = h()\nh() = 0");
        listing.definitions[0].names = ["x", "x'", "x", "x", "1", "a b!", ""].map(Into::into).to_vec();
        for (definition, name) in listing.definitions.iter_mut().zip(["main", "C.!init!", "C.init"]) {
            definition.name = name.into();
        }
        expect![[r#"
            main'(x, x', x'', x_3, _1, ab, _) = C.init()
            C.init() = C.init'()
            C.init'() = 0
        "#]]
        .assert_eq(&listing.print("").unwrap());
    }

    /// `(n0, n1) & ((n1, n2) & (… + (n1, n0)) + (n0, n0))`, with brackets `depth` deep.
    fn nested(depth: usize) -> Listing {
        let pair = |from, to| Pair { from: NameId::new(from), to: NameId::new(to), awaits: false };
        let mut body = Rewriter::default();
        (0..=depth).for_each(|level| body.pair(pair(level, level + 1)));
        for level in (0..depth).rev() {
            body.pair(pair(level, 0));
            body.any(2);
            body.all(2);
        }
        let mut listing = listing("main = 0");
        listing.definitions[0].function = body.finish(0, depth + 2);
        listing.definitions[0].names = (0..depth + 2).map(|name| format!("n{name}").into()).collect();
        listing
    }

    #[test]
    fn a_body_is_cut_into_helpers_only_when_it_must_be() {
        assert_eq!(listing(&nested(MAX_NESTING - 1).print("").unwrap()).definitions.len(), 1);
        let text = nested(MAX_NESTING).print("").unwrap();
        assert_eq!(listing(&text).definitions.len(), 2);
        assert!(text.contains("\nmain.part1(n0, n499, n500) ="), "{text}");
        assert_eq!(listing(&nested(20_000).print("").unwrap()).definitions.len(), 41);
    }
}
