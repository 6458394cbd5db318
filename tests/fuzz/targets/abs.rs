#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| lam_fuzz::survives(text, "abs"));
