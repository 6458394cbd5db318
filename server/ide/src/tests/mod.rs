//! Tests that span several features, or the analysis too.

mod abs;
mod analysis_work;
mod robustness;
