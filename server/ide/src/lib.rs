//! Documents, diagnostics and editor features for lam.
