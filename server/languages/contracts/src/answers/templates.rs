//! The text that completions and quick fixes write.

use lam_base::Span;
use lam_front::{SnippetPart, Template, distinct};

use crate::syntax::{Interface, MethodItem};

pub(super) const ENTRIES: &[Template] = &[
    Template {
        keyword: "method",
        description: "A method's contract",
        text: "\"‹Class›.‹method›\": '‹this›[](‹›) -> '‹result› { ‹0› }",
    },
    Template { keyword: "main", description: "The main block's contract", text: "\"Main.main\": ‹0›" },
];

pub(super) const CALLS: &[Template] = &[
    Template {
        keyword: "async",
        description: "An asynchronous call",
        text: "‹Class›!‹method›: '‹callee›[](‹›) -> '‹result›",
    },
    Template {
        keyword: "get",
        description: "An asynchronous call that is waited for with the lock held",
        text: "‹Class›!‹method›: '‹callee›[](‹›) -> '‹result›.('‹this›, '‹callee›)",
    },
    Template {
        keyword: "await",
        description: "An asynchronous call that is waited for with the lock released",
        text: "‹Class›!‹method›: '‹callee›[](‹›) -> '‹result›.('‹this›, '‹callee›)@",
    },
];

/// A call is asynchronous, unless a dot has been typed after its class.
pub(super) fn call_target(name: &str, typed: &str) -> String {
    match name.rsplit_once('.') {
        Some((class, method)) if typed.as_bytes().get(class.len()) != Some(&b'.') => {
            format!("{class}!{method}")
        }
        _ => name.to_owned(),
    }
}

/// The header as it is written, or if that is long, only its outer names.
pub(super) fn records<'a>(text: &'a str, header: &Interface) -> Vec<SnippetPart<'a>> {
    let blank = |name| SnippetPart::Blank(&text[name]);
    let mut parts = vec![SnippetPart::Text(": ")];
    if header.records().nth(SnippetPart::MOST_BLANKS).is_some() {
        parts.push(blank(header.receiver.name));
        parts.extend(SnippetPart::list(header.arguments.iter().map(|argument| &text[argument.name])));
        parts.extend([SnippetPart::Text(" -> "), blank(header.result.name)]);
        return parts;
    }
    let mut start = header.span.start;
    for record in header.records() {
        parts.extend([SnippetPart::Text(&text[Span { start, end: record.name.start }]), blank(record.name)]);
        start = record.name.end;
    }
    parts.push(SnippetPart::Text(&text[Span { start, ..header.span }]));
    parts
}

/// A method that does nothing, for the call whose target is at a span.
pub(super) fn empty_method(caller: &MethodItem, target: Span) -> Option<String> {
    let method = caller.tree.as_ref()?;
    let call = method.calls().find(|call| call.target == target)?;
    let arguments = call.interface.arguments.iter().map(|argument| caller.word(argument.name));
    let names = distinct(["'this", "'result"].into_iter().chain(arguments));
    let body = if method.future.is_some() { "< 0 , 0 >" } else { "{ 0 }" };
    Some(format!("\"{}\": 'this({}) -> 'result {body}", call.method, names[2..].join(", ")))
}
