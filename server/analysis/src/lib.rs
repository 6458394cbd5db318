//! The exact circularity analysis of lam programs.
