//! The header in the repository is what cbindgen makes of the code.

use std::path::Path;

#[test]
fn the_header_is_up_to_date() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(folder.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(folder.join("src/lib.rs"));
    let mut made = Vec::new();
    builder.generate().unwrap().write(&mut made);

    let header = folder.join("include/levelbreeder.h");
    if std::env::var_os("RENEW").is_some() {
        std::fs::write(&header, &made).unwrap();
    }
    let kept = std::fs::read_to_string(header).unwrap().replace("\r\n", "\n");
    assert!(kept.as_bytes() == made, "run this test with RENEW=1 to renew the header");
}
