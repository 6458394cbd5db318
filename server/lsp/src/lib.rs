//! The Language Server Protocol front end of lam.
