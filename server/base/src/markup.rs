//! Text with a little structure, for clients with and without Markdown.

/// What is put in is escaped, so no name or comment from a file is ever read as Markdown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Markup(Vec<Block>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Block {
    /// The id of a language, and text in it.
    Source(&'static str, String),
    Paragraph(Line),
    Bullet(Line),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line(Vec<(Style, String)>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Style {
    Plain,
    Strong,
    Code,
}

impl Line {
    pub fn new(text: impl Into<String>) -> Self {
        Self::default().text(text)
    }

    pub fn text(self, text: impl Into<String>) -> Self {
        self.with(Style::Plain, text.into())
    }

    pub fn strong(self, text: impl Into<String>) -> Self {
        self.with(Style::Strong, text.into())
    }

    pub fn code(self, text: impl Into<String>) -> Self {
        self.with(Style::Code, text.into())
    }

    /// Words of our own, in which backticks mark code.
    pub fn quoting(self, words: &str) -> Self {
        let styled = words.split('`').zip([Style::Plain, Style::Code].into_iter().cycle());
        styled.fold(self, |line, (part, style)| line.with(style, part.to_owned()))
    }

    fn with(mut self, style: Style, text: String) -> Self {
        self.0.push((style, text));
        self
    }

    fn plain(&self) -> String {
        self.0.iter().map(|(_, text)| text.as_str()).collect()
    }

    fn markdown(&self) -> String {
        let part = |(style, text): &(Style, String)| match style {
            Style::Plain => escaped(text),
            Style::Strong => format!("**{}**", escaped(text)),
            Style::Code if text.contains('`') => format!("{0} {text} {0}", fence(text, 1)),
            Style::Code => format!("`{text}`"),
        };
        self.0.iter().map(part).collect()
    }
}

impl Markup {
    /// One paragraph.
    pub fn of(line: Line) -> Self {
        Self(vec![Block::Paragraph(line)])
    }

    pub fn source(&mut self, language: &'static str, source: impl Into<String>) {
        self.0.push(Block::Source(language, source.into()));
    }

    pub fn paragraph(&mut self, line: Line) {
        self.0.push(Block::Paragraph(line));
    }

    pub fn bullet(&mut self, line: Line) {
        self.0.push(Block::Bullet(line));
    }

    pub fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    pub fn plain(&self) -> String {
        self.joined(|block| match block {
            Block::Source(_, source) => source.clone(),
            Block::Paragraph(line) => line.plain(),
            Block::Bullet(line) => format!("- {}", line.plain()),
        })
    }

    pub fn markdown(&self) -> String {
        self.joined(|block| match block {
            Block::Source(language, source) => {
                format!("{0}{language}\n{source}\n{0}", fence(source, 3))
            }
            Block::Paragraph(line) => line.markdown(),
            Block::Bullet(line) => format!("- {}", line.markdown()),
        })
    }

    fn joined(&self, render: impl Fn(&Block) -> String) -> String {
        let mut all = String::new();
        for block in &self.0 {
            if !all.is_empty() {
                all += if matches!(block, Block::Bullet(_)) { "\n" } else { "\n\n" };
            }
            all += &render(block);
        }
        all
    }
}

/// More backticks than the text has in a row.
fn fence(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

/// Escapes only what could be markup where it stands, since some editors show the backslashes.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for line in text.split_inclusive('\n') {
        let marker = line.trim_start().trim_start_matches(|c: char| c.is_ascii_digit());
        let is_numbered = marker.len() < line.trim_start().len();
        let is_marker = if is_numbered {
            marker.starts_with(['.', ')'])
        } else {
            marker.starts_with(['#', '>', '-', '+', '='])
        };
        for (at, c) in line.char_indices() {
            let (before, after) = (&line[..at], &line[at + c.len_utf8()..]);
            let is_special = match c {
                '\\' | '`' | '*' | '[' | ']' | '<' | '&' | '~' | '|' | '$' => true,
                '_' => !(before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)),
                // Otherwise an address becomes a link by itself.
                ':' => after.starts_with("//"),
                '.' if before.ends_with("www") => true,
                '@' => after.starts_with(char::is_alphanumeric),
                _ => is_marker && at == line.len() - marker.len(),
            };
            escaped.extend(is_special.then_some('\\').into_iter().chain([c]));
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_markup_is_escaped() {
        assert_eq!(
            escaped("It waits (for one_lock). Then 1. goes on - or not."),
            "It waits (for one_lock). Then 1. goes on - or not."
        );
        assert_eq!(
            escaped("# _a_ <b>\n1. [x](y)\n- x://y"),
            "\\# \\_a\\_ \\<b>\n1\\. \\[x\\](y)\n\\- x\\://y"
        );
    }

    #[test]
    fn code_cannot_end_its_own_fence() {
        let mut markup = Markup::default();
        markup.source("lam", "a ``` b");
        markup.paragraph(Line::default().code("`x`"));
        assert_eq!(markup.markdown(), "````lam\na ``` b\n````\n\n`` `x` ``");
    }
}
