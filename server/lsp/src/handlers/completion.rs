use lam_front::{SnippetPart, Template, WordKind};
use lam_ide::features::{self, Completion};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::session::Session;
use crate::view::{View, documentation};

pub(crate) async fn completion(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<CompletionResponse>> {
    let answer = move |view: &View| {
        Ok(features::completions(&view.snapshot, view.point(at.position)).map(|list| {
            let (client, range) = (&view.capabilities, view.range(list.place));
            let item = |(index, completion): (usize, Completion)| {
                let is_snippet = client.snippets && !completion.arguments.is_empty();
                let text = match is_snippet {
                    true => snippet(
                        [SnippetPart::Text(&completion.label)].into_iter().chain(completion.arguments),
                    ),
                    false => completion.label.clone(),
                };
                CompletionItem {
                    label: completion.label,
                    kind: Some(match completion.kind {
                        WordKind::Function => CompletionItemKind::FUNCTION,
                        WordKind::Method => CompletionItemKind::METHOD,
                        WordKind::Class => CompletionItemKind::CLASS,
                        WordKind::Field => CompletionItemKind::FIELD,
                        WordKind::Module => CompletionItemKind::MODULE,
                        WordKind::Interface => CompletionItemKind::INTERFACE,
                        WordKind::Type => CompletionItemKind::ENUM,
                        WordKind::TypeParameter => CompletionItemKind::TYPE_PARAMETER,
                        WordKind::Constructor => CompletionItemKind::ENUM_MEMBER,
                        WordKind::Parameter | WordKind::Fresh | WordKind::Variable => {
                            CompletionItemKind::VARIABLE
                        }
                    }),
                    detail: Some(completion.detail),
                    documentation: completion
                        .documentation
                        .map(|markup| documentation(&markup, &client.completion_format)),
                    sort_text: Some(format!("{index:03}")),
                    insert_text_format: is_snippet.then_some(InsertTextFormat::SNIPPET),
                    text_edit: Some(TextEdit::new(range, text).into()),
                    ..CompletionItem::default()
                }
            };
            let mut items: Vec<_> = list.items.into_iter().enumerate().map(item).collect();
            for template in list.templates.iter().filter(|_| client.snippets) {
                items.push(template_item(template, range, items.len()));
            }
            CompletionResponse::List(CompletionList { is_incomplete: list.is_incomplete, items })
        }))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

fn template_item(template: &Template, range: Range, index: usize) -> CompletionItem {
    CompletionItem {
        label: template.keyword.to_owned(),
        kind: Some(CompletionItemKind::SNIPPET),
        detail: Some(template.description.to_owned()),
        sort_text: Some(format!("{index:03}")),
        insert_text_format: Some(InsertTextFormat::SNIPPET),
        text_edit: Some(TextEdit::new(range, snippet(template.parts())).into()),
        ..CompletionItem::default()
    }
}

fn snippet<'a>(parts: impl Iterator<Item = SnippetPart<'a>>) -> String {
    let escaped = |text: &str| text.replace('\\', r"\\").replace('$', r"\$").replace('}', r"\}");
    let (mut snippet, mut blanks) = (String::new(), Vec::new());
    for part in parts {
        match part {
            SnippetPart::Text(text) => snippet += &escaped(text),
            SnippetPart::Blank(name) => {
                let index = blanks.iter().position(|&earlier| earlier == name).unwrap_or_else(|| {
                    blanks.push(name);
                    blanks.len() - 1
                });
                snippet += &format!("${{{}:{name}}}", index + 1);
            }
        }
    }
    snippet
}
