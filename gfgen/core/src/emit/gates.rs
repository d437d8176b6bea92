//! A circuit as the statements of a language with the operators of C.

use crate::circuit::{Circuit, Op, Wire};

/// Names the wires: the inputs by their operands, and the result of gate i as `ti`.
pub struct Wires<'a> {
    pub circuit: &'a Circuit,
    /// The arrays that the inputs are split over, in equal parts.
    pub operands: &'a [&'a str],
}

impl Wires<'_> {
    /// The bits in an operand.
    pub fn width(&self) -> usize {
        self.circuit.inputs / self.operands.len()
    }

    pub fn name(&self, wire: Wire) -> String {
        match (wire as usize).checked_sub(self.circuit.inputs) {
            Some(gate) => format!("t{gate}"),
            None => format!(
                "{}[{}]",
                self.operands[wire as usize / self.width()],
                wire as usize % self.width()
            ),
        }
    }

    /// A line for each gate: `start`, its name, `middle`, its value and `end`. `not` is the sign of the complement.
    pub fn statements(&self, [start, middle, end]: [&str; 3], not: char) -> String {
        let mut text = String::new();
        for (index, gate) in self.circuit.gates.iter().enumerate() {
            let (a, b) = (self.name(gate.a), self.name(gate.b));
            let sign = ['^', '^', '&', '&', '|', '|', not][gate.op as usize];
            let value = match gate.op {
                Op::Not => format!("{not}{a}"),
                Op::Xor | Op::And | Op::Or => format!("{a} {sign} {b}"),
                Op::Xnor | Op::Nand | Op::Nor => format!("{not}({a} {sign} {b})"),
            };
            text += &format!("{start}t{index}{middle}{value}{end}\n");
        }
        text
    }

    /// A Rust function over any word type `W`. `head` is all that comes before its generics.
    pub fn rust(&self, head: &str) -> String {
        let uses = |ops: &[Op]| self.circuit.gates.iter().any(|gate| ops.contains(&gate.op));
        let traits = [
            ("BitXor", uses(&[Op::Xor, Op::Xnor])),
            ("BitAnd", uses(&[Op::And, Op::Nand])),
            ("BitOr", uses(&[Op::Or, Op::Nor])),
            ("Not", uses(&[Op::Xnor, Op::Nand, Op::Nor, Op::Not])),
        ];
        let bounds = traits
            .iter()
            .filter(|(_, is_used)| *is_used)
            .map(|(name, _)| format!(" + ::core::ops::{name}<Output = W>"));
        let operands: Vec<String> =
            self.operands.iter().map(|name| format!("{name}: [W; {}]", self.width())).collect();
        let outputs: Vec<String> =
            self.circuit.outputs.iter().map(|&wire| self.name(wire)).collect();
        format!(
            "{head}<W>({}) -> [W; {}]\nwhere\n    W: ::core::marker::Copy{},\n{{\n{}    [{}]\n}}",
            operands.join(", "),
            outputs.len(),
            bounds.collect::<String>(),
            self.statements(["    let ", ": W = ", ";"], '!'),
            outputs.chunks(12).map(|line| line.join(", ")).collect::<Vec<_>>().join(",\n     "),
        )
    }
}
