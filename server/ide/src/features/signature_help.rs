//! The signature of the call that is being typed.

use lam_base::{Markup, Point, Span};
use lam_front::OpenCall;

use super::mentions::{comment, one_line};
use super::symbols::documentation;
use crate::Snapshot;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignatureHelp {
    pub label: String,
    /// Spans of the label.
    pub parameters: Vec<Span>,
    /// It is past the last parameter if the call has too many arguments.
    pub active: usize,
    pub documentation: Option<Markup>,
}

pub fn signature_help(snapshot: &Snapshot, cursor: Point) -> Option<SignatureHelp> {
    if let Some(scoping) = snapshot.front.scoping() {
        let (callee, active) = scoping.call_around(cursor)?;
        let (mut label, mut parameters, mut done) = (String::new(), Vec::new(), 0);
        for &span in callee.parameters.iter().flatten() {
            label += &one_line(&callee.header[done..span.start as usize]);
            let start = label.len();
            label += &one_line(&callee.header[span]);
            parameters.push(Span::new(start, label.len()));
            done = span.end as usize;
        }
        label += &one_line(&callee.header[done..]);
        return Some(SignatureHelp { label, parameters, active, documentation: comment(scoping, &callee) });
    }
    let OpenCall { callee, label, parameters, active } = snapshot.front.open_call(cursor)?;
    Some(SignatureHelp { label, parameters, active, documentation: documentation(snapshot, callee) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::Fixture;

    /// The active parameter is between ‹ and ›.
    #[track_caller]
    fn check(source: &str, expected: &str) {
        let fixture = Fixture::new(source);
        let shown = signature_help(&fixture.snapshot, fixture.cursor).map(|mut help| {
            if let Some(span) = help.parameters.get(help.active) {
                help.label.insert(span.end as usize, '›');
                help.label.insert(span.start as usize, '‹');
            }
            help.label
        });
        assert_eq!(shown.unwrap_or_default(), expected, "in {source}");
    }

    #[test]
    fn the_argument_under_the_cursor_is_active() {
        for (call, expected) in [
            ("f($0", "f(‹x›, y)"),
            ("f(a$0, b)", "f(‹x›, y)"),
            ("f(a, $0", "f(x, ‹y›)"),
            ("(a, b) & (f(a /* , */,\n$0\ng() = 0", "f(x, ‹y›)"),
            ("f(a, b, $0)", "f(x, y)"),
            ("f(a, b)$0", ""),
            ("f(a, b) & (a, $0", ""),
            ("0\nf(a, $0) = 0", ""),
        ] {
            check(&format!("f(x, y) = 0\nmain = {call}"), expected);
        }
    }

    #[test]
    fn a_method_has_a_receiver_and_a_result() {
        for (call, expected) in [
            ("C!m: $0", "C.m: ‹'a›('b, 'c) -> 'r"),
            ("C.m: 'x[ f: 'y; g: $0", "C.m: ‹'a›('b, 'c) -> 'r"),
            ("C!m: 'x[]( 'y[ f: 'z ], $0", "C.m: 'a('b, ‹'c›) -> 'r"),
            ("C!m: 'x('y, 'z, $0", "C.m: 'a('b, 'c) -> 'r"),
            ("C!m: 'x('y, 'z) -> 'v$0", "C.m: 'a('b, 'c) -> ‹'r›"),
            ("C!m: 'x('y, 'z) -> 'v; $0", ""),
        ] {
            check(&format!("\"C.m\": 'a[]( 'b[], 'c ) -> 'r {{ 0 }}\n\"Main.main\": {call}"), expected);
        }
    }
}
