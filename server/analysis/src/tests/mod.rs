//! Property tests that turn the quick methods off, so that small programs reach the later ones.
//!
//! `LAM_TEST_SCALE=100` multiplies the number of programs, and `LAM_TEST_SEED=7` picks other ones.

mod budgets;
mod methods;
mod oracle;
mod programs;
mod replay;
mod variants;
