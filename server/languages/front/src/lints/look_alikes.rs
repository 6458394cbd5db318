//! Names that differ only in characters that look the same, as `µ` and `μ` do.

use lam_base::wording::shortened;
use lam_base::{Diagnostic, Point, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_security::skeleton;

use super::respelling;
use crate::parsing::{Item, Tree};
use crate::{Occurrence, Symbol};

/// What a name looks like. NFKC takes `x₁` to `x1` and `ﬁ` to `fi`, and the skeleton of Unicode's
/// security report takes Cyrillic `а` to `a`.
pub fn appearance(name: &str) -> String {
    let is_invisible = |c: &char| {
        matches!(c, '\u{34f}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}' | '\u{180b}'..='\u{180f}')
            || matches!(c, '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}')
    };
    skeleton(&name.nfkc().filter(|c| !is_invisible(c)).collect::<String>()).collect()
}

/// Warns of each use of a fresh name that looks like an earlier name. Two parameters that
/// look alike are taken to be meant so, and so are two names of plain ASCII, such as `l` and `I`.
pub fn look_alikes<T: Tree>(
    item: &Item<T>,
    start: Point,
    occurrences: fn(&Item<T>) -> Vec<Occurrence>,
) -> Vec<Diagnostic> {
    if item.text.is_ascii() {
        return Vec::new();
    }
    let (mut first, mut parameters) = (FxHashMap::<_, Vec<Span>>::default(), FxHashSet::default());
    let alike = |Occurrence { symbol, span, in_header }| {
        let Symbol::Name(name) = symbol else { return None };
        parameters.extend(in_header.then_some(name));
        // The first name of this look, and the first that is not plain ASCII.
        let earlier = first.entry(appearance(name)).or_default();
        if earlier.is_empty() || !name.is_ascii() && earlier.iter().all(|&it| item.word(it).is_ascii()) {
            earlier.push(span);
        }
        let mut others = earlier.iter().copied().take_while(|&other| item.word(other) != name);
        let other = others.find(|&other| !name.is_ascii() || !item.word(other).is_ascii())?;
        (!parameters.contains(name)).then(|| {
            let meant = item.word(other);
            let message = format!(
                "`{}` looks like `{}`, but is another name: {}",
                shortened(name),
                shortened(meant),
                difference(name, meant)
            );
            respelling(message, (name, &[start.locate(span)]), (meant, start.locate(other)))
        })
    };
    occurrences(item).into_iter().filter_map(alike).collect()
}

/// "it has `а` (U+0430) for `a` (U+0061)": the first place where two names differ.
pub fn difference(typed: &str, meant: &str) -> String {
    let common = typed.chars().zip(meant.chars()).take_while(|(a, b)| a == b).count();
    let describe = |name: &str| match name.chars().nth(common) {
        Some(c) => format!("`{c}` (U+{:04X})", u32::from(c)),
        None => "nothing".to_owned(),
    };
    format!("it has {} for {}", describe(typed), describe(meant))
}
