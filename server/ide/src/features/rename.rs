//! Renaming, which must never change what the program means.

use lam_base::wording::shortened;
use lam_base::{Edit, Place, Point};
use lam_front::parsing::composed;
use lam_front::{ItemId, Occurrence, Symbol};

use super::mentions::mention_under;
use super::occurrences::{items_that_may_spell, occurrence_under, occurrences_like};
use super::rename_declared::{renamable, rename_declared};
use crate::Snapshot;

/// An error is the reason for refusing, in words for the user.
type Checked<T> = Result<T, String>;

const NOTHING: &str = "there is nothing to rename here";

/// The word that a rename would replace.
pub fn prepare_rename(snapshot: &Snapshot, cursor: Point) -> Checked<Place> {
    if let Some(scoping) = snapshot.front.scoping() {
        return renamable(snapshot, scoping, &mention_under(scoping, cursor).ok_or(NOTHING)?);
    }
    let (id, occurrence) = occurrence_under(snapshot, cursor).ok_or(NOTHING)?;
    renamed_part(snapshot, id, occurrence)
}

/// Where names span files, the snapshot must be one [with its relatives](Snapshot::with_relatives).
pub fn rename(snapshot: &Snapshot, cursor: Point, new: &str) -> Checked<Vec<Edit>> {
    if let Some(scoping) = snapshot.front.scoping() {
        let origin = mention_under(scoping, cursor).ok_or(NOTHING)?;
        return rename_declared(snapshot, scoping, &origin, &composed(new.trim()));
    }
    let (id, origin) = occurrence_under(snapshot, cursor).ok_or(NOTHING)?;
    let (place, typed) = (renamed_part(snapshot, id, origin)?, composed(new.trim()));
    let invalid = |rule| format!("`{}` is not a valid name: {rule}", shortened(&typed));
    let new = snapshot.front.checked_name(origin.symbol, &typed).map_err(invalid)?;
    if composed(&snapshot.slice(place)) == new {
        return Ok(Vec::new());
    }
    match origin.symbol {
        Symbol::Function(old) => check_function_is_free(snapshot, old, &new)?,
        Symbol::Name(old) => check_name_is_free(snapshot, id, old, &new)?,
        Symbol::MainBlock => return Err(NOTHING.to_owned()),
    }
    let edit =
        |(id, occurrence)| Ok(Edit { place: renamed_part(snapshot, id, occurrence)?, text: new.clone() });
    occurrences_like(snapshot, id, origin).into_iter().map(edit).collect()
}

fn renamed_part(snapshot: &Snapshot, id: ItemId, occurrence: Occurrence) -> Checked<Place> {
    Ok(snapshot.item(id).locate(snapshot.front.renamed_part(id, occurrence)?))
}

fn check_name_is_free(snapshot: &Snapshot, id: ItemId, old: &str, new: &str) -> Checked<()> {
    let other = snapshot.front.occurrences(id).into_iter().find(|other| other.symbol == Symbol::Name(new));
    let Some(other) = other else { return Ok(()) };
    let what = if other.in_header { "a parameter" } else { "a fresh name" };
    let [old, new] = [old, new].map(shortened);
    Err(format!("`{new}` is already {what} here: the rename would make `{old}` and `{new}` one name"))
}

fn check_function_is_free(snapshot: &Snapshot, old: &str, new: &str) -> Checked<()> {
    let (front, (new, is_main)) = (&snapshot.front, snapshot.front.renamed_function(old, new));
    let is_call =
        |other: &Occurrence| matches!(other.symbol, Symbol::Function(name) if front.called_name(name) == new);
    let reason = if is_main {
        "is kept for the start of the program"
    } else if front.lookup(&new).is_some() {
        "is already defined"
    } else if items_that_may_spell(snapshot, &new).any(|id| front.occurrences(id).iter().any(is_call)) {
        "is already called, though not defined: the rename would capture those calls"
    } else {
        return Ok(());
    };
    Err(format!("`{}` {reason}", shortened(&new)))
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::fixture::Fixture;

    const METHODS: &str = "\"C.m\": 'a[]('b) -> 'r { C!n: 'b[]() -> 'v.('a,'b); C!gone: 'a[ }\n\
                           \"C.n\": 'a[]() -> 'r { C.m: 'a[]('a) -> 'r }\n\"C.!init!\": 'a[]() -> 'r { 0 }\n\
                           \"Main.main\": 0";

    fn renamed(source: &str, new: &str) -> String {
        let fixture = Fixture::new(source);
        rename(&fixture.snapshot, fixture.cursor, new)
            .map_or_else(|reason| reason, |edits| fixture.edited(&edits))
    }

    fn check_refusals(cases: &[(&str, &str)], expected: Expect) {
        expected
            .assert_eq(&cases.iter().map(|(source, new)| renamed(source, new) + "\n").collect::<String>());
    }

    #[test]
    fn functions_and_names_are_renamed_apart() {
        assert_eq!(
            renamed("f$0(f) = f(f)\nf(x) = f(x\ng() = & f", "x"),
            "x(f) = x(f)\nx(x) = x(x\ng() = & x"
        );
        assert_eq!(renamed("f(f$0) = f(f)\ng(f) = (f, y)", "y"), "f(y) = f(y)\ng(f) = (f, y)");
        assert_eq!(renamed("f(x$0) = (x, x)", "x"), "f(x) = (x, x)");
    }

    #[test]
    fn a_method_keeps_its_class_and_the_way_it_is_called() {
        let expected = METHODS.replace("C!n", "C!run").replace("C.n", "C.run");
        assert_eq!(renamed(&METHODS.replace("C!n", "$0C!n"), "run"), expected);
        for new in ["to", "'to"] {
            assert_eq!(renamed(&METHODS.replacen("'b", "'b$0", 1), new), METHODS.replace("'b", "'to"));
        }
    }

    #[test]
    fn a_rename_that_would_change_the_program_is_refused() {
        let cases = [
            ("f(x$0) = (x, t)", "t"),
            ("f(x) = (x, t$0)", "x"),
            ("f(x$0) = 0", "1x"),
            ("f(x$0) = 0", ""),
            ("f$0() = 0\ng() = 0", "g"),
            ("f$0() = 0\nmain = (a, g(b)", "g"),
            ("f$0() = 0", "main"),
            ("main$0 = 0", "f"),
            ("f() = 0 // f$0", "g"),
        ];
        check_refusals(
            &cases,
            expect![[r#"
            `t` is already a fresh name here: the rename would make `x` and `t` one name
            `x` is already a parameter here: the rename would make `t` and `x` one name
            `1x` is not a valid name: one starts with a letter or `_`, and goes on with letters, digits, `_`, `.` and `'`
            `` is not a valid name: one starts with a letter or `_`, and goes on with letters, digits, `_`, `.` and `'`
            `g` is already defined
            `g` is already called, though not defined: the rename would capture those calls
            `main` is kept for the start of the program
            `main` cannot be renamed: the program starts there
            there is nothing to rename here
        "#]],
        );
    }

    #[test]
    fn so_is_one_in_contracts() {
        let at = |word: &str| METHODS.replacen(word, &format!("{word}$0"), 1);
        let [method, cog, constructor, main] = ["C.m", "'b", "C.!in", "Main.main"].map(at);
        let cases: [(&str, &str); 7] = [
            (&method, "n"),
            (&method, "gone"),
            (&method, "D.m"),
            (&cog, "v"),
            (&cog, "a b"),
            (&constructor, "make"),
            (&main, "start"),
        ];
        check_refusals(
            &cases,
            expect![[r#"
            `C.n` is already defined
            `C.gone` is already called, though not defined: the rename would capture those calls
            `D.m` is not a valid name: that of a method, without its class, is a letter or `_` and then letters, digits and `_`
            `'v` is already a fresh name here: the rename would make `'b` and `'v` one name
            `a b` is not a valid name: that of a cog is `'` and then letters, digits and `_`
            a constructor cannot be renamed: it is always `!init!`
            `Main.main` cannot be renamed: the program starts there
        "#]],
        );
    }
}
