//! Compiles the bridge to the C and C++ libraries.

fn main() {
    cc::Build::new().cpp(true).flag("-march=native").file("src/bridge.cpp").compile("bridge");
    for library in ["gf_complete", "crypto", "ntl", "fec"] {
        println!("cargo::rustc-link-lib={library}");
    }
    println!("cargo::rustc-link-arg={}/../target/isa-l/bin/isa-l.a", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rerun-if-changed=src/bridge.cpp");
}
