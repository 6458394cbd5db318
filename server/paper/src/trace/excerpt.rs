//! One state of an unfolding that is too long to read, without those that lead to it.

use lam_base::Interrupt;
use lam_base::wording::counted;

use super::lookahead::Start;
use super::marks;
use super::page::Page;
use super::tracer::Tracer;

/// The most pairs and invocations that are written of that state, and of its circularity.
const MOST_ATOMS: usize = 300;

/// Writes the state with the number `step`. Those before `first_unwritten` are on the page already.
pub(super) fn write(
    start: Start,
    histories: bool,
    first_unwritten: usize,
    step: usize,
    page: &mut Page,
) -> Result<(), Interrupt> {
    let mut tracer = Tracer::new(start.evaluation(page.meter)?, histories);
    let last = tracer.skip_to(step, page.meter)?;
    tracer.most_atoms = MOST_ATOMS;
    if first_unwritten > 0 {
        page.line("")?;
    }
    if step > first_unwritten {
        let states = counted(step - first_unwritten, "state");
        page.line(&format!("… {states} left out; `lam unfold --steps {step}` leaves none out …"))?;
        page.line("")?;
    }
    tracer.write_alone(last, page)?;
    marks::mark_circularity(&mut tracer, page)?;
    page.line("")?;
    page.line(&match tracer.first_circular {
        Some(step) => marks::first_circularity_in_words(step, tracer.evaluation.is_past_saturation),
        None => marks::TOO_LONG.to_owned(),
    })
}
