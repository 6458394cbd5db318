//! Words for the cogs of a method, since printed names such as `'ahg` say nothing.

use lam_syntax::Item;
use lam_syntax::contracts::{Record, Shape, Wait};

/// Past this many steps into a record, a description is harder to read than the name.
const DEEPEST_ROLE: usize = 3;

/// Where the header has a name, such as "the receiver's field `left`". The shallowest place wins.
pub(crate) fn role(item: &Item, name: &str) -> Option<String> {
    let header = item.method()?.interface()?;
    let arguments = header.arguments.iter().zip(1..).map(|(record, number)| {
        (
            record,
            if header.arguments.len() == 1 {
                "the argument".to_owned()
            } else {
                format!("argument {number}")
            },
        )
    });
    let mut level: Vec<(&Record, String)> = vec![(&header.receiver, "the receiver".to_owned())];
    level.extend(arguments.chain([(&header.result, "the result".to_owned())]));
    for _ in 0..=DEEPEST_ROLE {
        if let Some(index) = level.iter().position(|(record, _)| item.word(record.name) == name) {
            return Some(level.swap_remove(index).1);
        }
        level = level.iter().flat_map(|(record, role)| parts(item, record, role)).collect();
    }
    None
}

fn parts<'a>(item: &Item, record: &'a Record, role: &str) -> Vec<(&'a Record, String)> {
    match &record.shape {
        Shape::Variable => Vec::new(),
        Shape::Future(value) => vec![(value, format!("{role}'s value"))],
        Shape::Object(fields) => fields
            .iter()
            .map(|field| (&field.value, format!("{role}'s field `{}`", item.word(field.name))))
            .collect(),
    }
}

/// The class of an object that the body creates in a cog.
pub(crate) fn class_created_in<'a>(item: &'a Item, name: &str) -> Option<&'a str> {
    let mut calls = item.method()?.calls().filter(|call| item.word(call.interface.receiver.name) == name);
    calls.find_map(|call| call.method.strip_suffix(".!init!"))
}

/// Its role, or what the body creates in it, or failing both its name.
fn describe(item: &Item, name: &str) -> String {
    let created = || class_created_in(item, name).map(|class| format!("the new {class}"));
    role(item, name).or_else(created).unwrap_or_else(|| format!("cog {name}"))
}

/// "the receiver gets the result of B.n from the argument".
pub(crate) fn describe_wait(item: &Item, wait: &Wait) -> String {
    let call = item.method().and_then(|method| method.calls().find(|call| call.wait.as_ref() == Some(wait)));
    let what = call.map_or("a future".to_owned(), |call| format!("the result of {}", call.method));
    let [from, to] = [wait.from, wait.to].map(|name| item.word(name));
    let source = if from == to { "its own cog".to_owned() } else { describe(item, to) };
    format!("{} {} {what} from {source}", describe(item, from), if wait.awaits { "awaits" } else { "gets" })
}
