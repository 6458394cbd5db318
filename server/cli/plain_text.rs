//! The manual's Markdown, as text for a terminal.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

const WIDTH: usize = 80;

/// An empty line follows each block. `caption` gives the line above a block of code, from the words of its fence.
pub(crate) fn plain_text(markdown: &str, caption: impl Fn(&str) -> Option<String>) -> String {
    let (mut output, mut block) = (String::new(), String::new());
    let (mut pages, mut columns, mut cells) = (Vec::new(), Vec::new(), Vec::new());
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        match event {
            Event::Text(text) => block += &text,
            Event::Code(code) => block += &format!("`{code}`"),
            Event::SoftBreak => block.push(' '),
            Event::Start(Tag::Link { dest_url, .. }) => {
                let page = dest_url.split('#').next().filter(|page| !page.is_empty());
                pages.extend(page.map(|page| format!("docs/{page}")).filter(|page| !pages.contains(page)));
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(fence))) => {
                output.extend(caption(&fence).map(|caption| caption + "\n\n"));
            }
            Event::End(TagEnd::CodeBlock) => {
                output.extend(std::mem::take(&mut block).lines().map(|line| format!("    {line}\n")));
                output.push('\n');
            }
            Event::End(TagEnd::Paragraph | TagEnd::Heading(_)) => {
                output += &(wrapped(&std::mem::take(&mut block), "") + "\n");
            }
            // Cells of whole sentences fit no terminal side by side, so each row becomes an entry of a list.
            Event::End(TagEnd::TableCell) => cells.push(std::mem::take(&mut block)),
            Event::End(TagEnd::TableHead) => columns = std::mem::take(&mut cells),
            Event::End(TagEnd::TableRow) => {
                let cell = |(index, (cell, column))| match index {
                    0 => format!("- {cell}"),
                    _ => format!("{column}: {cell}"),
                };
                let row: Vec<_> = cells.drain(..).zip(&columns).enumerate().map(cell).collect();
                output += &wrapped(&row.join(" "), "  ");
            }
            Event::End(TagEnd::Table) => output.push('\n'),
            _ => {}
        }
    }
    if !pages.is_empty() {
        output += &(wrapped(&format!("The manual has more in {}.", pages.join(" and ")), "") + "\n");
    }
    output
}

/// Breaks a paragraph at spaces outside backticks. Lines after the first start with `indent`.
pub(crate) fn wrapped(text: &str, indent: &str) -> String {
    let mut is_code = false;
    let mut words = text.split(|c| {
        is_code ^= c == '`';
        c == ' ' && !is_code
    });
    let (mut lines, mut line) = (String::new(), words.next().unwrap_or_default().to_owned());
    for word in words {
        if line.chars().count() + 1 + word.chars().count() > WIDTH {
            lines += &(std::mem::replace(&mut line, indent.to_owned()) + "\n");
        } else {
            line.push(' ');
        }
        line += word;
    }
    lines + &line + "\n"
}
