//! Small random programs. A method calls only those with higher numbers, so only a loop can go on for ever.

use fastrand::Rng;

const METHODS: usize = 4;

struct Generator {
    dice: Rng,
    /// The method that is being written, and the variables in its scope.
    level: usize,
    objects: Vec<String>,
    futures: Vec<String>,
    names: usize,
    depth: usize,
}

pub(super) fn program(seed: u64, may_loop: bool) -> String {
    let mut it = Generator {
        dice: Rng::with_seed(seed),
        level: 0,
        objects: Vec::new(),
        futures: Vec::new(),
        names: 0,
        depth: 0,
    };
    let header = |number| format!("Node m{number}(Node p, Fut<Node> given)");
    let mut text = "module Random; exception Oops;\ninterface Node {".to_owned();
    text.extend((1..=METHODS).map(|number| format!(" {};", header(number))));
    text +=
        " }\nclass Node(Node first) implements Node {\n  Node peer = first; Fut<Node> kept; Int count = 0;\n";
    text += it.one_of(&["", "", "  { peer = this; }\n", "  { if (first != null) first.m4(this, null); }\n"]);
    text += it.one_of(&["", "", "  recover { Oops => count = 1; }\n"]);
    for number in 1..=METHODS {
        it.level = number;
        it.objects = ["p", "p", "this", "peer"].map(String::from).into();
        it.futures = if it.dice.u8(..4) == 0 { vec!["given".into(), "kept".into()] } else { Vec::new() };
        text += &format!("  {} {{ {} return {}; }}\n", header(number), it.block(3), it.object());
    }
    (it.level, it.objects, it.futures) = (0, ["a", "b", "c"].map(String::from).into(), Vec::new());
    let placement = it.one_of(&["", "", "local "]);
    text +=
        &format!("}}\n{{ Node a = new Node(null); Node b = new Node(a); Node c = new {placement}Node(b);\n");
    text += &format!("  {}; {}\n", it.call('!'), it.block(3));
    if may_loop {
        let condition = it.one_of(&["True", "random(2) == 0"]);
        text += &format!(
            "  while ({condition}) {}\n",
            if it.dice.bool() { "skip;".to_owned() } else { format!("await {};", it.call('!')) }
        );
    }
    text + "}\n"
}

impl Generator {
    fn one_of(&mut self, options: &[&'static str]) -> &'static str {
        self.dice.choice(options).unwrap()
    }

    fn object(&mut self) -> String {
        self.dice.choice(&self.objects).unwrap().clone()
    }

    fn call(&mut self, mode: char) -> String {
        let future = self.dice.choice(&self.futures).map_or("null".to_owned(), String::clone);
        let method = self.dice.usize(self.level + 1..=METHODS.min(self.level + 2));
        format!("{}{mode}m{method}({}, {future})", self.object(), self.object())
    }

    fn declare(&mut self, is_future: bool, value: &str) -> String {
        self.names += 1;
        let (list, ty) =
            if is_future { (&mut self.futures, "Fut<Node>") } else { (&mut self.objects, "Node") };
        list.push(format!("v{}", self.names));
        format!("{ty} v{} = {value};", self.names)
    }

    fn block(&mut self, most: usize) -> String {
        self.depth += 1;
        let count = if self.depth > 3 { 0 } else { self.dice.usize(most / 2..=most) };
        let statements: Vec<_> = (0..count).map(|_| self.statement()).collect();
        self.depth -= 1;
        statements.join(" ")
    }

    fn nested(&mut self) -> String {
        let (objects, futures) = (self.objects.len(), self.futures.len());
        let block = self.block(2);
        self.objects.truncate(objects);
        self.futures.truncate(futures);
        format!("{{ {block} }}")
    }

    fn statement(&mut self) -> String {
        let (can_call, has_fields) = (self.level < METHODS, self.level > 0);
        let future = self.dice.choice(&self.futures).cloned();
        match (self.dice.u8(..24), future) {
            (0..=4, _) if can_call => {
                let call = self.call('!');
                let start = self.declare(true, &call);
                let wait = self.one_of(&["", "", "$.get;", "$.get;", "await $?;"]);
                format!("{start} {} {}", self.block(1), wait.replace('$', start.split(' ').nth(1).unwrap()))
            }
            (5 | 6, _) if can_call => {
                let call =
                    if self.dice.bool() { self.call('.') } else { format!("await {}", self.call('!')) };
                self.declare(false, &call)
            }
            (7..=10, Some(future)) => self.declare(false, &format!("{future}.get")),
            (11..=13, Some(future)) => format!("await {future}?;"),
            (14, Some(future)) if has_fields => format!("kept = {future};"),
            (15, _) if has_fields => format!("peer = {};", self.object()),
            (16, _) if has_fields => "count = (count + 1) % 3;".to_owned(),
            (17, _) if has_fields => self
                .one_of(&["await count > 0;", "await count == 0;", "if (count == 1) throw Oops;"])
                .to_owned(),
            (18, _) if can_call => {
                let creation = format!("new {}Node({})", self.one_of(&["", "local "]), self.object());
                self.declare(false, &creation)
            }
            (19, _) => {
                self.one_of(&["suspend;", "suspend;", "await duration(1);", "duration(2);"]).to_owned()
            }
            (20, _) if has_fields => format!("if (count == 0) {} else {}", self.nested(), self.nested()),
            (21, _) => format!("if (random(2) == 0) {}", self.nested()),
            (22, _) => format!("try {} catch _ => {}", self.nested(), self.nested()),
            (23, _) if can_call => format!(
                "foreach (each in list[{}, {}]) each!m{METHODS}(each, null);",
                self.object(),
                self.object()
            ),
            _ => self.statement(),
        }
    }
}
