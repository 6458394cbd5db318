//! The state of one program, and how it follows an edit.

use std::sync::Arc;

use lam_base::{FileId, Place};
use lam_front::{Files, Importers, TextChange};
use lam_model::Changes;

use crate::core::{BodyId, Site, SiteId, Sources};
use crate::infer::Inferred;
use crate::loading::{Loaded, Surroundings, importers, load};
use crate::lowering::LoweredProgram;
use crate::options::Options;
use crate::problem::Spot;

#[derive(Clone)]
pub(super) struct ParsedProgram {
    first: FileId,
    pub options: Options,
    surroundings: Surroundings,
    pub loaded: Loaded,
}

impl ParsedProgram {
    pub(super) fn new(first: FileId, files: &mut dyn Files) -> Self {
        let (options, mut surroundings) = (Options::of(files), Surroundings::default());
        let loaded = load(first, options.product.as_deref(), &mut surroundings, files);
        Self { first, options, surroundings, loaded }
    }

    pub(super) fn importers(&mut self, files: &mut dyn Files) -> Importers {
        importers(self.first, self.options.product.as_deref(), &mut self.surroundings, files)
    }

    fn follow(&mut self, change: TextChange, files: &mut dyn Files) -> usize {
        // Letting go of the file lets the edit change it in place.
        self.loaded = Loaded::default();
        let parsed = self.surroundings.edit(change, files);
        self.loaded = load(self.first, self.options.product.as_deref(), &mut self.surroundings, files);
        parsed
    }
}

#[derive(Clone)]
pub(super) struct AbsProgram {
    pub parsed: ParsedProgram,
    pub lowered: Arc<LoweredProgram>,
    pub inferred: Arc<Inferred>,
    pub changes: Changes,
}

impl AbsProgram {
    pub(super) fn new(parsed: ParsedProgram) -> Self {
        let lowered =
            Arc::new(LoweredProgram::new(&parsed.loaded, &parsed.options, &LoweredProgram::default()));
        let inferred = Arc::new(Inferred::new(lowered.core.clone()));
        Self { parsed, lowered, inferred, changes: Changes::everything() }
    }

    /// Tells how many items it parsed.
    pub(super) fn follow(&mut self, change: TextChange, files: &mut dyn Files) -> usize {
        let parsed = self.parsed.follow(change, files);
        let lowered = LoweredProgram::new(&self.parsed.loaded, &self.parsed.options, &self.lowered);
        if lowered.core != self.lowered.core {
            (self.inferred, self.changes) =
                (Arc::new(Inferred::new(lowered.core.clone())), Changes::everything());
        }
        self.lowered = Arc::new(lowered);
        parsed
    }

    pub(super) fn header(&self, body: BodyId) -> Spot {
        self.lowered.spot(Site { body, id: SiteId::HEADER })
    }
}

impl Sources for AbsProgram {
    fn place(&self, site: Site) -> Place {
        self.parsed.loaded.files.place(self.lowered.spot(site))
    }

    fn text(&self, site: Site) -> String {
        let Spot { item, span } = self.lowered.spot(site);
        item.map(|item| self.parsed.loaded.files.item(item).text[span].to_owned()).unwrap_or_default()
    }

    fn line(&self, site: Site) -> usize {
        self.parsed.loaded.files.line(self.place(site))
    }

    fn is_library(&self, body: BodyId) -> bool {
        self.header(body).item.is_none()
    }
}
