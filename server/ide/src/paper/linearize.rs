use lam_analysis::{Control, Meter};

use super::Refusal;
use crate::Document;

const HEADING: &str = "Linearised by the paper's transformations, which can both add and lose circularities.";

impl Document {
    /// The paper's linear version of the program, as `.lam` text.
    pub fn linearized(&self, budget: u64, control: &Control) -> Result<String, Refusal> {
        let (listing, _) = self.readable(self.whole_listing()?, self.program().main());
        let linear = lam_paper::linearize(listing, &mut Meter::new(budget, control))
            .map_err(|obstacle| Refusal::Limit(self.obstacle_in_words(&obstacle, budget)))?;
        Ok(linear.listing.print(if linear.rewritten.is_empty() { "" } else { HEADING })?)
    }
}
