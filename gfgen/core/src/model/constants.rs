//! The constants of `mul_by`.

use crate::algebra::Element;
use crate::error::Error;
use crate::notation::{Notation, Value};

pub struct Constant {
    /// The end of its method's name: its own name in lower case, or else its encoding in decimal.
    pub label: String,
    pub value: Element,
}

/// The constants in the order given, each once.
pub fn read(values: &[Value], notation: Notation) -> Result<Vec<Constant>, Error> {
    let mut constants: Vec<Constant> = Vec::new();
    for item in values {
        let (label, text) = item.labelled()?;
        let value = text.element(notation)?;
        let label = label.unwrap_or_else(|| notation.ring.encode(&value).to_string());
        match constants.iter().find(|earlier| earlier.label == label) {
            None => constants.push(Constant { label, value }),
            Some(earlier) if earlier.value == value => {}
            Some(_) => {
                return Err(
                    item.error(format!("two constants would both be `mul_by_{label}`; rename one"))
                );
            }
        }
    }
    Ok(constants)
}
