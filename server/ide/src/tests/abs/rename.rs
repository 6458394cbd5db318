use expect_test::{Expect, expect};

use super::{bank, program};
use crate::features::rename;
use crate::fixture::Fixture;

/// The lines that change, or the reason for refusing.
fn renamed(fixture: Fixture, new: &str) -> String {
    let fixture = fixture.with_relatives();
    let changed = |text: String| {
        text.lines().filter(|line| line.contains(new)).map(|line| format!("{line}\n")).collect()
    };
    rename(&fixture.snapshot, fixture.cursor, new)
        .map_or_else(|reason| reason + "\n", |edits| changed(fixture.edited(&edits)))
}

fn check(cases: &[(&str, &str)], expected: Expect) {
    expected.assert_eq(&cases.iter().map(|(source, new)| renamed(program(source), new)).collect::<String>());
}

#[test]
fn a_method_is_renamed_in_its_interface_its_classes_and_closed_programs() {
    expect![[r#"
        Unit send(Account target) { this.log(); }
        alice!send(bob);
        bob!send(alice);
        Unit send(Account target);
        Unit send(Account target) {
        Fut<Unit> paid = target!send(null);
        { List<Accounts.Account> all = Nil; foreach (one in all) { one.send(one); } }
    "#]]
    .assert_eq(&renamed(bank("alice!p$0ay"), "send"));
}

#[test]
fn a_list_keeps_the_name_that_a_class_shared_with_an_interface() {
    expect![[r#"
        export Account, Purse, Audited, Money, Cash, amount, double;
        class Purse(Int balance) implements Account {
        Account alice = new Purse(1);
        Account bob = new Accounts.Purse(2);
        import Accounts.Account, Accounts.Purse;
    "#]]
    .assert_eq(&renamed(bank("class Acc$0ount"), "Purse"));
}

#[test]
fn a_module_is_renamed_in_imports_and_qualifiers() {
    expect![[r#"
        import * from Bank.Core;
        Account bob = new Bank.Core.Account(2);
        module Bank.Core;
        import Bank.Core.Account;
        { List<Bank.Core.Account> all = Nil; foreach (one in all) { one.pay(one); } }
    "#]]
    .assert_eq(&renamed(bank("from Acc$0ounts"), "Bank.Core"));
    assert_eq!(
        renamed(bank("from Acc$0ounts"), "Unrelated"),
        "`Unrelated` is not a valid name: another module has it\n"
    );
}

#[test]
fn a_selector_is_renamed_in_each_constructor() {
    expect![[r#"
        export Account, Audited, Money, Cash, size, double;
        data Money = Cash(Int size) | Debt(Int size);
        def Int double(Money money) = case money { Cash(n) => 2 * n; _ => size(money); };
    "#]]
    .assert_eq(&renamed(bank("amo$0unt(money)"), "size"));
}

#[test]
fn a_name_may_hide_one_that_is_not_used_there() {
    check(
        &[
            ("class C(Int size) { Int m(Int n$0) { return n + this.size; } }", "size"),
            ("def Int f$0(Int x) = f(x);", "length"),
            ("{ { Int a$0 = 1; } Int other = 2; }", "other"),
            ("class C { Unit a(Int n$0) { } Unit b(Int n) { n = ; } }", "count"),
        ],
        expect![[r#"
            class C(Int size) { Int m(Int size) { return size + this.size; } }
            def Int length(Int x) = length(x);
            { { Int other = 1; } Int other = 2; }
            class C { Unit a(Int count) { } Unit b(Int n) { n = ; } }
        "#]],
    );
}

#[test]
fn a_rename_that_would_capture_or_clash_is_refused() {
    check(
        &[
            ("class C(Int size) { Int m(Int n$0) {\nreturn n + size; } }", "size"),
            ("class C(Int n$0) { Int m(Int size) {\nreturn n; } }", "size"),
            ("{ Int a$0 = 1;\nInt b = 2; }", "b"),
            ("{ Int b = 1;\nInt a$0 = 2; }", "b"),
            ("def Int f(Int a$0) = case 1 {\nb => 1; };", "b"),
            ("def Int f$0(Int x) = x;\ndef Int g() = length(Nil);", "length"),
            ("def Int f$0(Int x) = x;\ndef Int g() = missing(1);", "missing"),
            ("class A$0 { }\nclass B { }", "B"),
            ("interface I { Unit a$0(); } class C implements I { Unit a() { }\nUnit b() { } }", "b"),
            ("interface I { Unit a(); }\nclass C implements I { Unit b$0() { } }", "a"),
            ("trait T = { Unit a() { } }\nclass C { uses T; Unit b$0() { } }", "a"),
            ("data D$0 = D;\ndef A f<A>(A a, D d) = a;", "A"),
            (
                "export *; def Int f$0() = 1;\n//- /user.abs\nmodule U; import * from M;\ndef Int g() = f();",
                "g",
            ),
        ],
        expect![[r#"
            the rename would change what `size` means at line 3
            the rename would change what `n` means at line 3
            `b` is already declared at line 3
            the `a` at line 3 would clash with another `b`
            `b` is already declared at line 3
            the rename would change what `length` means at line 3
            the rename would change what `missing` means at line 3
            `B` is already declared at line 3
            `b` is already declared at line 3
            the `b` at line 3 would clash with another `a`
            `a` is already declared at line 2
            the rename would change what `D` means at line 3
            the rename would change what `f` means at user.abs:2
        "#]],
    );
}

#[test]
fn a_name_that_matters_in_itself_is_kept() {
    check(
        &[
            ("class C { Unit run$0() { } }", "go"),
            ("class C { Unit go$0() { } }", "run"),
            ("interface I { [HTTPCallable] Unit m(); } class C implements I { Unit m$0() { } }", "n"),
            ("interface I { [HTTPCallable] Unit m(Int a$0); }", "b"),
            ("def Int f$0() = builtin;", "g"),
            ("interface I$0 { }", "Object"),
            ("{ Int n = len$0gth(Nil); }", "size"),
            (
                "import * from ABS.DC; class C implements DeploymentComponent { Bool acq$0uire() { return True; } }",
                "take",
            ),
            ("{ Int n = miss$0ing; }", "found"),
            ("{ Int n$0 = 1;\nn = n +; }", "count"),
            ("{ Int n$0 = 1; }", "Count"),
            ("{ Int n$0 = 1; }", "switch"),
            ("class C$0 { }", "a.B"),
        ],
        expect![[r#"
            `run` cannot be renamed, because a method called `run` starts by itself
            `run` would change the meaning, because a method called `run` starts by itself
            `m` cannot be renamed, because HTTP requests call it by its name
            `a` cannot be renamed, because HTTP requests give their arguments by name
            `f` cannot be renamed, because a back end finds a builtin function by its name
            `Object` would change the meaning, because ABS gives that name a meaning of its own
            `length` cannot be renamed, because the library declares it
            `acquire` cannot be renamed, because the library's `DeploymentComponent` declares it
            `missing` cannot be renamed, because nothing declares it
            fix the syntax error at line 3 first: it hides what `n` means there
            `Count` is not a valid name: this one must start with a small letter, and go on with letters, digits and `_`
            `switch` is not a valid name: it is a keyword
            `a.B` is not a valid name: this one must start with a capital, and go on with letters, digits and `_`
        "#]],
    );
}
