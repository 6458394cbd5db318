//! Where the atoms of an inferred function come from.

use lam_base::Place;
use lam_front::Origins;
use lam_model::{AtomId, FunctionId, NameId};

use super::narrator::Narrator;

pub(crate) struct FunctionOrigins<'a> {
    pub narrator: Narrator<'a>,
    pub function: FunctionId,
}

impl<'a> Origins<'a> for FunctionOrigins<'a> {
    fn atom(&self, atom: AtomId) -> Place {
        let function = self.narrator.function(self.function);
        self.narrator.place(function.context, function.atoms[atom.index()].site)
    }

    fn name(&self, name: NameId) -> String {
        self.narrator.function(self.function).names[name.index()].spelling.clone()
    }

    fn written_name(&self, _name: NameId) -> Option<(&'a str, Place)> {
        None
    }
}
