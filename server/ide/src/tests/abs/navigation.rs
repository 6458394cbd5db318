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
    expect![[""]].assert_eq(&marks.map(link).concat());
    let fixture = bank("Li$0st<");
    assert_eq!(definition(&fixture.snapshot, fixture.cursor), None);
}

#[test]
fn a_method_is_found_in_every_file_that_shares_its_interface() {
    check_references(bank("target!p$0ay"), expect![[""]]);
}

#[test]
fn a_class_and_an_interface_of_one_name_stay_apart() {
    check_references(bank("new Acc$0ount(1)"), expect![[""]]);
}

#[test]
fn a_variable_is_bound_by_the_nearest_declaration() {
    let source = "class C(Int x$0) {
        Int a(Int x) { return x + this.x; }
        Int b() { Int y = let Int x = x in x; { Int x = x; } return case y { x => 1; Pair(z, _) => z; }; }
        }";
    check_references(program(source), expect![[""]]);
}

#[test]
fn the_type_of_a_receiver_is_followed_through_data() {
    let source = "interface A { Unit go$0(); } interface B { Unit go(); }
        type Table = Map<B, List<A>>; data Box<T> = Box(T inside);
        { Table table = map[]; Box<B> box = Nothing;
        head(lookupUnsafe(table, null))!go(); inside(box)!go(); (null as A)!go();
        switch (Pair(box, values(table))) { Pair(Box(b), Cons(Cons(a, _), _)) => { a!go(); b!go(); } } }";
    check_references(program(source), expect![[""]]);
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
    check_references(program(source), expect![[""]]);
}

#[test]
fn an_interface_and_its_methods_lead_to_their_implementations() {
    let found = |marked: &str| {
        let fixture = bank(marked).with_relatives();
        let places = implementations(&fixture.snapshot, fixture.cursor);
        fixture.draw(places.into_iter().map(|place| (place, marked.to_owned())))
    };
    expect![[""]].assert_eq(&["Unit p$0ay(Account target);", "Acc$0ount alice"].map(found).concat());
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
    expect![[""]].assert_eq(&marks.map(calls).concat());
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
