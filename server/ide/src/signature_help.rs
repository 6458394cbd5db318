//! The signature of the call that is being typed.

use lam_syntax::TokenKind::{
    Arrow, CloseBracket, CloseParen, Colon, Comma, FutureArrow, Name, OpenBracket, OpenParen, Semicolon,
    Variable,
};
use lam_syntax::{Item, Language, Span};

use crate::cursor::Cursor;
use crate::spelling::{call_targets, entry_name};
use crate::{Document, Markup};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignatureHelp {
    pub label: String,
    /// Spans of the label. Those of a method are its receiver, its arguments and its result.
    pub parameters: Vec<Span>,
    /// It is past the last parameter if the call has too many arguments.
    pub active: usize,
    pub documentation: Option<Markup>,
}

impl Document {
    pub fn signature_help(&self, offset: u32) -> Option<SignatureHelp> {
        let cursor = self.cursor(offset)?;
        match self.language() {
            Language::Lam => self.function_help(&cursor),
            Language::Contracts => self.method_help(&cursor),
        }
    }

    fn function_help(&self, cursor: &Cursor) -> Option<SignatureHelp> {
        let list = cursor.open_list()?;
        let name = &cursor.item.text[list.function?];
        let callee = &self.file[self.model.lookup(name)?];
        let mut help = SignatureHelp::new(name.to_owned(), list.commas, callee);
        help.push_list(callee.definition()?.parameters().iter().map(|&name| &callee.text[name]));
        Some(help)
    }

    /// Calls do not nest, so only the last one can be open.
    fn method_help(&self, cursor: &Cursor) -> Option<SignatureHelp> {
        let target = call_targets(&cursor.before).last()?;
        let target = target.first()?.span.to(target.last()?.span);
        let name = entry_name(&cursor.item.text[target]);
        let callee = &self.file[self.model.lookup(&name)?];
        let header = callee.method()?.interface()?;

        let mut after = cursor.before.iter().skip_while(|token| token.span.start < target.end);
        after.next().filter(|token| token.kind == Colon)?;
        let (mut depth, mut active) = (0, 0);
        for token in after {
            match (token.kind, depth) {
                (OpenParen, 0) => (depth, active) = (1, 1),
                (OpenParen | OpenBracket, _) => depth += 1,
                (CloseParen | CloseBracket, 1..) => depth -= 1,
                // One argument too many is not the result.
                (Comma, 1) => active += if active == header.arguments.len() { 2 } else { 1 },
                (Arrow, 0) => active = header.arguments.len() + 1,
                (Variable | FutureArrow, _) | (Name | Colon | Semicolon, 1..) => {}
                _ => return None,
            }
        }
        let mut help = SignatureHelp::new(format!("{name}: "), active, callee);
        help.push(&callee.text[header.receiver.name]);
        help.push_list(header.arguments.iter().map(|argument| &callee.text[argument.name]));
        help.label += " -> ";
        help.push(&callee.text[header.result.name]);
        Some(help)
    }
}

impl SignatureHelp {
    fn new(label: String, active: usize, callee: &Item) -> Self {
        Self { label, parameters: Vec::new(), active, documentation: Markup::documentation_of(callee) }
    }

    fn push(&mut self, parameter: &str) {
        self.parameters.push(Span::new(self.label.len(), self.label.len() + parameter.len()));
        self.label += parameter;
    }

    fn push_list<'a>(&mut self, parameters: impl Iterator<Item = &'a str>) {
        self.label += "(";
        for (index, parameter) in parameters.enumerate() {
            self.label += if index == 0 { "" } else { ", " };
            self.push(parameter);
        }
        self.label += ")";
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::Fixture;

    /// The active parameter is between ‹ and ›.
    #[track_caller]
    fn check(source: &str, expected: &str) {
        let fixture = Fixture::new(source);
        let shown = fixture.document.signature_help(fixture.cursor).map(|mut help| {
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
