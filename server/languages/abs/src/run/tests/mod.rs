mod findings;
mod generator;
mod harness;
mod library;
mod limits;
mod properties;
mod semantics;
