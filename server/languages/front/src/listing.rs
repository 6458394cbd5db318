//! A program with the names of its source, for what rewrites or prints it.

use lam_model::{FunctionId, Listing, NameId, SourceNames};

use crate::{Lowering, Refusal};

/// The functions that `roots` reach. Errors in any others don't hinder it.
pub fn listing(front: &dyn Lowering, roots: &[FunctionId]) -> Result<Listing, Refusal> {
    let spell = |function| {
        let (origins, names) = (front.origins(function), 0..front.program()[function].name_count());
        SourceNames {
            name: front.name_of(function).into(),
            names: names.map(|name| origins.name(NameId::new(name)).into()).collect(),
            comment: front.items().documentation(front.item_of(function)),
        }
    };
    Listing::new(front.program(), roots, spell).map_err(|_| Refusal::Invalid)
}

/// All the functions, if there is no error at all.
pub fn whole_listing(front: &dyn Lowering) -> Result<Listing, Refusal> {
    if front.errors().next().is_some() {
        return Err(Refusal::Invalid);
    }
    listing(front, &front.program().ids().collect::<Vec<_>>())
}
