use lam_base::wording::{LISTED_NAMES, listed, shortened};
use lam_front::parsing::composed;
use lam_front::{Definitions, ItemId, Items, Occurrence};

use crate::occurrences::occurrences;
use crate::resolved::ResolvedLam;
use crate::syntax::{Definition, MAIN, definition_of};

impl Definitions for ResolvedLam {
    fn items(&self) -> &dyn Items {
        &self.file
    }

    fn lookup(&self, name: &str) -> Option<ItemId> {
        self.resolver.lookup(&composed(name))
    }

    fn signature(&self, id: ItemId) -> String {
        let (item, name) = (&self.file[id], shortened(self.file.get(id).name));
        match definition_of(item).map_or(&[][..], Definition::parameters) {
            [] if name == MAIN => name.into_owned(),
            parameters => {
                let parameters = parameters.iter().map(|&span| shortened(&item.text[span]));
                format!("{name}({})", listed(parameters, ", ", LISTED_NAMES))
            }
        }
    }

    fn occurrences(&self, item: ItemId) -> Vec<Occurrence<'_>> {
        occurrences(&self.file[item])
    }
}
