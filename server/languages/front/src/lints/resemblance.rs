//! Which names may be meant as one.

pub fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| c.is_alphabetic())
}

/// Whether one name is very likely a mistyping of the other.
pub fn is_slip(typed: &str, meant: &str) -> bool {
    is_near(typed, meant, 4)
}

/// The same for names of any length. Short ones are often alike by chance, so this needs more evidence.
pub fn may_be_slip(typed: &str, meant: &str) -> bool {
    is_near(typed, meant, 2)
}

/// Below `shortest` characters, only a change of order or of case counts.
fn is_near(typed: &str, meant: &str, shortest: usize) -> bool {
    let [typed, meant] = [typed, meant].map(|name| name.trim_start_matches('\''));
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
    let is_plausible = is_reordered || a.len().max(b.len()) >= shortest && (a[0] == b[0] || b.ends_with(&a));
    is_plausible && strsim::osa_distance(&typed_lower, &meant_lower) == 1
}

/// Without a last letter that stands apart.
fn without_tag(name: &str) -> &str {
    let Some((at, last)) = name.char_indices().next_back() else { return name };
    if last.is_uppercase() || name[..at].ends_with(['_', '.']) { &name[..at] } else { name }
}
