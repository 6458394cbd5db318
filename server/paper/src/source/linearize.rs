use lam_base::wording::{counted, grouped, shortened};
use lam_base::{Control, Meter};
use lam_front::{Lowering, Printable, Refusal, whole_listing};
use lam_model::MAX_PARAMETERS;

use crate::linearize::{Obstacle, linearize};

const HEADING: &str = "Linearised by the paper's transformations, which can both add and lose circularities.";

/// The paper's linear version of a program.
pub fn linearized(front: &dyn Lowering, budget: u64, control: &Control) -> Result<Printable, Refusal> {
    let listing = front.readable(whole_listing(front)?, front.program().main());
    let linear = linearize(listing, &mut Meter::new(budget, control))
        .map_err(|obstacle| Refusal::Limit(obstacle_in_words(front, &obstacle, budget)))?;
    let heading = if linear.rewritten.is_empty() { "" } else { HEADING };
    Ok(Printable { listing: linear.listing, heading: heading.to_owned() })
}

pub(super) fn obstacle_in_words(front: &dyn Lowering, obstacle: &Obstacle, budget: u64) -> String {
    match *obstacle {
        Obstacle::Stopped(interrupt) => format!("{} while linearising", interrupt.in_words(budget)),
        Obstacle::TooManyParameters { function, count } => format!(
            "the linear version of `{}` needs {}, and the limit is {}",
            shortened(front.name_of(function)),
            counted(count, "parameter"),
            grouped(MAX_PARAMETERS as u64),
        ),
    }
}
