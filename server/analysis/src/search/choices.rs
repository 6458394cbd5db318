//! The choices of a body, in the terms of the SAT solver.

use rustc_hash::FxHashMap;

use super::branches::{BranchId, Branches};
use super::offer::Offer;
use super::sat::{Lit, Sat};
use lam_base::{Interrupt, Meter};

/// Gives each branch around the offers a literal, so that a choice takes exactly one of them if it is
/// made at all. Branches without offers are left out, since taking one could only lose walks.
pub(super) fn encode_choices(
    offers: &[Offer],
    branches: &Branches,
    sat: &mut Sat,
    meter: &mut Meter,
) -> Result<FxHashMap<BranchId, Option<Lit>>, Interrupt> {
    let mut literals = FxHashMap::default();
    for options in branches.choices(offers.iter().map(|offer| offer.origin.guard), meter)? {
        let is_made: Option<Lit> = branches.around(options[0]).and_then(|around| literals[&around]);
        let taken = match (options.len(), is_made) {
            (1, _) => vec![is_made],
            (2, None) => sat.variable(false, meter).map(|first| vec![Some(first), Some(!first)])?,
            _ => {
                let taken: Vec<_> =
                    options.iter().map(|_| sat.variable(false, meter)).collect::<Result<_, _>>()?;
                sat.at_most_one(&taken, meter)?;
                sat.require(taken.iter().copied().chain(is_made.map(|made| !made)), meter)?;
                if let Some(is_made) = is_made {
                    taken.iter().try_for_each(|&literal| sat.require([!literal, is_made], meter))?;
                }
                taken.into_iter().map(Some).collect()
            }
        };
        literals.extend(options.into_iter().zip(taken));
    }
    Ok(literals)
}
