//! Generates a type for each `spec` line of the vectors, through the library as a user would.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;
use std::{env, fs, thread};

#[path = "src/vectors.rs"]
#[allow(dead_code)]
mod vectors;

use vectors::{Known, Spec};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = env::var("GFGEN_VECTORS").unwrap_or("vectors/fields.txt".to_owned());
    println!("cargo::rerun-if-env-changed=GFGEN_VECTORS");
    println!("cargo::rerun-if-changed={path}");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let text = fs::read_to_string(&path)?;
    fs::write(out.join("vectors.txt"), &text)?;

    if env::var_os("CARGO_FEATURE_MATRIX").is_none() {
        return Ok(());
    }
    back_ends(&out)?;
    let fields = vectors::parse(&text);
    for part in vectors::PARTS {
        let (mut includes, mut types) = (String::new(), String::new());
        let fields = fields.iter().filter(|known| known.part() == *part);
        let all = fields.flat_map(|known| known.specs.iter().map(move |spec| (known, spec)));
        for (i, (known, spec)) in all.enumerate() {
            let file = out.join(format!("{part}_{i}.rs"));
            let source = generate_in_time(request(spec).name(format!("F{i}")));
            source.map_err(|error| format!("{spec}: {error}"))?.write(&file)?;
            writeln!(includes, "include!({file:?});")?;
            let normal =
                spec.get("normal_basis").map_or(String::new(), |_| format!("(F{i}Normal)"));
            let groups = groups(known, spec);
            let prepared = if groups.contains(&"bytes") {
                format!("use PreparedF{i} as PreparedF;")
            } else {
                String::new()
            };
            writeln!(types, "{{ {prepared} subject!(F{i}: {} {normal}) }},", groups.join(" "))?;
        }
        let list = format!("#[allow(unused_braces)]\nstatic TYPES: &[&[Group]] = &[\n{types}];");
        fs::write(out.join(format!("{part}.rs")), includes + &list)?;
    }
    Ok(())
}

/// Two fields with codes for each x86-64 back end, with the detection of the better ones masked out.
fn back_ends(out: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let store = "FEATURES.store(features,";
    let mut source = String::new();
    for (name, modulus) in [("Narrow", 0x11d), ("Wide", 0x1002d)] {
        let spec = gfgen::Spec::new(2).modulus(modulus).name(name).without(["all"]);
        let spec = if name == "Narrow" { spec.tables(true) } else { spec };
        source += &spec.with(["erasure", "reed_solomon"]).generate()?.to_string();
    }
    assert_eq!(source.matches(store).count(), 2, "the detection has changed");
    let mask =
        "let features = features & !crate::HIDDEN.load(Ordering::Relaxed); return features; ";
    Ok(fs::write(out.join("back_ends.rs"), source.replace(store, &format!("{mask}{store}")))?)
}

/// No field here needs a tenth of this. A search that takes longer is stuck in a subfield.
const PATIENCE: Duration = Duration::from_secs(120);

fn generate_in_time(spec: gfgen::Spec) -> Result<gfgen::Generated, String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(spec.generate()));
    let result =
        receiver.recv_timeout(PATIENCE).map_err(|error| format!("generating it: {error}"))?;
    result.map_err(|error| error.to_string())
}

fn request(spec: &Spec) -> gfgen::Spec {
    let start = gfgen::Spec::new(spec.get("p").expect("every spec has a p"));
    spec.0.iter().fold(start, |request, (key, value)| match key.as_str() {
        "p" => request,
        "n" => request.n(value),
        "modulus" => request.modulus(value),
        "mul" => request.mul(value),
        "normal_basis" => request.normal_basis(value),
        "mul_by" => request.mul_by([value]),
        "tables" => request.tables(value == "true"),
        "constant_time" => request.constant_time(value == "true"),
        "simd" => request.simd(value == "true"),
        _ => panic!("unknown key {key}"),
    })
}

/// The groups of items that the type must have, going by the design and not by what was emitted.
fn groups(known: &Known, spec: &Spec) -> Vec<&'static str> {
    let all = [
        ("core", true),
        ("full", spec.is_full(known)),
        ("binary", spec.is_full(known) && known.is_binary()),
        ("odd", spec.is_full(known) && !known.is_binary()),
        ("bytes", spec.is_full(known) && known.fills_bytes()),
        ("generator", known.generator.is_some()),
        ("unprovable", known.unprovable),
        ("tables", spec.has_tables(known)),
        ("mul_by_tables", known.is_small()),
        ("tower", spec.is_full(known) && known.moduli.len() > 1),
        ("normal", spec.get("normal_basis").is_some()),
        ("binary_normal", spec.get("normal_basis").is_some() && known.is_binary()),
    ];
    all.into_iter().filter(|(_, present)| *present).map(|(name, _)| name).collect()
}
