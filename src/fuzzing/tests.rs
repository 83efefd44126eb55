//! A quick, seeded round of what `fuzz/run` does at length, and what that has found.

use super::*;

#[test]
fn every_parser_accepts_its_samples_and_survives_damage_to_them() {
    let random = &mut Random::new(1);
    for (parser, _) in PARSERS {
        let samples = samples(parser);
        assert!(!samples.is_empty(), "{parser}");
        let mut refusals = 0;
        for sample in samples {
            assert!(accepts(parser, &sample), "{parser}");
            for round in 0..12 {
                let (mut damaged, at) = (sample.clone(), random.below(sample.len()));
                match round % 3 {
                    0 => damaged.truncate(at),
                    1 => damaged[at] = random.bits() as u8,
                    _ => damaged = with_odd_number(&sample, random.bits()),
                }
                refusals += usize::from(!accepts(parser, &damaged));
            }
        }
        assert!(refusals > 0, "{parser}");
    }
}
