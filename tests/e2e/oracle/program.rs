//! A reader for valid `.lam` programs with `//` comments.

use std::collections::{BTreeMap, BTreeSet};

/// A line and a column, both from 1.
pub(super) type Place = (usize, usize);

/// The branch that must be taken at each `+` around an atom. A `+` is known by where its first term starts.
pub(super) type Branches = Vec<(Place, usize)>;

pub(super) enum Kind {
    Get,
    Await,
    Call(String),
}

/// A pair or a call.
pub(super) struct Atom {
    pub(super) kind: Kind,
    pub(super) names: Vec<String>,
    pub(super) start: Place,
    pub(super) end: Place,
    pub(super) branches: Branches,
}

pub(super) struct Definition {
    pub(super) parameters: Vec<String>,
    pub(super) atoms: Vec<Atom>,
}

pub(crate) struct Program {
    pub(super) definitions: BTreeMap<String, Definition>,
}

impl Program {
    pub(crate) fn parse(text: &str) -> Self {
        let mut reader = Reader { tokens: tokens(text), next: 0, atoms: Vec::new() };
        let mut definitions = BTreeMap::new();
        while reader.next < reader.tokens.len() {
            let name = reader.word();
            let parameters = if reader.peek(0) == "(" { reader.names() } else { Vec::new() };
            assert_eq!(reader.word(), "=");
            reader.term();
            definitions.insert(name, Definition { parameters, atoms: std::mem::take(&mut reader.atoms) });
        }
        Self { definitions }
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.definitions.keys().map(String::as_str)
    }

    pub(super) fn has_main(&self) -> bool {
        self.definitions.contains_key("main")
    }

    fn callees(&self, name: &str) -> impl Iterator<Item = &str> {
        self.definitions[name].atoms.iter().filter_map(|atom| match &atom.kind {
            Kind::Call(callee) => Some(callee.as_str()),
            _ => None,
        })
    }

    /// A function and all that it may call, directly or not.
    pub(crate) fn reachable<'a>(&'a self, name: &'a str) -> BTreeSet<&'a str> {
        let mut found = BTreeSet::new();
        let mut pending = vec![name];
        while let Some(next) = pending.pop() {
            if found.insert(next) {
                pending.extend(self.callees(next));
            }
        }
        found
    }

    pub(super) fn recursion(&self, name: &str) -> &'static str {
        let mut component = self.reachable(name);
        component.retain(|other| self.reachable(other).contains(name));
        let calls_back =
            |member: &str| self.callees(member).filter(|callee| component.contains(callee)).count();
        if calls_back(name) == 0 {
            "none"
        } else if component.iter().all(|member| calls_back(member) == 1) {
            "linear"
        } else {
            "nonlinear"
        }
    }
}

fn tokens(text: &str) -> Vec<(String, Place)> {
    let in_name = |c: &char| c.is_alphanumeric() || "_.'′".contains(*c);
    let mut tokens = Vec::new();
    for (row, line) in text.lines().enumerate() {
        let mut characters = line.split("//").next().unwrap().chars().enumerate().peekable();
        while let Some((column, first)) = characters.next() {
            let mut token = first.to_string();
            while let Some((_, next)) = characters.next_if(|(_, next)| in_name(&first) && in_name(next)) {
                token.push(next);
            }
            if !first.is_whitespace() {
                tokens.push((token, (row + 1, column + 1)));
            }
        }
    }
    tokens
}

struct Reader {
    tokens: Vec<(String, Place)>,
    next: usize,
    atoms: Vec<Atom>,
}

impl Reader {
    fn peek(&self, ahead: usize) -> &str {
        self.tokens.get(self.next + ahead).map_or("", |(token, _)| token)
    }

    fn word(&mut self) -> String {
        self.next += 1;
        self.tokens[self.next - 1].0.clone()
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.peek(0) == token;
        self.next += usize::from(found);
        found
    }

    fn names(&mut self) -> Vec<String> {
        assert_eq!(self.word(), "(");
        let mut names = Vec::new();
        while !self.eat(")") {
            names.push(self.word());
            self.eat(",");
        }
        names
    }

    fn term(&mut self) {
        let sum = self.tokens[self.next].1;
        for branch in 0.. {
            let first = self.atoms.len();
            self.atom();
            while self.eat("&") {
                self.atom();
            }
            self.atoms[first..].iter_mut().for_each(|atom| atom.branches.push((sum, branch)));
            // DF4ABS tools write `;` for `+`.
            if !self.eat("+") && !self.eat(";") {
                break;
            }
        }
    }

    fn atom(&mut self) {
        let start = self.tokens[self.next].1;
        let (kind, names) = if self.eat("0") {
            return;
        } else if self.peek(0) != "(" {
            (Kind::Call(self.word()), self.names())
        } else if self.peek(2) == "," {
            let names = self.names();
            (if self.eat("@") { Kind::Await } else { Kind::Get }, names)
        } else {
            self.eat("(");
            self.term();
            assert_eq!(self.word(), ")");
            return;
        };
        let (line, column) = self.tokens[self.next - 1].1;
        self.atoms.push(Atom { kind, names, start, end: (line, column + 1), branches: Vec::new() });
    }
}
