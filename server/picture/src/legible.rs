//! Makes any text fit for a picture.

/// A longer name or piece of source loses its middle, since names often differ only at the end.
const LONGEST: usize = 36;
const END: usize = 12;

/// Even a tooltip shows no more characters than this.
const LONGEST_TOOLTIP: usize = 120;

/// Puts the text on one line, and cuts out its middle if it is long.
pub fn excerpt(text: &str) -> String {
    let characters: Vec<_> = text.split_whitespace().collect::<Vec<_>>().join(" ").chars().collect();
    if characters.len() <= LONGEST {
        return characters.into_iter().collect();
    }
    characters[..LONGEST - END - 1]
        .iter()
        .chain(&['…'])
        .chain(&characters[characters.len() - END..])
        .collect()
}

pub(crate) fn tooltip(text: &str) -> String {
    text.char_indices().nth(LONGEST_TOOLTIP).map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// Replaces each character that XML forbids, or that would disturb the text around it.
pub(crate) fn visible(text: &str) -> String {
    let is_unfit = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.replace(is_unfit, "\u{fffd}")
}

/// Breaks at spaces into lines of at most `width` characters. A longer word is broken too.
pub(crate) fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let mut words = text.split(' ');
    while let Some(word) = words.next() {
        // Two words in brackets stay with the one before, as in `bob (line 25)`.
        let mut word = word.to_owned();
        if let [Some(open), Some(close)] = [0, 1].map(|ahead| words.clone().nth(ahead))
            && open.starts_with('(')
            && close.ends_with(')')
            && word.len() + open.len() + close.len() + 2 <= width
        {
            word = format!("{word} {open} {close}");
            words.nth(1);
        }
        for piece in word.chars().collect::<Vec<_>>().chunks(width) {
            match lines.last_mut() {
                Some(line) if line.chars().count() + piece.len() < width => {
                    line.push(' ');
                    line.extend(piece);
                }
                _ => lines.push(piece.iter().collect()),
            }
        }
    }
    lines
}
