//! The answers about names, from the program alone or with its relatives.

use std::rc::Rc;

use lam_base::{Place, Point};
use lam_front::{Declared, Items, Mention, Scoping, Suggestions, WordKind};

use super::program::ParsedProgram;
use crate::editing::{Catalogue, Walker, fault_of_name};
use crate::library::is_library_module;
use crate::loading::Loaded;

impl ParsedProgram {
    fn programs(&self) -> &[Loaded] {
        self.relatives.as_ref().map_or(std::slice::from_ref(&self.loaded), |relatives| &relatives.programs)
    }
}

impl Scoping for ParsedProgram {
    fn mentions_in(&self, place: Place) -> Vec<Mention<'_>> {
        let Some(program) = self.programs().iter().find(|it| it.files.member(place.file).is_some()) else {
            return Vec::new();
        };
        let (catalogue, items) = (Catalogue::new(program), &program.files as &dyn Items);
        let mut walker = Walker::new(&catalogue);
        items.within(place).flat_map(|item| walker.mentions(item)).collect()
    }

    fn mentions_of(&self, name: &str) -> Vec<Mention<'_>> {
        let (word, mut all) = (name.rsplit('.').next().unwrap_or(name), Vec::new());
        for program in self.programs() {
            let items = &program.files as &dyn Items;
            // A word that is not ASCII can be written in several normal forms.
            let mut wanted =
                items.ids().filter(|&id| !word.is_ascii() || items.get(id).text.contains(word)).peekable();
            if wanted.peek().is_some() {
                let catalogue = Catalogue::new(program);
                let mut walker = Walker::new(&catalogue);
                all.extend(
                    wanted.flat_map(|item| walker.mentions(item)).filter(|mention| mention.name == name),
                );
            }
        }
        all
    }

    fn documentation_of(&self, declared: &Declared) -> Option<String> {
        let (_, whole) = declared.places?;
        let parsed = &self.programs().iter().find_map(|it| it.files.member(whole.file))?.file.parsed;
        let item = parsed.item_at(whole.span.start);
        parsed[item].documentation_above(whole.span.start - parsed.start(item))
    }

    fn suggestions(&self, cursor: Point) -> Option<Suggestions<'_>> {
        Walker::new(&Catalogue::new(&self.programs()[0])).suggestions(cursor)
    }

    fn call_around(&self, cursor: Point) -> Option<(Rc<Declared<'_>>, usize)> {
        Walker::new(&Catalogue::new(&self.programs()[0])).call_around(cursor)
    }

    fn fault_of_name(&self, kind: WordKind, new: &str) -> Option<&'static str> {
        // Imports find the nearest module of a name, so even the imports of other programs could go astray.
        let is_taken =
            is_library_module(new) || self.relatives.as_ref().is_some_and(|it| it.module_names.contains(new));
        fault_of_name(kind, new).or((kind == WordKind::Module && is_taken).then_some("another module has it"))
    }
}
