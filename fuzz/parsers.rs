//! Fuzzes the parser that `PARSER` names. `fuzz/run` is the way to start it.

#![no_main]

#[path = "../bindings/tests/calls/mod.rs"]
mod calls;

use std::path::PathBuf;
use std::sync::LazyLock;

use levelbreeder::fuzzing::{accepts, samples, with_odd_number};

static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("PARSER").expect("PARSER is set"));

/// Not a parser of its own: a database, taken through every function of the C library.
const C_LIBRARY: &str = "c-library";

fn write_samples() {
    let corpus = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("corpus").join(&*PARSER);
    let parser = if *PARSER == C_LIBRARY { "database" } else { &PARSER };
    for (number, sample) in samples(parser).iter().enumerate() {
        std::fs::write(corpus.join(format!("sample-{number}")), sample).expect("the corpus exists");
    }
}

libfuzzer_sys::fuzz_target!(init: write_samples(), |bytes: &[u8]| {
    match *PARSER == C_LIBRARY {
        true => calls::call_everything(bytes),
        false => accepts(&PARSER, bytes),
    };
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], length: usize, longest: usize, seed: u32| {
    let changed = with_odd_number(&bytes[..length], seed.into());
    if seed % 2 == 0 || changed.len() > longest || changed == bytes[..length] {
        return libfuzzer_sys::fuzzer_mutate(bytes, length, longest);
    }
    bytes[..changed.len()].copy_from_slice(&changed);
    changed.len()
});
