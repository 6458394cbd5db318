//! Parsers and the formatter for lam programs and behavioural types.
