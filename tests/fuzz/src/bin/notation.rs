//! Any text as each kind of value of a spec. A polynomial that is read prints as one that reads
//! the same, and a name or path that is accepted holds nothing else.

#![no_main]

use gfgen_fuzz::algebra::Field;
use gfgen_fuzz::notation::{Modulus, Notation, Value, show};
use gfgen_fuzz::spec::{Key, Options, Spec};
use gfgen_fuzz::{reported, split};

const CHOICES: [(u64, Option<usize>); 5] =
    [(2, None), (2, Some(8)), (3, None), (7, Some(2)), (0xffff_ffff_0000_0001, None)];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&(p, n), text)) = split(input, &CHOICES) else { return };
    let (field, value) = (Field::prime(&p.into()).unwrap(), Value::new("modulus", 0, text));
    let over = Notation::new(&field, &[]);
    let levels = reported(value.modulus()).and_then(Modulus::into_levels).unwrap_or_default();
    for reading in levels.iter().filter_map(|level| reported(level.read(over, n))) {
        let printed = value.part(&show::poly(field.flat(), &reading.poly));
        assert_eq!(Value::polynomials(&[printed], over).unwrap()[0].poly, reading.poly);
    }
    reported(value.natural(1024, "too large"));
    reported(value.normal_choice());
    reported(value.labelled());

    let is_plain = |text: &str| text.chars().all(|c| c.is_ascii_alphanumeric() || "_:".contains(c));
    if let Some(call) = reported(value.call(&["modulus", "root", "feature"])) {
        assert!(is_plain(&call.path));
        assert!(reported(call.feature()).flatten().is_none_or(|f| is_plain(&f.replace('-', ""))));
    }
    let spec = Spec::default().with(Key::MulBy, [text]);
    for spec in [Key::Name, Key::Vis, Key::Doc, Key::Mul].map(|key| spec.clone().with(key, [text]))
    {
        let Some(Options { name, vis, doc, .. }) = reported(Options::read(&spec)) else { continue };
        assert!(name.is_none_or(|name| is_plain(&name)));
        assert!(is_plain(&vis.replacen('(', "", 1).replacen(')', "", 1).replacen(' ', "", 1)));
        assert!(doc.is_none_or(|doc| !doc.replace('\n', "").contains(show::is_invisible)));
    }
});
