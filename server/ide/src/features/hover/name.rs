//! Hovers on names and waits.

use lam_base::wording::shortened;
use lam_base::{Line, Markup};
use lam_front::{ItemId, Symbol, WaitAt};

use crate::Snapshot;

pub(super) fn describe_name(snapshot: &Snapshot, id: ItemId, name: &str) -> Markup {
    let (front, owner) = (&snapshot.front, snapshot.item(id).name);
    let owner = shortened(if owner.is_empty() { "this definition" } else { owner });
    let start = Line::default().code(shortened(name));
    let is_parameter =
        || front.occurrences(id).iter().any(|found| found.in_header && found.symbol == Symbol::Name(name));
    let line = if let Some(number) = front.parameter_number(id, name) {
        start.text(" is ").strong(format!("parameter {number}")).text(" of ").code(owner)
    } else if is_parameter() {
        let line = start.text(" is a ").strong("parameter").text(" of ").code(owner);
        front.role(id, name).into_iter().fold(line, |line, role| line.text(": ").quoting(&role))
    } else {
        let whose = if snapshot.main_item() == Some(id) {
            ": a new name of "
        } else {
            ": a new name at every call of "
        };
        let line = start.text(" is ").strong("fresh").text(whose).code(owner);
        front
            .class_created_in(id, name)
            .into_iter()
            .fold(line, |line, class| line.text(", the cog of a new ").code(class))
    };
    Markup::of(line.text("."))
}

pub(super) fn describe_wait(
    snapshot: &Snapshot,
    id: ItemId,
    &WaitAt { span, from, to, awaits }: &WaitAt,
) -> Markup {
    let ([from, to], mut content) = ([from, to].map(shortened), Markup::default());
    content.source(snapshot.language.id, format!("({from}, {to}){}", if awaits { "@" } else { "" }));
    if let Some(words) = snapshot.front.wait_in_words(id, span.start) {
        content.paragraph(Line::new("Here ").quoting(&words).text("."));
    }
    let line = Line::new("The holder of ").code(&*from).text(" waits for ").code(to);
    let line =
        line.text(if awaits { ", and releases " } else { ", and keeps " }).code(from).text(" meanwhile.");
    content.paragraph(if awaits { line.text(" A cycle of such awaits alone blocks no lock.") } else { line });
    content
}
