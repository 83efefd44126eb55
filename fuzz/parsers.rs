//! Fuzzes the parser that `PARSER` names. `fuzz/run` is the way to start it.

#![no_main]

use std::path::PathBuf;
use std::sync::LazyLock;

use levelbreeder::fuzzing::{accepts, samples, with_odd_number};

static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("PARSER").expect("PARSER is set"));

fn write_samples() {
    let corpus = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("corpus").join(&*PARSER);
    for (number, sample) in samples(&PARSER).iter().enumerate() {
        std::fs::write(corpus.join(format!("sample-{number}")), sample).expect("the corpus exists");
    }
}

libfuzzer_sys::fuzz_target!(init: write_samples(), |bytes: &[u8]| {
    accepts(&PARSER, bytes);
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], length: usize, longest: usize, seed: u32| {
    let changed = with_odd_number(&bytes[..length], seed.into());
    if seed % 2 == 0 || changed.len() > longest || changed == bytes[..length] {
        return libfuzzer_sys::fuzzer_mutate(bytes, length, longest);
    }
    bytes[..changed.len()].copy_from_slice(&changed);
    changed.len()
});
