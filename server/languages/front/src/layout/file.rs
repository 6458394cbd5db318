//! Lays out the definitions of a file in turn, with the comments between them.

use super::Writer;
use super::reader::{BLANK_LINE, Comment, Gap, Reader};
use crate::parsing::{SourceFile, SyntaxError, Tree};

/// How a language lays out one definition.
pub struct Layout<T> {
    pub write: fn(&mut Writer, &T),
    /// Whether a definition of several lines gets a blank line above and below.
    pub sets_tall_items_apart: bool,
}

/// The text of `file` in its canonical form, with LF line ends, or else its first syntax error.
pub fn lay_out<T: Tree>(file: &SourceFile<T>, layout: &Layout<T>) -> Result<String, SyntaxError> {
    if let Some(error) = file.errors().min_by_key(|error| error.span.start) {
        return Err(error);
    }
    let mut output = String::new();
    let mut reader = Reader::new(file.lexicon());
    let mut previous_is_tall = false;
    for item in file.ids().map(|id| &file[id]) {
        reader.enter(&item.text);
        // An item that defines nothing is dropped, but for its comments.
        let Some(tree) = item.tree.as_ref().filter(|tree| tree.name().is_some()) else { continue };
        reader.skip_to(item.span().start);
        let mut above = std::mem::take(reader.gap());
        set_apart(&mut above, item.documentation_spans().len(), output.is_empty());
        // Comments on the definition's own line count towards its width.
        *reader.gap() = above.split_off_last_line();

        let mut writer = Writer::new(&mut reader);
        (layout.write)(&mut writer, tree);
        let text = writer.finish();

        let is_tall = text.contains('\n');
        if layout.sets_tall_items_apart && !output.is_empty() && (is_tall || previous_is_tall) {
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
