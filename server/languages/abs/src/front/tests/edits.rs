//! After any edits, a program is as if it had just been opened.

use std::sync::Arc;

use lam_base::{FileId, Place, Span};
use lam_front::{Definitions, Files, FrontEnd, Lowering};
use lam_model::{AtomId, Node};

use super::mock::MockFiles;
use crate::core::{BodyId, Site, SiteId, Sources};
use crate::front::program::AbsProgram;

const PROGRAM: &str = "module Main;
import * from Bank;
def Int fee(Int sum) = sum + 1;
class Client(Account account) {
    Int paid = 0;
    Unit run() { Fut<Int> f = account!pay(fee(1), this); paid = f.get; }
}
class Clerk { uses Logging; }
{ Account account = new Account(); new Client(account); }
productline Line; features Slow; delta Wait when Slow; product P(Slow);
//- bank.abs
module Bank; export *;
import * from Log; export * from Log;
data Entry = Entry(Int sum, Account);
interface Account { Int pay(Int sum, Object payer); }
class Account implements Account {
    List<Entry> entries = Nil;
    Int pay(Int sum, Object payer) { entries = Cons(Entry(sum, this), entries); return 7; }
}
//- lib/log.abs
module Log; export *;
trait Logging = { Unit log() { suspend; } }
//- lib/wait.abs
delta Wait; uses Bank;
modifies class Account { modifies Int pay(Int sum, Object payer) { suspend; Int n = original(sum, payer); return n; } }
//- spare.abs
// Nothing imports this.
";

/// What a random edit inserts.
const PIECES: [&str; 22] = [
    "",
    " ",
    "\n",
    "{",
    "}",
    ";",
    "/*",
    "*/",
    "x",
    "cog ",
    " / sum",
    "Account",
    "suspend;",
    "module Log;",
    "module Bank;",
    "import * from Log;",
    "import * from ABS.DC;",
    "class Account {}",
    "interface Entry {}",
    "Unit extra() {}",
    "def Int fee() = 0;",
    "{ new Clerk(); }",
];

fn answers(program: &AbsProgram) -> String {
    let (core, model) = (&program.lowered.core, program.program());
    let headers: Vec<_> = (0..core.bodies.len()).map(|body| program.header(BodyId::new(body))).collect();
    let atoms = model.ids().flat_map(|id| {
        let origins = program.origins(id);
        let nodes = model[id].nodes().iter().enumerate();
        let atoms = nodes.filter(|(_, node)| matches!(node, Node::Pair(_) | Node::Call(_)));
        atoms.map(move |(atom, node)| (program.item_of(id), *node, origins.atom(AtomId::new(atom))))
    });
    let diagnostics: Vec<_> = program.errors().chain(program.warnings()).collect();
    format!("{:?} {core:?} {headers:?} {:?} {diagnostics:?}", program.files(), atoms.collect::<Vec<_>>())
}

fn random_edit(random: &mut fastrand::Rng, files: &MockFiles) -> (Place, String) {
    let file = FileId::new(random.usize(..files.files.len()));
    let text = files.text(file).contents().into_owned();
    // Most edits start between declarations or statements, where they can leave the text well formed.
    let ends: Vec<_> = text.match_indices([';', '{', '}']).map(|(at, _)| at + 1).chain([0]).collect();
    let start = if random.bool() { ends[random.usize(..ends.len())] } else { random.usize(..=text.len()) };
    let length = if random.usize(..3) == 0 { random.usize(..20) } else { 0 };
    (
        file.place(Span::new(start, text.len().min(start + length))),
        PIECES[random.usize(..PIECES.len())].to_owned(),
    )
}

#[test]
fn edits_give_what_opening_gives() {
    let (mut random, mut sound) = (fastrand::Rng::with_seed(13), 0);
    for round in 0..60 {
        let mut files = MockFiles::new(PROGRAM);
        files.options.extend((round % 2 == 0).then_some(("product", "P")));
        let (mut program, mut undo) = (files.open(), Vec::new());
        for _ in 0..10 {
            let (place, new) = match undo.pop_if(|_| random.bool()) {
                Some(edit) => edit,
                None => {
                    let (place, new) = random_edit(&mut random, &files);
                    let written = Span { end: place.span.start + new.len() as u32, ..place.span };
                    undo.push((
                        place.file.place(written),
                        files.text(place.file).slice(place.span).into_owned(),
                    ));
                    (place, new)
                }
            };
            files.edit(&mut program, place, &new);
            assert_eq!(answers(&program), answers(&files.open()), "{:#?}", files.files);
            sound += usize::from(!program.lowered.core.is_broken);
        }
    }
    assert!(sound > 100, "only {sound} of the programs had no error");
}

#[test]
fn an_edit_of_pure_code_lowers_one_class_and_infers_nothing() {
    let edits = [
        ("return 7", "return 8 * 9", 1),
        ("Int paid = 0;", "Int paid = 0; String note = toString(1);", 1),
        ("def Int fee", "// Why.\ndef Bool unused() = True;\ndef Int fee", 0),
        ("// Nothing", "class Elsewhere {} //", 0),
    ];
    for (old, new, classes) in edits {
        let mut files = MockFiles::new(&PROGRAM.replace("uses Logging;", ""));
        let mut program = files.open();
        let (before, looks) = (program.clone(), files.looks);
        program.take_changes();
        assert!(files.edit(&mut program, files.find(old), new) <= 3);
        let pairs = program.lowered.core.classes.iter().zip(&before.lowered.core.classes);
        assert_eq!(pairs.filter(|(new, old)| !Arc::ptr_eq(new, old)).count(), classes, "{new}");
        assert!(
            Arc::ptr_eq(&program.inferred, &before.inferred) && !program.take_changes().everything,
            "{new}"
        );
        assert_eq!(files.looks, looks);
    }
}

#[test]
fn a_function_that_starts_to_throw_changes_its_callers() {
    let mut files = MockFiles::new(PROGRAM);
    let mut program = files.open();
    program.take_changes();
    files.edit(&mut program, files.find("sum + 1"), "1 / sum");
    assert!(program.take_changes().everything);
}

#[test]
fn a_kept_class_may_have_asked_about_what_is_gone() {
    let gone = "interface A {} interface B {} interface I { Unit m(); } module N; module O;";
    let mut files =
        MockFiles::new(&format!("module M; {gone}\nclass C(M.I i) {{ Unit run() {{ i!m(); }} }}"));
    let mut program = files.open();
    files.edit(&mut program, files.find(gone), "");
    assert_eq!(answers(&program), answers(&files.open()));
}

#[test]
fn sites_follow_the_text_above_them() {
    let mut files = MockFiles::new(PROGRAM);
    let mut program = files.open();
    files.edit(&mut program, files.find("def Int fee"), "def Int one() = 1;\n\ndef Int fee");
    let get = Site { body: BodyId::new(0), id: SiteId::new(2) };
    assert_eq!(
        (program.place(get), program.text(get), program.line(get)),
        (files.find("f.get"), "f.get".to_owned(), 8)
    );
}

#[test]
fn the_outline_has_each_declarations_header() {
    let program =
        MockFiles::new("module M; [Far] class C(Int n)\n implements I { } def Int f(Int n) = n; {}").open();
    let signatures: Vec<_> = program.items().ids().map(|item| program.signature(item)).collect();
    assert_eq!(signatures, ["module M", "class C(Int n) implements I", "def Int f(Int n)", "main"]);
}
