//! The edits that make a wait let its cog go.

use lam_base::wording::shortened;
use lam_base::{Edit, Fix, Point, Span};

use super::waits::{SourceWait, WaitForm};

impl SourceWait<'_> {
    /// `x = f.get;` gets `await f?;` above it, and `x = o.m();` becomes `x = await o!m();`.
    /// `text` is that of the item, which starts at `start`.
    pub(crate) fn releasing_fix(&self, text: &str, start: Point, line_end: &str) -> Option<Fix> {
        let edit = |start_at: u32, length: u32, text: String| Edit {
            place: start.locate(Span { start: start_at, end: start_at + length }),
            text,
        };
        let quoted =
            |text: &str| shortened(&text.split_whitespace().collect::<Vec<_>>().join(" ")).into_owned();
        match self.form {
            _ if !self.setting.may_await => None,
            WaitForm::Await | WaitForm::Pause => None,
            WaitForm::SyncCall { between, .. } => {
                let dot = between.start + text[between].rfind('.')? as u32;
                let (receiver, call) = (Span { end: dot, ..self.span }, Span { start: dot + 1, ..self.span });
                let title =
                    format!("Change to `{}`", quoted(&format!("await {}!{}", &text[receiver], &text[call])));
                Some(Fix {
                    title,
                    edits: vec![edit(self.span.start, 0, "await ".into()), edit(dot, 1, "!".into())],
                })
            }
            WaitForm::Get { future } => {
                let awaiting = format!("await {}?;", &text[future]);
                let first = match self.statement.annotations.first() {
                    Some(first) => text
                        [..first.tag.as_ref().map_or(first.value.span, |tag| tag.span).start as usize]
                        .rfind('[')?
                        .min(self.statement.span.start as usize),
                    None => self.statement.span.start as usize,
                };
                let indent = text[..first].rsplit(['\n', '\r']).next().filter(|line| line.trim().is_empty());
                let edits = match indent {
                    _ if !self.setting.is_in_block => {
                        vec![
                            edit(first as u32, 0, format!("{{ {awaiting} ")),
                            edit(self.statement.span.end, 0, " }".into()),
                        ]
                    }
                    Some(indent) => vec![edit(first as u32, 0, format!("{awaiting}{line_end}{indent}"))],
                    None => vec![edit(first as u32, 0, format!("{awaiting} "))],
                };
                Some(Fix { title: format!("Add `{}` before the `get`", quoted(&awaiting)), edits })
            }
        }
    }
}
