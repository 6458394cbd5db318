//! The paper's worked examples. Its mutations and sinks are tested beside `Mutation`.

mod engine;
mod first_circularity;
mod semantics;
mod text;
mod transformations;

use lam_analysis::{Analysis, DEFAULT_BUDGET, Verdict};
use lam_base::{Control, Meter};
use lam_model::{Changes, Listing};

use self::text::listing;

const FIGURE_1: &str = "
    g(x0, x1, x2, x3, x4, x5, x6) = (x3, x1) & (x0, x8) & (x8, x7) & g(x2, x0, x1, x5, x6, x7, x8)
    main = g(x0, x1, x2, x3, x4, x5, x6)";

const FLH: &str = "
    f(x, y, z, u) = (x, z) & l(u, y, z)
    l(x, y, z) = (x, y) & f(y, z, x, x5)
    h(x, y, z, u) = (z, x) & h(x, y, z, u) & f(x, y, z, u)
    main = h(x1, x2, x3, x4)";

fn metered<T>(work: impl FnOnce(&mut Meter) -> T) -> T {
    work(&mut Meter::new(DEFAULT_BUDGET, &Control::default()))
}

fn exact_verdict(listing: &Listing) -> Verdict {
    let (program, mut analysis) = (listing.program(), Analysis::new(DEFAULT_BUDGET));
    analysis.follow(&program, Changes::everything());
    analysis.run(&program, &Control::default()).unwrap();
    analysis.verdict_of_program(&program)
}
