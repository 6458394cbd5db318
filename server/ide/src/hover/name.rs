//! Hovers on names and pairs.

use lam_syntax::lam::TermKind;
use lam_syntax::{Item, Language, Span};

use crate::Markup;
use crate::markup::text;
use crate::roles::{class_created_in, describe_wait, role};
use crate::wording::shortened;

pub(super) fn describe(item: &Item, name: &str) -> Markup {
    let owner = shortened(item.name().map_or("this definition", |(owner, _)| owner));
    let is_main =
        owner == lam_syntax::lam::MAIN || item.method().is_some_and(|method| method.interface().is_none());
    let start = text("").code(shortened(name));
    let header = item.method().and_then(|method| method.interface());
    let line = if let Some(index) =
        item.definition().and_then(|own| own.parameters().iter().position(|&at| item.word(at) == name))
    {
        start.text(" is ").strong(format!("parameter {}", index + 1)).text(" of ").code(owner).text(".")
    } else if header.is_some_and(|header| header.records().any(|record| item.word(record.name) == name)) {
        let line = start.text(" is a ").strong("parameter").text(" of ").code(owner);
        match role(item, name) {
            Some(role) => line.text(": ").quoting(&role).text("."),
            None => line.text("."),
        }
    } else {
        let line = start.text(" is ").strong("fresh").text(if is_main {
            ": a new name of "
        } else {
            ": a new name at every call of "
        });
        match class_created_in(item, name) {
            Some(class) => line.code(owner).text(", the cog of a new ").code(class).text("."),
            None => line.code(owner).text("."),
        }
    };
    let mut content = Markup::default();
    content.paragraph(line);
    content
}

pub(super) fn pair_at(item: &Item, offset: u32) -> Option<(Span, Markup)> {
    let holds = |span: Span| span.range().contains(&(offset as usize));
    let wait = item.method().and_then(|method| method.waits().find(|wait| holds(wait.span)));
    let (span, from, to, awaits) = match wait {
        Some(wait) => (wait.span, wait.from, wait.to, wait.awaits),
        None => {
            item.definition()?.body.descendants().filter(|term| holds(term.span)).find_map(
                |term| match term.kind {
                    TermKind::Pair { from, to, awaits } => Some((term.span, from, to, awaits)),
                    _ => None,
                },
            )?
        }
    };
    let [from, to] = [from, to].map(|name| shortened(item.word(name)));
    let mut content = Markup::default();
    let language = if wait.is_some() { Language::Contracts } else { Language::Lam };
    content.source(language, format!("({from}, {to}){}", if awaits { "@" } else { "" }));
    if let Some(wait) = wait {
        content.paragraph(text("Here ").quoting(&describe_wait(item, wait)).text("."));
    }
    let line = text("The holder of ").code(&*from).text(" waits for ").code(to);
    let line =
        line.text(if awaits { ", and releases " } else { ", and keeps " }).code(from).text(" meanwhile.");
    content.paragraph(if awaits { line.text(" A cycle of such awaits alone blocks no lock.") } else { line });
    Some((span, content))
}
