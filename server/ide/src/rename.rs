//! Renaming, which must never change what the program means.

use lam_syntax::lam::MAIN;
use lam_syntax::{ItemId, Language, Span, Token, TokenKind, composed, is_name, tokenize};

use crate::occurrences::{Occurrence, Symbol};
use crate::spelling::{entry_name, is_main_block, words};
use crate::wording::shortened;
use crate::{Document, Fix};

/// An error is the reason for refusing, in words for the user.
type Checked<T> = Result<T, String>;

impl Document {
    /// The word that a rename would replace. Of `Class.method`, that is the method.
    pub fn prepare_rename(&self, offset: u32) -> Checked<Span> {
        let (id, occurrence) = self.renamable(offset)?;
        Ok(self.renamed_part(id, occurrence))
    }

    pub fn rename(&self, offset: u32, new: &str) -> Checked<Vec<Fix>> {
        let (id, origin) = self.renamable(offset)?;
        let new = self.valid_name(origin.symbol, &composed(new.trim()))?;
        if composed(&self.text().slice(self.renamed_part(id, origin))) == new {
            return Ok(Vec::new());
        }
        match origin.symbol {
            Symbol::Function(old) => self.check_function_is_free(old, &new)?,
            Symbol::Name(old) => self.check_name_is_free(id, old, &new)?,
        }
        let edit = |(id, occurrence)| Fix { span: self.renamed_part(id, occurrence), text: new.clone() };
        Ok(self.occurrences_like(id, origin).into_iter().map(edit).collect())
    }

    fn renamable(&self, offset: u32) -> Checked<(ItemId, Occurrence<'_>)> {
        let (id, occurrence) = self.occurrence_under(offset).ok_or("there is nothing to rename here")?;
        let Symbol::Function(name) = occurrence.symbol else { return Ok((id, occurrence)) };
        let is_main = match self.language() {
            Language::Lam => name == MAIN,
            Language::Contracts => occurrence.in_header && is_main_block(&self.file[id]),
        };
        if is_main {
            Err(format!("`{name}` cannot be renamed: the program starts there"))
        } else if name.ends_with('!') {
            Err("a constructor cannot be renamed: it is always `!init!`".to_owned())
        } else {
            Ok((id, occurrence))
        }
    }

    fn renamed_part(&self, id: ItemId, Occurrence { symbol, span, .. }: Occurrence) -> Span {
        let is_method = self.language() == Language::Contracts && matches!(symbol, Symbol::Function(_));
        let method = is_method.then(|| words(&self.file[id], span).pop()).flatten();
        self.file.locate(id, method.unwrap_or(span))
    }

    fn valid_name(&self, symbol: Symbol, new: &str) -> Checked<String> {
        let is_one = |kind, text: &str| {
            tokenize(text, Language::Contracts).eq([Token { kind, span: Span::new(0, text.len()) }])
                && is_name(&format!("_{text}"))
        };
        let cog = format!("'{}", new.strip_prefix('\'').unwrap_or(new));
        let rule = match (self.language(), symbol) {
            (Language::Lam, _) if is_name(new) => return Ok(new.to_owned()),
            (Language::Lam, _) => {
                "one starts with a letter or `_`, and goes on with letters, digits, `_`, `.` and `'`"
            }
            (_, Symbol::Name(_)) if is_one(TokenKind::Variable, &cog) => return Ok(cog),
            (_, Symbol::Name(_)) => "that of a cog is `'` and then letters, digits and `_`",
            _ if is_one(TokenKind::Name, new) => return Ok(new.to_owned()),
            _ => "that of a method, without its class, is a letter or `_` and then letters, digits and `_`",
        };
        Err(format!("`{}` is not a valid name: {rule}", shortened(new)))
    }

    fn check_name_is_free(&self, id: ItemId, old: &str, new: &str) -> Checked<()> {
        let Some(other) = self.occurrences_in(id).into_iter().find(|other| other.symbol == Symbol::Name(new))
        else {
            return Ok(());
        };
        let what = if other.in_header { "a parameter" } else { "a fresh name" };
        let [old, new] = [old, new].map(shortened);
        Err(format!("`{new}` is already {what} here: the rename would make `{old}` and `{new}` one name"))
    }

    fn check_function_is_free(&self, old: &str, new: &str) -> Checked<()> {
        let is_lam = self.language() == Language::Lam;
        let whole = |spelt: &str| if is_lam { spelt.to_owned() } else { entry_name(spelt) };
        let new = match whole(old).rsplit_once('.') {
            Some((class, _)) if !is_lam => format!("{class}.{new}"),
            _ => new.to_owned(),
        };
        let is_call =
            |other: &Occurrence| matches!(other.symbol, Symbol::Function(name) if whole(name) == new);
        let is_main = if is_lam { new == MAIN } else { matches!(&*new, "Main.main" | "MAIN.main") };
        let reason = if is_main {
            "is kept for the start of the program"
        } else if self.model.lookup(&new).is_some() {
            "is already defined"
        } else if self.items_that_may_spell(&new).any(|id| self.occurrences_in(id).iter().any(is_call)) {
            "is already called, though not defined: the rename would capture those calls"
        } else {
            return Ok(());
        };
        Err(format!("`{}` {reason}", shortened(&new)))
    }
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use crate::fixture::Fixture;

    const METHODS: &str = "\"C.m\": 'a[]('b) -> 'r { C!n: 'b[]() -> 'v.('a,'b); C!gone: 'a[ }\n\
                           \"C.n\": 'a[]() -> 'r { C.m: 'a[]('a) -> 'r }\n\"C.!init!\": 'a[]() -> 'r { 0 }\n\
                           \"Main.main\": 0";

    fn renamed(source: &str, new: &str) -> String {
        let fixture = Fixture::new(source);
        fixture
            .document
            .rename(fixture.cursor, new)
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
