//! Any text as the `--rows` of a circuit. A matrix that is read must read the same once its
//! entries are written out in hex.

#![no_main]

// The reader is private in the command, so its files are compiled again here.
#[allow(dead_code, reason = "other flags use the rest")]
#[path = "../../../../gfgen/src/cli/circuit/entries.rs"]
mod entries;
#[path = "../../../../gfgen/src/cli/circuit/matrix/mod.rs"]
mod matrix;

use self::entries::Entries;
use gfgen_fuzz::algebra::Natural;
use gfgen_fuzz::error::Error;
use gfgen_fuzz::model::Definition;
use gfgen_fuzz::notation::Value;
use gfgen_fuzz::{field, reported, split};

/// A modulus, and whether `--hex` is given.
const CHOICES: [(&str, bool); 4] =
    [("0x11b", false), ("0x11b", true), ("a^4+a+1", true), ("x", false)];

thread_local! {
    static FIELDS: [(Definition, bool); 4] = CHOICES.map(|(modulus, is_hex)| (field("2", modulus), is_hex));
}

/// The encodings in each row.
fn read(text: &str, entries: &Entries) -> Result<Vec<Vec<Natural>>, Error> {
    let value = Value::new("rows", 0, text);
    let texts = matrix::rectangle(&value, entries)?;
    let elements = entries.list(&value, &texts.concat())?;
    let encodings = Vec::from_iter(elements.iter().map(|a| entries.notation.ring.encode(a)));
    Ok(encodings.chunks(texts[0].len()).map(<[_]>::to_vec).collect())
}

fn in_hex(rows: &[Vec<Natural>]) -> String {
    let hex = |row: &Vec<Natural>| Vec::from_iter(row.iter().map(|a| format!("{a:#x}"))).join(",");
    Vec::from_iter(rows.iter().map(hex)).join(";")
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| FIELDS.with(|fields| {
    let Some(((definition, is_hex), text)) = split(input, fields) else { return };
    let entries = Entries { notation: definition.notation(), is_hex: *is_hex };
    if let Some(rows) = reported(read(text, &entries)) {
        assert_eq!(read(&in_hex(&rows), &Entries { is_hex: false, ..entries }).unwrap(), rows);
    }
    // Otherwise the notes of all inputs would pile up.
    definition.take_notes();
}));
