//! The blocks of x86-64 assembly from which long products are built. MULX leaves the flags alone,
//! and ADCX and ADOX carry in different ones, so a row adds the low and the high halves of its
//! products in two chains at once.

use crate::emit::Item;

/// An `asm!` statement that needs ADX. It is not `pure`, so that it stays behind the check of the CPU.
fn statement(lines: &[String], operands: &[String], options: &str) -> String {
    unchecked("`Adx` proves the instructions", lines, operands, options)
}

/// One that any x86-64 CPU can run.
fn baseline(lines: &[String], operands: &[String]) -> String {
    unchecked("every x86-64 CPU has the instructions", lines, operands, "pure, nomem, ")
}

fn unchecked(reason: &str, lines: &[String], operands: &[String], options: &str) -> String {
    let mut text = format!(
        "    // SAFETY: {reason}, which touch only these operands.\n    unsafe {{ ::core::arch::asm!(\n"
    );
    lines.iter().for_each(|line| text += &format!("        \"{line}\",\n"));
    operands.chunks(4).for_each(|some| text += &format!("        {},\n", some.join(", ")));
    text + &format!("        options({options}nostack),\n    ); }}\n")
}

fn function(name: &str, doc: &str, signature: &str, body: &str) -> Item<'static> {
    let source = format!("/// {doc}\n#[inline(always)]\nfn {name}{signature} {{\n{body}}}");
    Item::Source { name: name.to_owned(), source }
}

fn inout(places: &[String]) -> Vec<String> {
    places.iter().map(|place| format!("inout(reg) {place}")).collect()
}

fn indexed(name: &str, indices: std::ops::Range<usize>) -> Vec<String> {
    indices.map(|i| format!("{name}[{i}]")).collect()
}

fn scratch() -> [String; 2] {
    ["low = out(reg) _", "high = out(reg) _"].map(str::to_owned)
}

/// Which places of a row hold nothing before it.
#[derive(Clone, Copy, PartialEq)]
pub enum Empty {
    None,
    Top,
    All,
}

/// A sum of `factor` times some limbs, into one place more than there are limbs. It does not overflow.
struct Row<'a> {
    sum: &'a [String],
    empty: Empty,
    factor: &'a str,
    /// Each an operand of MULX.
    limbs: &'a [String],
    /// The operands that those name.
    inputs: &'a [String],
}

/// The limbs of the array `a`.
fn in_memory(indices: std::ops::Range<usize>) -> Vec<String> {
    indices.map(|i| format!("[{{a}} + {}]", 8 * i)).collect()
}

fn pointer() -> [String; 1] {
    ["a = in(reg) a".to_owned()]
}

impl Row<'_> {
    /// A long row is cut into blocks, each of which passes its top limb to the next.
    fn statements(&self, block: usize) -> String {
        let len = self.limbs.len();
        let size = len.div_ceil(len.div_ceil(block));
        (0..len).step_by(size).map(|start| self.block(start, size.min(len - start))).collect()
    }

    fn block(&self, start: usize, count: usize) -> String {
        let (limbs, is_last) =
            (&self.limbs[start..start + count], start + count == self.limbs.len());
        let top = if is_last {
            self.sum[start + count].clone()
        } else {
            format!("carry{}", start + count)
        };
        let declaration = if is_last { String::new() } else { format!("    let {top}: u64;\n") };
        let is_plain = self.empty == Empty::All && start == 0;
        let keeps_top = self.empty == Empty::None && is_last;
        let mut lines = Vec::new();
        if !is_plain {
            let cleared = if keeps_top { "low".to_owned() } else { count.to_string() };
            let carry = if start > 0 { "; adox {0}, {high}" } else { "" };
            lines.push(format!("xor {{{cleared}:e}}, {{{cleared}:e}}{carry}"));
        }
        lines.extend(limbs.iter().enumerate().map(|(i, limb)| match (is_plain, i) {
            (true, 0) => format!("mulx {{1}}, {{0}}, {limb}"),
            (true, _) => format!(
                "mulx {{{}}}, {{low}}, {limb}; {} {{{i}}}, {{low}}",
                i + 1,
                if i == 1 { "add" } else { "adc" }
            ),
            _ => format!(
                "mulx {{high}}, {{low}}, {limb}; adcx {{{i}}}, {{low}}; adox {{{}}}, {{high}}",
                i + 1
            ),
        }));
        lines.extend((!is_plain || count > 1).then(|| format!("adc {{{count}}}, 0")));
        let direction = |is_read: bool| if is_read { "inout" } else { "out" };
        let places = self.sum[start..start + count].iter();
        let mut operands: Vec<String> =
            places.map(|place| format!("{}(reg) {place}", direction(!is_plain))).collect();
        operands.push(format!("{}(reg) {top}", direction(keeps_top)));
        let [low, high] = scratch();
        let high = if start > 0 { format!("high = inout(reg) carry{start} => _") } else { high };
        let is_named = |operand: &&String| {
            let name = operand.split(' ').next().unwrap_or_default();
            lines.iter().any(|line| line.contains(&format!("{{{name}}}")))
        };
        operands.extend([low, high].iter().chain(self.inputs).filter(is_named).cloned());
        operands.push(format!("in(\"rdx\") {}", self.factor));
        declaration + &statement(&lines, &operands, "readonly, ")
    }
}

/// `row`, `add_row` or `add_long_row`.
pub fn row(empty: Empty, limbs: usize, block: usize) -> Item<'static> {
    let (name, doc, parameter) = match empty {
        Empty::All => ("row", "`a·b`, and its top limb.", ""),
        Empty::Top => ("add_row", "`sum + a·b`, and its top limb.", "mut sum: Raw, "),
        Empty::None => (
            "add_long_row",
            "`sum + a·b`, where the sum has a top limb too.",
            "(mut sum, mut top): (Raw, u64), ",
        ),
    };
    let start = match empty {
        Empty::None => String::new(),
        Empty::Top => "    let top: u64;\n".to_owned(),
        Empty::All => format!("    let mut sum = [0u64; {limbs}];\n    let top: u64;\n"),
    };
    let sum = [indexed("sum", 0..limbs), vec!["top".to_owned()]].concat();
    let row =
        Row { sum: &sum, empty, factor: "b", limbs: &in_memory(0..limbs), inputs: &pointer() };
    let signature = format!("(_: cpu::Adx, {parameter}a: &Raw, b: u64) -> (Raw, u64)");
    function(name, doc, &signature, &(start + &row.statements(block) + "    (sum, top)\n"))
}

/// `add_row` for a short number, which stays in registers.
pub fn fold_row(limbs: usize) -> Item<'static> {
    let sum = [indexed("sum", 0..limbs), vec!["top".to_owned()]].concat();
    let inputs: Vec<String> = (0..limbs).map(|i| format!("a{i} = in(reg) a[{i}]")).collect();
    let names: Vec<String> = (0..limbs).map(|i| format!("{{a{i}}}")).collect();
    let row = Row { sum: &sum, empty: Empty::Top, factor: "b", limbs: &names, inputs: &inputs };
    function(
        "fold_row",
        "`sum + a·b`, and its top limb, for an `a` that is in registers.",
        "(_: cpu::Adx, mut sum: Raw, a: &Raw, b: u64) -> (Raw, u64)",
        &format!("    let top: u64;\n{}    (sum, top)\n", row.statements(limbs)),
    )
}

/// A Montgomery square, below 2p. Row i is limb i times itself and twice the limbs above it.
pub fn interleaved_square(limbs: usize, block: usize) -> Item<'static> {
    let mut body = format!("    let (mut sum, mut top): (Raw, u64);\n    sum = [0; {limbs}];\n");
    body.extend((limbs > 2).then_some("    let twice = &limbs::add(*a, &a.map(hide)).0;\n"));
    for i in 0..limbs {
        // Limb i + 1 of 2a has the top bit of limb i, which is not wanted.
        let next = (i + 1 < limbs).then(|| "{next}".to_owned());
        let sources: Vec<String> =
            ["rdx".to_owned()].into_iter().chain(next).chain(in_memory(i + 2..limbs)).collect();
        let inputs = [format!("next = in(reg) a[{}] << 1", i + 1), "a = in(reg) twice".to_owned()];
        let sum = [indexed("sum", i..limbs), vec!["top".to_owned()]].concat();
        let empty = if i == 0 { Empty::All } else { Empty::Top };
        body +=
            &Row { sum: &sum, empty, factor: &format!("a[{i}]"), limbs: &sources, inputs: &inputs }
                .statements(block - 1);
        body += &format!(
            "    {}step(adx, (sum, top)){}\n",
            if i + 1 < limbs { "sum = " } else { "" },
            if i + 1 < limbs { ";" } else { "" }
        );
    }
    function(
        "short_square",
        "`a²`, below 2p. Row i is limb i times itself and twice the limbs above it.",
        "(adx: cpu::Adx, a: &Raw) -> Raw",
        &body,
    )
}

/// `divsteps::round`, by conditional moves.
pub fn round() -> Item<'static> {
    let lines = [
        ".rept {steps}",
        "mov {sum}, {f}; neg {sum}; mov {sign}, {zeta}; shr {sign}, 63; cmovz {sum}, {f}; add {sum}, {g}",
        "mov {flipped}, {zeta}; not {flipped}; test {g}, {sign}; cmovnz {f}, {g}; cmovnz {zeta}, {flipped}",
        "test {g:l}, 1; cmovnz {g}, {sum}; sar {g}, 1; dec {zeta}",
        ".endr",
    ];
    let operands = [
        "zeta = inout(reg) zeta",
        "f = inout(reg) f",
        "g = inout(reg) g",
        "sum = out(reg) _",
        "sign = out(reg) _",
        "flipped = out(reg) _",
        "steps = const divsteps::ROUND",
    ];
    let text = baseline(&lines.map(str::to_owned), &operands.map(str::to_owned));
    function(
        "round",
        "A round of division steps, by conditional moves. g ± f is ready before the parity of g is known.",
        "([mut zeta, mut f, mut g]: divsteps::Round) -> divsteps::Round",
        &(text + "    [zeta, f, g]\n"),
    )
}

pub fn hide() -> Item<'static> {
    let body = "    // SAFETY: the assembly is empty.\n    unsafe { ::core::arch::asm!(\"/* {} */\", inout(reg) a, options(pure, nomem, nostack, preserves_flags)); }\n    a\n";
    function(
        "hide",
        "`a`, in a register, with nothing known of it to the optimiser.",
        "(mut a: u64) -> u64",
        body,
    )
}

pub fn square(limbs: usize, block: usize) -> Item<'static> {
    let mut body = format!("    let mut c = [0u64; {}];\n", 2 * limbs);
    for i in 0..limbs - 1 {
        let (sum, empty) =
            (indexed("c", 2 * i + 1..i + limbs + 1), if i == 0 { Empty::All } else { Empty::Top });
        let row = Row {
            sum: &sum,
            empty,
            factor: &format!("a[{i}]"),
            limbs: &in_memory(i + 1..limbs),
            inputs: &pointer(),
        };
        body += &row.statements(block);
    }
    let in_registers = 2 * limbs <= block + 1;
    let mut lines = vec!["xor {low:e}, {low:e}".to_owned()];
    for i in 0..limbs {
        lines.push(format!("mov rdx, [{{a}} + {}]; mulx {{high}}, {{low}}, rdx", 8 * i));
        lines
            .extend([(2 * i, "{low}"), (2 * i + 1, "{high}")].map(|(k, half)| match in_registers {
            true => format!("adcx {{{k}}}, {{{k}}}; adox {{{k}}}, {half}"),
            false => format!(
                "mov rdx, [{{c}} + {0}]; adcx rdx, rdx; adox rdx, {half}; mov [{{c}} + {0}], rdx",
                8 * k
            ),
        }));
    }
    let (mut operands, options) = match in_registers {
        true => (inout(&indexed("c", 0..2 * limbs)), "readonly, "),
        false => (vec!["c = in(reg) &raw mut c".to_owned()], ""),
    };
    operands.extend(scratch());
    operands.extend(["a = in(reg) a", "out(\"rdx\") _"].map(str::to_owned));
    body += &statement(&lines, &operands, options);
    body += &format!("    (limbs::shift_right(&c, 0), limbs::shift_right(&c, {}))\n", 64 * limbs);
    function(
        "wide_square",
        "The integer square: each cross product once, then their sum doubled and the limbs' squares.",
        &format!("(_: cpu::Adx, a: &Raw) -> modular::Wide<{limbs}>"),
        &body,
    )
}

/// One step of Montgomery's reduction, given the limbs of p + 1, which are sparse.
pub fn sparse_step(next: &[u64]) -> Item<'static> {
    let (mut lines, mut is_started) = (Vec::new(), false);
    for (i, &limb) in next.iter().enumerate().skip(1) {
        let add = if is_started { "adc" } else { "add" };
        if limb != 0 {
            lines.push(format!(
                "mov {{low}}, {limb:#x}; mulx {{high}}, {{low}}, {{low}}; {add} {{{}}}, {{low}}; adc {{{i}}}, {{high}}",
                i - 1
            ));
            is_started = true;
        } else if is_started && next[i - 1] == 0 {
            lines.push(format!("adc {{{}}}, 0", i - 1));
        }
    }
    let mut operands = inout(&indexed("rest", 0..next.len()));
    operands.extend(scratch());
    operands.push("in(\"rdx\") a[0]".to_owned());
    // The lowest places may have nothing added.
    let untouched =
        (0..next.len()).take_while(|i| next[i + 1] == 0).map(|i| format!("/* {{{i}}} */"));
    lines.splice(0..0, untouched);
    function(
        "step",
        "`(a + a[0]·p)/2^64`, as `a` without its low limb plus `a[0]·(p + 1)/2^64`.",
        "(_: cpu::Adx, a: Raw) -> Raw",
        &format!(
            "    let mut rest = modular::shift_in(a, 0);\n{}    rest\n",
            statement(&lines, &operands, "nomem, ")
        ),
    )
}

/// `reduce_once`, by conditional moves.
pub fn select(limbs: usize, has_carry: bool) -> Item<'static> {
    let each = |line: &dyn Fn(usize) -> String| (0..limbs).map(line).collect::<Vec<_>>().join("; ");
    let mut lines = vec![each(&|i| {
        format!("{} {{{}}}, {{{i}}}", if i == 0 { "add" } else { "adc" }, limbs + i)
    })];
    let mut operands = inout(&indexed("a", 0..limbs));
    operands.extend((0..limbs).map(|i| format!("inout(reg) MINUS_P[{i}] => _")));
    if has_carry {
        lines.push(format!("adc {{{}}}, -1", 2 * limbs));
        operands.push("inout(reg) carry => _".to_owned());
    }
    lines.push(each(&|i| format!("cmovc {{{i}}}, {{{}}}", limbs + i)));
    let text = baseline(&lines, &operands);
    let (doc, carry) = match has_carry {
        true => ("Reduces a number below 2p, whose top bit is `carry`.", "carry"),
        false => ("Reduces a number below 2p, which has no carry.", "_"),
    };
    function(
        "reduce_once",
        doc,
        &format!("((mut a, {carry}): (Raw, u64)) -> Raw"),
        &(text + "    a\n"),
    )
}
