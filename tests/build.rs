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
    println!("cargo::rerun-if-env-changed=GFGEN_SAMPLE");
    let mut fields = vectors::parse(&fs::read_to_string(&path)?);
    if let Ok(seed) = env::var("GFGEN_SAMPLE") {
        fields = vectors::sample(fields, seed.parse()?);
    }
    fs::write(out.join("vectors.txt"), String::from_iter(fields.iter().map(|known| &*known.text)))?;

    if env::var_os("CARGO_FEATURE_MATRIX").is_none() {
        return Ok(());
    }
    back_ends(&out)?;
    guard_pages(&out)?;
    transform_limits(&out)?;
    for part in vectors::PARTS {
        let mut includes = String::new();
        let mut types = String::new();
        let fields = fields.iter().filter(|known| known.part() == *part);
        let all = fields.flat_map(|known| known.specs.iter().map(move |spec| (known, spec)));
        for (i, (known, spec)) in all.enumerate() {
            for (name, request) in requests(spec, i) {
                let file = out.join(format!("{part}_{name}.rs"));
                let source = generate_in_time(request.name(name));
                source.map_err(|error| format!("{spec}: {error}"))?.write(&file)?;
                writeln!(includes, "include!({file:?});")?;
            }
            writeln!(types, "{},", subject(known, spec, i))?;
        }
        let list = format!("#[allow(unused_braces)]\nstatic TYPES: &[&[Group]] = &[\n{types}];");
        fs::write(out.join(format!("{part}.rs")), includes + &list)?;
    }
    Ok(())
}

/// The type `F{i}`, and if it has a map, the type `Other{i}` that this goes to.
fn requests(spec: &Spec, i: usize) -> Vec<(String, gfgen::Spec)> {
    let Some(degree) = spec.get("maps") else { return vec![(format!("F{i}"), request(spec))] };
    let other = gfgen::Spec::new(spec.get("p").expect("every spec has a p")).n(degree);
    vec![
        (format!("F{i}"), request(spec).maps([format!("Other{i}(n = {degree})")])),
        (format!("Other{i}"), other.tables(false).without(["all"])),
    ]
}

/// The expression for the groups of the type `F{i}`.
fn subject(known: &Known, spec: &Spec, i: usize) -> String {
    let mut groups: Vec<String> = Vec::new();
    if spec.get("without").is_none() {
        groups.extend(whole_groups(known, spec).into_iter().map(str::to_owned));
        groups.extend(spec.get("normal_basis").map(|_| format!("(F{i}Normal)")));
    }
    groups.extend(spec.optional_groups(known).iter().map(|group| format!("[{group}]")));
    let companions = [
        ("bytes", format!("use PreparedF{i} as PreparedF; ")),
        ("[reed_solomon]", format!("use F{i}ReedSolomon as ReedSolomon; ")),
        ("[erasure]", format!("use F{i}Erasure as Erasure; ")),
        ("[bch]", format!("use F{i}Bch as Bch; ")),
        ("[ntt]", format!("use F{i}Ntt as Ntt; ")),
        ("[fixed_ntt]", format!("use F{i}FixedNtt as FixedNtt; ")),
        ("[bitsliced]", format!("use F{i}Sliced as Sliced; ")),
        ("[maps]", format!("use Other{i} as Other; ")),
    ];
    let mut imports = String::new();
    for (group, import) in companions {
        if groups.iter().any(|own| own == group) {
            imports += &import;
        }
    }
    format!("{{ {imports}subject!(F{i}: {}) }}", groups.join(" "))
}

/// Fields with codes, for the tests that run them on each x86-64 back end.
fn back_ends(out: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let mut source = String::new();
    for (name, modulus) in [("Narrow", 0x11d), ("Wide", 0x1002d)] {
        let spec = gfgen::Spec::new(2).modulus(modulus).name(name).without(["all"]);
        let spec = if name == "Narrow" { spec.tables(true) } else { spec };
        source += &spec.with(["erasure", "reed_solomon"]).generate()?.to_string();
    }
    let wide_symbols = [
        ("Bits9", "0x211"),
        ("Bits10", "0x409"),
        ("Bits12", "0x1069"),
        ("Bits13", "0x201b"),
        ("Bits16", "0x1002d"),
        ("Tower", "0x11d; y^2+2*y+128"),
    ];
    for (name, modulus) in wide_symbols {
        let spec = gfgen::Spec::new(2).modulus(modulus).name(name).without(["all"]);
        source += &spec.with(["reed_solomon"]).generate()?.to_string();
    }
    Ok(fs::write(out.join("back_ends.rs"), source)?)
}

/// The fields of the test of that name.
fn guard_pages(out: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let binary = |modulus: u32| gfgen::Spec::new(2).modulus(modulus);
    let fields = [
        ("Narrow", binary(0x11d), "erasure"),
        ("Wide", binary(0x1002d), "erasure"),
        ("Bits8", binary(0x187), "reed_solomon"),
        ("Bits10", binary(0x409), "reed_solomon"),
        ("Bits13", binary(0x201b), "bch"),
        ("Lanes16", gfgen::Spec::new(3329), "ntt"),
        ("Lanes32", gfgen::Spec::new("2^31-2^27+1"), "ntt"),
        ("Lanes64", gfgen::Spec::new("2^64-2^32+1"), "ntt"),
    ];
    let mut source = String::new();
    for (name, spec, addition) in fields {
        source += &spec.name(name).without(["all"]).with([addition]).generate()?.to_string();
    }
    Ok(fs::write(out.join("guard_pages.rs"), source)?)
}

/// The fields of the test of that name, and a call of its macro `fields`.
fn transform_limits(out: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let path = "vectors/transform_limits.txt";
    println!("cargo::rerun-if-changed={path}");
    let is_x86 = env::var("CARGO_CFG_TARGET_ARCH")? == "x86_64";
    let mut source = String::new();
    let mut tests = String::new();
    let list = fs::read_to_string(path)?;
    for (i, line) in list.lines().filter(|line| line.starts_with("p=")).enumerate() {
        let keys = line.split(' ').filter_map(|pair| pair.split_once('='));
        let spec = Spec(keys.map(|(key, value)| (key.to_owned(), value.to_owned())).collect());
        let request = request(&spec).name(format!("F{i}")).with(["ntt"]);
        let text = request.without(["text", "conjugates", "slices"]).generate()?.to_string();
        let has_back_ends = is_x86 && text.contains("pub mod cpu");
        let choose =
            if has_back_ends { format!("gfgen_f{i}::cpu::detect") } else { "|_| 0".to_owned() };
        let name = line.replace(|c: char| !c.is_alphanumeric(), "_");
        writeln!(tests, "{name}: F{i}, F{i}Ntt, {choose};")?;
        source += &text;
    }
    Ok(fs::write(out.join("transform_limits.rs"), format!("{source}fields! {{\n{tests}}}\n"))?)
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
        "p" | "maps" => request,
        "n" => request.n(value),
        "modulus" => request.modulus(value),
        "mul" => request.mul(value),
        "normal_basis" => request.normal_basis(value),
        "mul_by" => request.mul_by([value]),
        "with" => request.with([value]),
        "without" => request.without([value]),
        "traits" => request.traits([value]),
        "tables" => request.tables(value == "true"),
        "constant_time" => request.constant_time(value == "true"),
        "simd" => request.simd(value == "true"),
        _ => panic!("unknown key {key}"),
    })
}

/// The groups that a type must have if it leaves nothing out, going by the design and not by what was emitted.
fn whole_groups(known: &Known, spec: &Spec) -> Vec<&'static str> {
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
