use expect_test::{Expect, expect};

use super::{bank, program};
use crate::features::*;
use crate::fixture::Fixture;

fn check_references(fixture: Fixture, expected: Expect) {
    let fixture = fixture.with_relatives();
    let label = |is_declaration| if is_declaration { "declaration" } else { "" }.to_owned();
    let found = references(&fixture.snapshot, fixture.cursor).into_iter();
    expected.assert_eq(&fixture.draw(found.map(|found| (found.place, label(found.is_declaration)))));
}

#[test]
fn each_kind_of_name_leads_to_its_declaration() {
    let marks = [
        "from Acc$0ounts",
        "Acc$0ounts.Account(2)",
        "Acc$0ount alice",
        "new Acc$0ount(1)",
        "alice!p$0ay",
        "this.l$0og",
        "pay(b$0ob)",
        "this.bal$0ance",
        "- dou$0ble",
        "double(Ca$0sh",
        "amo$0unt(money)",
        "2 * n$0",
        "one.p$0ay",
    ];
    let link = |marked: &str| {
        let fixture = bank(marked);
        let link = definition(&fixture.snapshot, fixture.cursor).unwrap();
        fixture.draw([(link.name, marked.to_owned())])
    };
    expect![[r#"
        //- /lib/accounts.abs
        module Accounts;
               ^^^^^^^^ from Acc$0ounts
        //- /lib/accounts.abs
        module Accounts;
               ^^^^^^^^ Acc$0ounts.Account(2)
        //- /lib/accounts.abs
        interface Account {
                  ^^^^^^^ Acc$0ount alice
        //- /lib/accounts.abs
        class Account(Int balance) implements Account {
              ^^^^^^^ new Acc$0ount(1)
        //- /lib/accounts.abs
        Unit pay(Account target);
             ^^^ alice!p$0ay
        //- /main.abs
        Unit log() { }
             ^^^ this.l$0og
        //- /main.abs
        Account bob = new Accounts.Account(2);
                ^^^ pay(b$0ob)
        class Account(Int balance) implements Account {
                          ^^^^^^^ this.bal$0ance
        def Int double(Money money) = case money { Cash(n) => 2 * n; _ => amount(money); };
                ^^^^^^ - dou$0ble
        data Money = Cash(Int amount) | Debt(Int amount);
                     ^^^^ double(Ca$0sh
        data Money = Cash(Int amount) | Debt(Int amount);
                              ^^^^^^ amo$0unt(money)
        def Int double(Money money) = case money { Cash(n) => 2 * n; _ => amount(money); };
                                                        ^ 2 * n$0
        //- /lib/accounts.abs
        Unit pay(Account target);
             ^^^ one.p$0ay
    "#]]
    .assert_eq(&marks.map(link).concat());
    let fixture = bank("Li$0st<");
    assert_eq!(definition(&fixture.snapshot, fixture.cursor), None);
}

#[test]
fn a_method_is_found_in_every_file_that_shares_its_interface() {
    check_references(
        bank("target!p$0ay"),
        expect![[r#"
        Unit pay(Account target);
             ^^^ declaration
        Unit pay(Account target) {
             ^^^ declaration
        Fut<Unit> paid = target!pay(null);
                                ^^^
        //- /main.abs
        Unit pay(Account target) { this.log(); }
             ^^^ declaration
        alice!pay(bob);
              ^^^
        bob!pay(alice);
            ^^^
        //- /other.abs
        { List<Accounts.Account> all = Nil; foreach (one in all) { one.pay(one); } }
                                                                       ^^^
    "#]],
    );
}

#[test]
fn a_class_and_an_interface_of_one_name_stay_apart() {
    check_references(
        bank("new Acc$0ount(1)"),
        expect![[r#"
        //- /main.abs
        Account alice = new Account(1);
                            ^^^^^^^
        Account bob = new Accounts.Account(2);
                                   ^^^^^^^
        //- /other.abs
        import Accounts.Account;
                        ^^^^^^^
        //- /lib/accounts.abs
        export Account, Audited, Money, Cash, amount, double;
               ^^^^^^^
        class Account(Int balance) implements Account {
              ^^^^^^^ declaration
    "#]],
    );
}

#[test]
fn a_variable_is_bound_by_the_nearest_declaration() {
    let source = "class C(Int x$0) {
        Int a(Int x) { return x + this.x; }
        Int b() { Int y = let Int x = x in x; { Int x = x; } return case y { x => 1; Pair(z, _) => z; }; }
        }";
    check_references(
        program(source),
        expect![[r#"
        class C(Int x) {
                    ^ declaration
        Int a(Int x) { return x + this.x; }
                                       ^
        Int b() { Int y = let Int x = x in x; { Int x = x; } return case y { x => 1; Pair(z, _) => z; }; }
                                      ^
                                                        ^
                                                                             ^
    "#]],
    );
}

#[test]
fn the_type_of_a_receiver_is_followed_through_data() {
    let source = "interface A { Unit go$0(); } interface B { Unit go(); }
        type Table = Map<B, List<A>>; data Box<T> = Box(T inside);
        { Table table = map[]; Box<B> box = Nothing;
        head(lookupUnsafe(table, null))!go(); inside(box)!go(); (null as A)!go();
        switch (Pair(box, values(table))) { Pair(Box(b), Cons(Cons(a, _), _)) => { a!go(); b!go(); } } }";
    check_references(
        program(source),
        expect![[r#"
        interface A { Unit go(); } interface B { Unit go(); }
                           ^^ declaration
        head(lookupUnsafe(table, null))!go(); inside(box)!go(); (null as A)!go();
                                        ^^
                                                                            ^^
        switch (Pair(box, values(table))) { Pair(Box(b), Cons(Cons(a, _), _)) => { a!go(); b!go(); } } }
                                                                                     ^^
    "#]],
    );
}

#[test]
fn traits_and_deltas_share_the_members_of_their_class() {
    let source = "export *;
        trait Counts = { Unit tick() { count = count + 1; } }
        class C { Int cou$0nt = 0; uses Counts; }
        class D { Int count = 0; }
        //- /delta.abs
        delta Twice; uses M;
        modifies class C { modifies Unit tick() { original(); this.count = 2; } }";
    check_references(
        program(source),
        expect![[r#"
        trait Counts = { Unit tick() { count = count + 1; } }
                                       ^^^^^
                                               ^^^^^
        class C { Int count = 0; uses Counts; }
                      ^^^^^ declaration
        //- /delta.abs
        modifies class C { modifies Unit tick() { original(); this.count = 2; } }
                                                                   ^^^^^
    "#]],
    );
}

#[test]
fn a_delta_in_a_file_of_its_own_leads_to_the_core() {
    let fixture = Fixture::new(
        "//- /delta.abs
        delta Twice; uses M; modifies class C { adds Unit tick() { cou$0nt = 2; } }
        //- /main.abs
        module M; class C { Int count = 0; } { skip; }",
    );
    assert!(is_unknown_name(&fixture.snapshot, fixture.cursor));
    let Fixture { snapshot, cursor, .. } = fixture.with_relatives();
    assert_eq!(snapshot.slice(definition(&snapshot, cursor).unwrap().whole), "Int count = 0;");
}

#[test]
fn an_interface_and_its_methods_lead_to_their_implementations() {
    let found = |marked: &str| {
        let fixture = bank(marked).with_relatives();
        let places = implementations(&fixture.snapshot, fixture.cursor);
        fixture.draw(places.into_iter().map(|place| (place, marked.to_owned())))
    };
    expect![[r#"
        Unit pay(Account target) {
             ^^^ Unit p$0ay(Account target);
        //- /main.abs
        Unit pay(Account target) { this.log(); }
             ^^^ Unit p$0ay(Account target);
        //- /main.abs
        class Auditor implements Audited {
              ^^^^^^^ Acc$0ount alice
        //- /lib/accounts.abs
        class Account(Int balance) implements Account {
              ^^^^^^^ Acc$0ount alice
    "#]]
    .assert_eq(&["Unit p$0ay(Account target);", "Acc$0ount alice"].map(found).concat());
}

#[test]
fn the_call_hierarchy_goes_through_interfaces_and_files() {
    let calls = |marked: &str| {
        let fixture = bank(marked).with_relatives();
        let (snapshot, function) =
            (&fixture.snapshot, function_at(&fixture.snapshot, fixture.cursor).unwrap());
        let (name, start) = (function.full_name(), function.name_place.start());
        let names = |calls: Vec<CallSites>| -> Vec<_> {
            calls.iter().map(|calls| format!("{} ×{}", calls.other.full_name(), calls.sites.len())).collect()
        };
        let (from, to) =
            (names(incoming_calls(snapshot, &name, start)), names(outgoing_calls(snapshot, &name, start)));
        format!("{name}: from {from:?} to {to:?}\n")
    };
    let marks = ["paid.g$0et", "this.l$0og", "ne$0w Account(1)", "- dou$0ble", "new Acc$0ount(1)"];
    expect![[r#"
        Account.pay: from ["Account.pay ×1", "main ×2", "main ×1"] to ["Money.Cash ×1", "double ×1", "Account.pay ×1", "Auditor.pay ×1"]
        Auditor.log: from ["Auditor.pay ×1"] to []
        main: from [] to ["Auditor.pay ×2", "Account ×2", "Account.pay ×2"]
        double: from ["Account.pay ×1"] to ["Money.amount ×1"]
        Account: from ["main ×2"] to []
    "#]].assert_eq(&marks.map(calls).concat());
}

#[test]
fn a_search_finds_members_too() {
    let fixture = bank("paid.g$0et");
    let found = |query| {
        let all = search_symbols(&fixture.snapshot, fixture.cursor.file, query, 2).into_iter();
        all.map(|(_, symbol)| format!("{:?} {}", symbol.kind, symbol.full_name()))
            .collect::<Vec<_>>()
            .join(", ")
    };
    assert_eq!(found("pay"), "Method Account.pay, Method Account.pay");
    assert_eq!(found("bal"), "Field Account.balance");
    assert_eq!(found("debt"), "Constructor Money.Debt");
}
