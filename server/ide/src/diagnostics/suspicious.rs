//! A mistyped parameter silently becomes a fresh name, and so can hide a deadlock.

use lam_syntax::{Item, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Code, Diagnostic, Fix};
use crate::Document;
use crate::occurrences::{Occurrence, Symbol, occurrences};
use crate::wording::shortened;

/// Shorter names are all one slip apart, and nobody types longer ones.
const LETTERS: std::ops::RangeInclusive<usize> = 3..=60;

/// How many parameters a fresh name is compared with. A definition with more is generated.
const MOST_PARAMETERS: usize = 32;

pub(crate) fn has_suspicious_name(item: &Item) -> bool {
    !slips(item).is_empty() || !mixed_primes(item).is_empty()
}

impl Document {
    pub(crate) fn suspicious_names(&self) -> impl Iterator<Item = Diagnostic> {
        self.suspicious.iter().flat_map(move |item| {
            let report = move |(typed, meant): (Span, Span), what: &str| {
                let [typed_text, text] = [typed, meant].map(|span| shortened(&self.file[item].text[span]));
                let [span, meant] = [typed, meant].map(|span| self.file.locate(item, span));
                let message = format!("`{typed_text}` is a fresh name: did you mean {what} `{text}`?");
                let fix = Some(Fix { span, text: self.text().slice(meant).into_owned() });
                let diagnostic = Diagnostic { fix, ..Diagnostic::new(Code::SuspiciousName, span, message) };
                diagnostic.with_related(meant, format!("`{text}` is here"))
            };
            let slips = slips(&self.file[item]).into_iter().map(move |slip| report(slip, "the parameter"));
            slips.chain(
                mixed_primes(&self.file[item])
                    .into_iter()
                    .map(move |slip| report(slip, "the other kind of prime, as in")),
            )
        })
    }
}

/// Each use of a fresh name that differs from an earlier name only in `′` for `'`, or the reverse.
fn mixed_primes(item: &Item) -> Vec<(Span, Span)> {
    if item.definition().is_none() || item.text.is_ascii() || !item.text.contains('′') {
        return Vec::new();
    }
    let (mut first, mut parameters) = (FxHashMap::default(), FxHashSet::default());
    let mixed = |Occurrence { symbol, span, in_header }| {
        let Symbol::Name(name) = symbol else { return None };
        parameters.extend(in_header.then_some(name));
        let first = *first.entry(name.replace('′', "'")).or_insert(span);
        (item.text[first] != *name && !parameters.contains(name)).then_some((span, first))
    };
    occurrences(item).into_iter().filter_map(mixed).collect()
}

/// Each use of a suspicious name, with the parameter that it resembles. Resemblance is not enough:
/// the name must be used only once, or the parameter never.
fn slips(item: &Item) -> Vec<(Span, Span)> {
    let Some(definition) = item.definition().filter(|_| item.errors.is_empty()) else { return Vec::new() };
    let is_word = |span: &Span| {
        span.range().len() >= *LETTERS.start() && LETTERS.contains(&letters(&item.text[*span]).count())
    };
    let parameters: Vec<_> =
        definition.parameters().iter().copied().filter(is_word).take(MOST_PARAMETERS).collect();
    if parameters.is_empty() {
        return Vec::new();
    }

    let mut names = occurrences(item);
    names.retain(|occurrence| matches!(occurrence.symbol, Symbol::Name(_)) && is_word(&occurrence.span));
    let mut uses: FxHashMap<&str, (usize, bool)> = FxHashMap::default();
    for Occurrence { span, in_header, .. } in &names {
        let (count, is_parameter) = uses.entry(&item.text[*span]).or_default();
        *count += usize::from(!in_header);
        *is_parameter |= in_header;
    }
    let slip = |&Occurrence { span, .. }: &Occurrence| {
        let (count, false) = uses[&item.text[span]] else { return None };
        let is_meant = |&&parameter: &&Span| {
            let meant = &item.text[parameter];
            (count == 1 || uses[meant].0 == 0) && is_slip(&item.text[span], meant)
        };
        Some((span, *parameters.iter().find(is_meant)?))
    };
    names.iter().filter_map(slip).collect()
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| c.is_alphabetic())
}

fn is_slip(typed: &str, meant: &str) -> bool {
    // Numbers and primes are how people make a family of names, as are `lockA` and `fork_l`.
    if typed.len().abs_diff(meant.len()) > 4 || letters(typed).eq(letters(meant)) {
        return false;
    }
    let [typed_lower, meant_lower] = [typed, meant].map(str::to_lowercase);
    if typed_lower == meant_lower {
        return true;
    }
    if letters(without_tag(typed)).eq(letters(without_tag(meant))) {
        return false;
    }
    let [a, b] = [&typed_lower, &meant_lower].map(|name| name.chars().collect::<Vec<_>>());
    let is_reordered =
        a.len() == b.len() && a.iter().all(|c| b.contains(c)) && b.iter().all(|c| a.contains(c));
    // Another first letter makes another word, as in `lfork` and `rfork`, or `head` and `read`.
    let is_plausible = is_reordered || a.len().max(b.len()) > 3 && (a[0] == b[0] || b.ends_with(&a));
    is_plausible && strsim::osa_distance(&typed_lower, &meant_lower) == 1
}

/// Without a last letter that stands apart.
fn without_tag(name: &str) -> &str {
    let Some((at, last)) = name.char_indices().next_back() else { return name };
    if last.is_uppercase() || name[..at].ends_with(['_', '.']) { &name[..at] } else { name }
}

#[cfg(test)]
mod tests {
    use crate::fixture::Fixture;

    fn fixes(source: &str) -> Vec<String> {
        Fixture::new(source)
            .document
            .suspicious_names()
            .map(|diagnostic| diagnostic.fix.unwrap().text)
            .collect()
    }

    #[test]
    fn slips_of_the_finger_are_caught() {
        for slip in ["rihgt", "rigt", "righht", "rigjt", "Right", "ight", "irght"] {
            assert_eq!(fixes(&format!("take(left, right) = (left, {slip})")), ["right"], "{slip}");
        }
        assert_eq!(fixes("f(src, dst) = (scr, dst) & (dst, src)"), ["src"]);
        assert_eq!(fixes("f(left, right) = (left, rihgt) & (rihgt, t)"), ["right", "right"]);
    }

    #[test]
    fn two_kinds_of_prime_on_one_name_are_caught() {
        assert_eq!(fixes("main = (a, b') & (b′, a)"), ["b'"]);
        assert_eq!(fixes("f(b', b′) = (b′, c′) & (c′, d')"), [""; 0]);
    }

    #[test]
    fn ordinary_modelling_is_left_alone() {
        for (parameter, fresh) in [
            ("x", "x'"),
            ("x0", "x7"),
            ("a", "b"),
            ("fork", "fork'"),
            ("fork1", "fork2"),
            ("fork", "fork₂"),
            ("lockA", "lockB"),
            ("lock", "lockB"),
            ("fork_l", "fork_r"),
            ("lfork", "rfork"),
            ("lhs", "rhs"),
            ("top", "tmp"),
            ("node", "next"),
        ] {
            assert_eq!(
                fixes(&format!("f({parameter}) = (t, {fresh})")),
                [""; 0],
                "{fresh} beside {parameter}"
            );
        }
        assert_eq!(fixes("f(list) = (list, last) & f(last)"), [""; 0]);
    }
}
