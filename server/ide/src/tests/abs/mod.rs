//! The features on ABS, whose names are declared and whose lams are inferred.

mod navigation;
mod public_abs;
mod rename;
mod typing;
mod waits;

use crate::fixture::Fixture;

/// A program, what it imports, another program that imports that, and one with a module of the same name.
const BANK: &str = "//- /main.abs
    module Main;
    import * from Accounts;
    class Auditor implements Audited {
        Unit pay(Account target) { this.log(); }
        Unit log() { }
    }
    {
        Account alice = new Account(1);
        Account bob = new Accounts.Account(2);
        alice!pay(bob);
        bob!pay(alice);
    }
    //- /lib/accounts.abs
    module Accounts;
    export Account, Audited, Money, Cash, amount, double;
    data Money = Cash(Int amount) | Debt(Int amount);
    def Int double(Money money) = case money { Cash(n) => 2 * n; _ => amount(money); };
    interface Account {
        // Sends all that there is.
        Unit pay(Account target);
    }
    interface Audited extends Account { }
    class Account(Int balance) implements Account {
        Unit pay(Account target) {
            this.balance = balance - double(Cash(1));
            Fut<Unit> paid = target!pay(null);
            paid.get;
        }
    }
    //- /other.abs
    module Other;
    import Accounts.Account;
    class Shop { Unit pay(Int price) { } }
    { List<Accounts.Account> all = Nil; foreach (one in all) { one.pay(one); } }
    //- /copy/unrelated.abs
    module Unrelated;
    import * from Accounts;
    { Account a = null; a!pay(a); }
    //- /copy/deep/accounts.abs
    module Accounts;
    export *;
    interface Account { Unit pay(Account target); }";

/// [`BANK`] with the cursor where `marked` has it. The file of the cursor is the one that is open.
fn bank(marked: &str) -> Fixture {
    let source = BANK.replacen(&marked.replace("$0", ""), marked, 1);
    let mut files: Vec<_> = source.split("//- ").skip(1).collect();
    files.sort_by_key(|file| !file.contains("$0"));
    assert!(files[0].contains("$0"), "there is no {marked}");
    Fixture::new(&format!("//- {}", files.join("\n//- ")))
}

/// A program of one file, unless the source has more.
fn program(source: &str) -> Fixture {
    Fixture::new(&format!("//- /main.abs\nmodule M;\n{source}"))
}
