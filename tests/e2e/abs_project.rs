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

/// `main.abs` deadlocks at a `get` of `lib/accounts.abs`.
pub(crate) fn bank() -> Folder {
    Folder::new().with("main.abs", TRANSFERS).with("lib/accounts.abs", ACCOUNTS)
}
