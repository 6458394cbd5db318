//! The formatter, for both languages.
//!
//! A tree says where lines may break, and the tokens say what is printed: each is copied from the
//! source in turn, with the comments before it, so no comment is lost wherever it stands.

mod contracts;
mod lam;
mod layout;
#[cfg(test)]
mod properties;
mod reader;
#[cfg(test)]
mod tests;
mod writer;

use self::reader::{BLANK_LINE, Comment, Gap, Reader};
use self::writer::Writer;
use crate::{Language, SourceFile, SyntaxError, Tree};

/// The text of `file` in its canonical form, with LF line ends, or else its first syntax error.
pub fn format(file: &SourceFile) -> Result<String, SyntaxError> {
    if let Some(error) = file.errors().min_by_key(|error| error.span.start) {
        return Err(error);
    }
    let mut output = String::new();
    let mut reader = Reader::new(file.language());
    let mut previous_is_tall = false;
    for item in file.ids().map(|id| &file[id]) {
        reader.enter(&item.text);
        if matches!(item.tree, Tree::OpenTuple(_) | Tree::Blank) {
            continue;
        }
        reader.skip_to(item.span().start);
        let mut above = std::mem::take(reader.gap());
        set_apart(&mut above, item.documentation_spans().len(), output.is_empty());
        // Comments on the definition's own line count towards its width.
        *reader.gap() = above.split_off_last_line();

        let mut writer = Writer::new(&mut reader);
        match &item.tree {
            Tree::Definition(definition) => lam::definition(&mut writer, definition),
            Tree::Method(method) => contracts::method(&mut writer, method),
            Tree::OpenTuple(_) | Tree::Blank => {}
        }
        let text = writer.finish();

        // The analyser prints no blank lines, and entries of many lines would run together.
        let is_tall = text.contains('\n');
        if file.language() == Language::Contracts && !output.is_empty() && (is_tall || previous_is_tall) {
            above.add_blank_line();
        }
        previous_is_tall = is_tall;
        write_gap(&mut output, &above);
        output += &text;
    }
    reader.skip_to(u32::MAX);
    reader.gap().breaks = 1;
    write_gap(&mut output, reader.gap());
    Ok(output)
}

/// Starts a line for a definition and its `documentation` comments, and keeps other comments from
/// joining those now that the brackets and commas of a tuple are gone.
fn set_apart(above: &mut Gap, documentation: usize, starts_file: bool) {
    let first = above.comments.len() - documentation;
    let others = &above.comments[..first];
    let would_join = others.iter().any(|comment| starts_file || comment.breaks > 0);
    let breaks = above.breaks_before(first);
    *breaks = if would_join { BLANK_LINE } else { (*breaks).max(1) };
}

/// Writes the comments and line ends between two definitions.
fn write_gap(output: &mut String, gap: &Gap) {
    let separate = |output: &mut String, breaks: usize| {
        if !output.is_empty() {
            *output += [" ", "\n", "\n\n"][breaks];
        }
    };
    for Comment { breaks, text } in &gap.comments {
        separate(output, *breaks);
        *output += text;
    }
    separate(output, gap.breaks);
}
