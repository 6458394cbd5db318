//! Resolved lam programs, and the lowering of behavioural types into them.
