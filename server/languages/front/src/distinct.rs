use rustc_hash::FxHashSet;

/// Numbers the names that repeat: `a, b, a` gives `a, b, a2`.
pub fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let (mut taken, mut number) = (FxHashSet::default(), 1);
    let unused = |name: &str| {
        let mut candidate = name.to_owned();
        while !taken.insert(candidate.clone()) {
            number += 1;
            candidate = format!("{name}{number}");
        }
        candidate
    };
    names.map(unused).collect()
}
