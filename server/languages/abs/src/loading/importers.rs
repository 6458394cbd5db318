//! Finds the programs that a file is part of.

use std::collections::BTreeSet;

use lam_base::FileId;
use lam_front::{Files, Importers};
use rustc_hash::FxHashMap;

use super::product::load;
use super::search::Surroundings;

/// How many files with a main block are loaded, to see whether their import means this very file.
const MAX_CANDIDATES: usize = 100;

pub(crate) fn importers(
    file: FileId,
    product: Option<&str>,
    around: &mut Surroundings,
    files: &mut dyn Files,
) -> Importers {
    let rings = (0..).map_while(|distance| around.ring(file, distance, files));
    let others: Vec<_> = rings.flat_map(|ring| ring.to_vec()).collect();
    let outlines: Vec<_> = others.iter().map(|&other| around.outline(other, files)).collect();
    let own = around.outline(file, files);

    // A delta belongs to the programs that have a module which it changes.
    let changed = own.changed_modules.iter().filter(|_| product.is_some());
    let mut pending: Vec<_> = own.modules.iter().chain(changed.clone()).collect();
    let mut users = FxHashMap::<_, Vec<_>>::default();
    for (index, outline) in outlines.iter().enumerate() {
        let declared =
            outline.modules.iter().filter(|module| changed.clone().any(|changed| changed == *module));
        outline
            .imported_modules
            .iter()
            .chain(declared)
            .for_each(|module| users.entry(module).or_default().push(index));
    }
    let mut reached = BTreeSet::new();
    while let Some(module) = pending.pop() {
        let new = users.remove(module).into_iter().flatten().filter(|&index| reached.insert(index));
        pending.extend(new.flat_map(|index| &outlines[index].modules));
    }

    let mut candidates =
        reached.into_iter().filter(|&index| outlines[index].has_main).map(|index| others[index]);
    let has_file = |&first: &FileId| load(first, product, around, files).files.member(file).is_some();
    let found = candidates.by_ref().take(MAX_CANDIDATES).filter(has_file).collect();
    Importers { found, is_whole: candidates.next().is_none() }
}
