//! Any text as a generated file, and as a value in a header, which must read back unchanged.

#![no_main]

use gfgen_fuzz::header::{self, Header};
use gfgen_fuzz::spec::Key;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(text) = str::from_utf8(input) else { return };
    if let Ok(header) = Header::parse(text) {
        assert!(header::is_generated(text) && header.words[0] == "gfgen");
        assert!(header.words[1] == "generate" || header.words[1] == "circuit");
    }
    let flags = header::flags(&[(Key::Doc, text.to_owned())]);
    let file = header::prepend(&format!("generate {flags}"), text);
    let header = Header::parse(&file).unwrap();
    assert!(header.is_intact && header.words[2..] == ["--doc", text]);
    assert!(file.split('\n').take(3).all(|line| line.starts_with("// ")));
    assert!(!Header::parse(&(file + "!")).unwrap().is_intact);
});
