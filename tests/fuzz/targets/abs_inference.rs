//! Any valid ABS program is inferred, its lam has the same verdict, and no run deadlocks if that is a proof.
//!
//! Mutated text seldom gets past the parser. So here each byte of the input is one choice in writing a program.
#![no_main]

use lam_base::Control;
use lam_ide::{LANGUAGES, ProgramVerdict, Snapshot, print_as_lam};

const CLASSES: usize = 2;
const METHODS: usize = 3;
const DEEPEST_BLOCK: usize = 3;

/// Every body has the variables `x`, `y`, `f`, `g` and `all`. Only a class has the last three objects and futures.
const OBJECTS: [&str; 8] = ["x", "y", "head(all)", "null", "x", "this", "fixed", "field"];
const FUTURES: [&str; 5] = ["f", "g", "head(list[f, g])", "stored", "destiny"];

struct Author<'a> {
    choices: std::slice::Iter<'a, u8>,
    is_in_class: bool,
}

impl Author<'_> {
    /// 0 once the input has run out.
    fn below(&mut self, count: usize) -> usize {
        self.choices.next().map_or(0, |&byte| usize::from(byte) % count)
    }

    fn object(&mut self) -> &'static str {
        OBJECTS[self.below(if self.is_in_class { 8 } else { 5 })]
    }

    fn future(&mut self) -> &'static str {
        FUTURES[self.below(if self.is_in_class { 5 } else { 3 })]
    }

    fn variable(&mut self, names: [&'static str; 3]) -> &'static str {
        names[self.below(if self.is_in_class { 3 } else { 2 })]
    }

    fn call(&mut self, sign: char) -> String {
        format!("{}{sign}m{}({}, {})", self.object(), self.below(METHODS), self.object(), self.future())
    }

    fn block(&mut self, depth: usize) -> String {
        (0..self.below(6)).map(|_| self.statement(depth) + "\n").collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        let (object, future) = (self.variable(["x", "y", "field"]), self.variable(["f", "g", "stored"]));
        match self.below(if depth < DEEPEST_BLOCK { 17 } else { 13 }) {
            0 | 1 => format!("{future} = {};", self.call('!')),
            2 => format!("{object} = {};", self.call('.')),
            3 => format!("{object} = await {};", self.call('!')),
            4 => format!("{object} = {}.get;", self.future()),
            5 => format!("await {}? & {}?;", self.future(), self.future()),
            6 => format!("{object} = new C{}({});", self.below(CLASSES), self.object()),
            7 => format!("{object} = new local C{}({});", self.below(CLASSES), self.object()),
            8 => format!("[HTTPName: \"it\"] {object} = new C{}({});", self.below(CLASSES), self.object()),
            9 => format!("{object} = {}; {future} = {};", self.object(), self.future()),
            10 => format!("all = Cons({}, all);", self.object()),
            11 => format!("throw Holding({});", self.object()),
            12 => "suspend;".to_owned(),
            13 => format!("if (x == y) {{ {} }} else {{ {} }}", self.block(depth + 1), self.block(depth + 1)),
            14 => format!("while (x != y) {{ {} }}", self.block(depth + 1)),
            15 => format!("foreach (each{depth} in all) {{ x = each{depth}; {} }}", self.block(depth + 1)),
            _ => {
                let [block, catch, finally] = [(); 3].map(|()| self.block(depth + 1));
                let pattern = format!("Holding(held{depth}) => {{ y = held{depth}; {catch} }}");
                format!("try {{ {block} }} catch {{ {pattern} }} finally {{ {finally} }}")
            }
        }
    }

    fn body(&mut self, declarations: &str) -> String {
        format!("{declarations} I y = x; Fut<I> g; List<I> all = list[x];\n{}", self.block(0))
    }

    fn class(&mut self, number: usize) -> String {
        let [init, recovery, run] = [(); 3].map(|()| self.body("I x = fixed; Fut<I> f;"));
        let method = |method| {
            format!("I m{method}(I x, Fut<I> f) {{ {} return {}; }}\n", self.body(""), self.object())
        };
        let methods: String = (0..METHODS).map(method).collect();
        format!(
            "class C{number}(I fixed) implements I {{ I field; Fut<I> stored;\n{{ {init} }}\n\
             recover {{ _ => {{ {recovery} }} }}\nUnit run() {{ {run} }}\n{methods}}}\n"
        )
    }
}

libfuzzer_sys::fuzz_target!(|choices: &[u8]| {
    let mut author = Author { choices: choices.iter(), is_in_class: false };
    let main = author.body("I x = new C0(null); Fut<I> f;");
    author.is_in_class = true;
    let classes: String = (0..CLASSES).map(|number| author.class(number)).collect();
    let methods: String = (0..METHODS).map(|method| format!("I m{method}(I x, Fut<I> f); ")).collect();
    let text = format!(
        "module M; exception Holding(I);\ninterface I {{ [HTTPCallable] {methods}}}\n{classes}{{ {main} }}"
    );

    let snapshot = Snapshot::of_text(&text, LANGUAGES.with_id("abs").unwrap());
    let verdict = lam_fuzz::report(&snapshot).verdict;
    assert_ne!(verdict, ProgramVerdict::Invalid, "{text}");
    let run = snapshot.front.explore(&[], 500 * lam_fuzz::BUDGET, &Control::default()).unwrap();
    assert!(verdict != ProgramVerdict::DeadlockFree || run.deadlocks.is_empty(), "{text}");
    if verdict != ProgramVerdict::Undecided {
        let lam = print_as_lam(&snapshot.front.lowered().unwrap()).unwrap();
        let of_lam = lam_fuzz::report(&Snapshot::of_text(&lam, LANGUAGES.with_id("lam").unwrap())).verdict;
        assert!(of_lam == verdict || of_lam == ProgramVerdict::Undecided, "{text}\n{lam}");
    }
});
