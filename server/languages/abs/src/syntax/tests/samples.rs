//! Texts and helpers that several tests share.

use crate::syntax::tree::{ClassDeclaration, DeclarationKind, SourceStatement};
use crate::syntax::{AbsSource, SYNTAX};

pub(super) const PROGRAM: &str = r#"module Bank;
import * from Ledger;
data Entry = Paid(Int amount) | Refused;
def Int twice(Int x) = case x { 0 => 0 | _ => 2 * x };
interface Account { Int balance(); }
/* An account. */
[Plain] class Account(Int start) implements Account {
    Int total = start;
    Int balance() {
        if (total > 0) { println(`has $total$`); } else { await total > 0; }
        return total;
    }
    Unit pay(Account other) { Fut<Int> f = other!balance(); total = f.get; }
}
trait Named = { String name() { return "none"; } }
{
    Account a = new Account(1);
}
delta Rich;
uses Bank;
modifies class Account { adds Int bonus = 1; }
adds class Vault { }
productline Banks;
features Gold;
delta Rich when Gold;
product Best(Gold);
root Banks { group allof { opt Gold } }
"#;

pub(super) fn messages(text: &str) -> Vec<String> {
    AbsSource::parse(text, &SYNTAX).errors().map(|error| error.message.into_owned()).collect()
}

pub(super) fn declarations(text: &str) -> Vec<DeclarationKind> {
    let file = AbsSource::parse(text, &SYNTAX);
    file.ids().filter_map(|id| Some(file[id].tree.as_ref()?.kind.clone())).collect()
}

pub(super) fn first_class(text: &str) -> ClassDeclaration {
    let class = |kind| if let DeclarationKind::Class(class) = kind { Some(class) } else { None };
    declarations(text).into_iter().find_map(class).expect("a class")
}

/// The statements, which must have no error.
pub(super) fn statements(text: &str) -> Vec<SourceStatement> {
    let main = format!("{{ {text} }}");
    assert_eq!(messages(&main), [""; 0], "{text}");
    match declarations(&main).pop() {
        Some(DeclarationKind::Main(block)) => block.statements,
        other => panic!("{other:?} is no main block"),
    }
}
