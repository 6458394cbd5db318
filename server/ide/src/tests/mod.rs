//! Tests that span several features, or the analysis too.

mod analysis_work;
mod robustness;
