//! Small ABS programs that the tests of the commands and of the protocol share.

use crate::command::Folder;

pub(crate) const TRANSFERS: &str = "module Main;
import * from Accounts;
{
    Account alice = new Account();
    Account bob = new Account();
    alice!transfer(bob);
    bob!transfer(alice);
}
";

pub(crate) const ACCOUNTS: &str = "module Accounts;
export *;
interface Account { Unit transfer(Account target); Unit deposit(); }
class Account implements Account {
    Unit transfer(Account target) { Fut<Unit> paid = target!deposit(); paid.get; }
    Unit deposit() { }
}
";

/// It deadlocks if a plain `new` is local.
pub(crate) const LOCAL_OR_NOT: &str = "module M;
interface I { Unit m(); }
class C implements I { Unit m() { } }
{ I c = new C(); Fut<Unit> f = c!m(); f.get; }
";

pub(crate) const PRODUCTS: &str =
    "productline L; features A, B; delta Wait when B; product Plain(A); product Stuck(A, B);\n";

/// It makes [`LOCAL_OR_NOT`] deadlock.
pub(crate) const DELTA: &str = "delta Wait; uses M;
modifies class C { modifies Unit m() { Fut<Unit> f = this!n(); f.get; } adds Unit n() { } }
";

/// The types have a cycle at `done.get`, which no run reaches.
pub(crate) const REFUTED: &str = "module Main;
class Counter(Int count) {
    Unit run() { if (count < 0) { Fut<Unit> done = this!report(); done.get; } }
    Unit report() { }
}
{ new Counter(1); }
";

/// No run reaches its cycle either, but it has no end of states.
pub(crate) const COUNTER: &str = "module Main;
class Counter {
    Int count = 0;
    Unit run() {
        while (count >= 0) { count = count + 1; suspend; }
        Fut<Unit> done = this!report();
        done.get;
    }
    Unit report() { }
}
{ new Counter(); }
";

pub(crate) const STUCK: &str = "module Main;\n{ await False; }\n";

/// A ring that deadlocks when each has taken the left fork.
pub(crate) fn philosophers(seats: usize) -> String {
    format!(
        "module Table;
interface Fork {{ Unit grab(Fork second); Unit use(); }}
class Fork implements Fork {{
    Unit grab(Fork second) {{ Fut<Unit> meal = second!use(); meal.get; }}
    Unit use() {{ }}
}}
class Philosopher(Fork left, Fork right) {{ Unit run() {{ left!grab(right); }} }}
{{
    Fork first = new Fork();
    Fork left = first;
    Int seat = 1;
    while (seat < {seats}) {{ Fork fork = new Fork(); new Philosopher(left, fork); left = fork; seat = seat + 1; }}
    new Philosopher(left, first);
}}
"
    )
}

/// `main.abs` deadlocks at a `get` of `lib/accounts.abs`.
pub(crate) fn bank() -> Folder {
    Folder::new().with("main.abs", TRANSFERS).with("lib/accounts.abs", ACCOUNTS)
}
