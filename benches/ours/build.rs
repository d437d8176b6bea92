//! Generates fields once for each instruction set, with the detection of the others masked out.

use std::path::Path;

fn main() {
    let field = |modulus: u32, name: &str| gfgen::Spec::new(2).modulus(modulus).name(name);
    let erasure =
        [field(0x11d, "Narrow"), field(0x1002d, "Wide")].map(|spec| spec.with(["erasure"]));
    let codes = [&erasure[..], &[field(0x187, "Ccsds").with(["reed_solomon"])]].concat();
    write("", &[field(0x11d, "Gf256"), field(0x1100b, "Wide").tables(false)]);
    write("codes_", &codes);
    println!("cargo::rerun-if-changed=build.rs");
}

fn write(prefix: &str, specs: &[gfgen::Spec]) {
    let generated: String = specs.iter().map(|spec| spec.generate().unwrap().to_string()).collect();
    let store = "FEATURES.store(features,";
    assert_eq!(generated.matches(store).count(), specs.len(), "the detection has changed");
    for (name, hidden) in [
        ("ssse3", "AVX2 | AVX512 | GFNI"),
        ("avx2", "AVX512 | GFNI"),
        ("avx512", "GFNI"),
        ("avx2_gfni", "AVX512"),
        ("avx512_gfni", "ADX"),
    ] {
        let masked =
            generated.replace(store, &format!("let features = features & !({hidden}); {store}"));
        let path = Path::new(&std::env::var("OUT_DIR").unwrap()).join(format!("{prefix}{name}.rs"));
        std::fs::write(path, masked).unwrap();
    }
}
