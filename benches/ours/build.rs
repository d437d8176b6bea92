//! Generates GF(2^8) once for each instruction set, with the detection of the others masked out.

use std::path::Path;

fn main() {
    let generated = gfgen::Spec::new(2).modulus("0x11d").generate().unwrap().to_string();
    let store = "FEATURES.store(features,";
    assert_eq!(generated.matches(store).count(), 1, "the detection has changed");
    for (name, hidden) in [
        ("ssse3", "AVX2 | AVX512 | GFNI"),
        ("avx2", "AVX512 | GFNI"),
        ("avx512", "GFNI"),
        ("avx2_gfni", "AVX512"),
        ("avx512_gfni", "0"),
    ] {
        let masked =
            generated.replace(store, &format!("let features = features & !({hidden}); {store}"));
        let path = Path::new(&std::env::var("OUT_DIR").unwrap()).join(name).with_extension("rs");
        std::fs::write(path, masked).unwrap();
    }
    println!("cargo::rerun-if-changed=build.rs");
}
