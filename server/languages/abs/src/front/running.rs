//! When the search of schedules runs, and what it heads for.

use lam_base::{Cancelled, Control, Place, Span};
use lam_front::{Exploration, Items, Running};

use super::program::AbsProgram;
use crate::problem::Spot;
use crate::run::Runnable;

impl Running for AbsProgram {
    fn can_explore(&self, has_circularity: bool) -> bool {
        let core = &self.lowered.core;
        let can_run = self.parsed.options.searches && core.main.is_some() && !core.is_broken;
        can_run && (has_circularity || self.lowered.has_conditions)
    }

    fn explore(&self, suspects: &[Place], budget: u64, control: &Control) -> Result<Exploration, Cancelled> {
        let files = &self.parsed.loaded.files;
        let spot = |place: &Place| {
            let item = files.at(place.start());
            let start = files.get(item).start.offset;
            Spot::new(item, Span { start: place.span.start - start, end: place.span.end - start })
        };
        let program = Runnable { loaded: &self.parsed.loaded, options: &self.parsed.options };
        program.explore(suspects.iter().map(spot).collect(), budget, control)
    }
}
