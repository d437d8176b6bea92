//! The changes that are made to a generated file.

/// Text, and what it becomes.
const SWAPS: &[(&str, &str)] = &[
    // A carry is dropped, or swapped with another.
    ("first | second", "first"),
    ("first | second", "second"),
    (", carry)", ", 0)"),
    (", carry,", ", 0,"),
    (" + carry", " + 0 * carry"),
    (", borrow)", ", 0)"),
    (", top)", ", 0)"),
    ("(low, high)", "(high, low)"),
    ("adc ", "add "),
    ("adcx ", "adox "),
    ("adox ", "adcx "),
    ("; adcx ", "; mov "),
    ("{low}, {high}", "{high}, {low}"),
    ("{high}, {low}", "{low}, {high}"),
    // A last subtraction is removed.
    ("cmovc ", "test "),
    ("{ reduce_once(a, carry, p) }", "{ a }"),
    ("reduce_once(sum, carry, p)", "sum"),
    ("reduce_once((sum, 0))", "sum"),
    ("reduce_once(rest, top, p)", "rest"),
    ("sub(a + b, P)", "a + b"),
    ("sub(wide as Raw, P)", "wide as Raw"),
    // A comparison, a shift or an operator changes.
    (" < ", " <= "),
    (" >= ", " > "),
    (" > ", " >= "),
    (" == ", " != "),
    (" || ", " && "),
    (" << ", " >> "),
    (" >> ", " << "),
    (" + ", " - "),
    (" - ", " + "),
    (" & ", " | "),
    (" | ", " & "),
    (" ^ ", " | "),
    (" ^= ", " |= "),
    ("wrapping_add", "wrapping_sub"),
    ("wrapping_sub", "wrapping_add"),
    ("::add(", "::sub("),
    ("::sub(", "::add("),
    ("add_wide(&", "sub_wide(&"),
    ("::add(", "::add_unreduced("),
    ("::sub(", "::sub_unreduced("),
];

/// The modules whose functions are mutated, and the constants of the first few.
const MODULES: &str = "arith base native level0 level1 level2 carryless halves \
    limbs modular lazy gf2x clmul unit packed ntt_shoup ntt_scalar";
const WITH_CONSTANTS: usize = 8;

pub struct Mutant {
    pub number: usize,
    pub line: String,
    /// The line and the column after the brace that opens its function, if it is in one.
    pub function: Option<(usize, usize)>,
    /// The old line and the new one, as `equivalent.txt` has them.
    pub key: String,
}

/// Each with one number changed.
fn with_other_numbers(line: &str) -> Vec<String> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut lines = Vec::new();
    for (start, _) in line.char_indices().filter(|(_, c)| c.is_ascii_digit()) {
        let (before, rest) = line.split_at(start);
        let length = rest.find(|c| !is_word(c)).unwrap_or(rest.len());
        let text = rest[..length].replace('_', "");
        let value =
            text.strip_prefix("0x").map_or(text.parse(), |hex| u128::from_str_radix(hex, 16));
        if let Ok(value) = value
            && !before.ends_with(is_word)
        {
            let other = if value > 0xffff { value ^ 1 << (value.ilog2() / 2) } else { value + 1 };
            for other in [Some(other), value.checked_sub(1)].into_iter().flatten() {
                lines.push(format!("{before}{other}{}", &rest[length..]));
            }
        }
    }
    lines
}

/// Each with a wrong result for one value of the first limb of `a`.
fn with_planted_faults(line: &str) -> Vec<String> {
    let is_operation =
        ["add", "sub", "mul", "square"].iter().any(|name| line.contains(&format!("fn {name}(a: ")));
    let Some((head, body)) = line.split_once("-> Raw {").filter(|_| is_operation) else {
        return Vec::new();
    };
    let a = if head.contains("a: &") { "(*a)" } else { "a" };
    let fault =
        |limb| format!("{head}-> Raw {{ if {a}{limb} as u64 == 0x1f5 {{ return {a}; }}{body}");
    ["", "[0]", "[0][0]"].map(fault).into()
}

/// The mutants of a file, in the order of their hashes.
pub fn shuffled(lines: &[String]) -> Vec<Mutant> {
    let mut mutants = Vec::new();
    let mut module = None;
    // The indent of the current function, and where its body starts.
    let mut function: Option<(usize, Option<(usize, usize)>)> = None;
    for (number, line) in lines.iter().enumerate() {
        let code = line.trim_start();
        let indent = line.len() - code.len();
        if let Some(name) = code.strip_prefix("pub mod ") {
            module =
                MODULES.split_whitespace().position(|own| name.starts_with(&format!("{own} ")));
        }
        if code.is_empty() || code.starts_with("//") {
            continue;
        }
        if function.is_some_and(|(own, _)| indent <= own && !code.starts_with([')', '}'])) {
            function = None;
        }
        if function.is_none() && code.contains("fn ") {
            function = Some((indent, None));
        }
        if let Some((_, start @ None)) = &mut function {
            *start = line.find('{').map(|column| (number, column + 1));
        }
        let start = function.and_then(|(_, start)| start);
        let is_constant = function.is_none() && module.is_some_and(|place| place < WITH_CONSTANTS);
        if module.is_none() || start.is_none() && !is_constant || code.starts_with("#[cfg") {
            continue;
        }
        let (head, body) =
            line.split_at(start.filter(|start| start.0 == number).map_or(0, |start| start.1));
        let mut changed = with_other_numbers(body);
        for (old, new) in SWAPS {
            changed.extend(
                body.match_indices(old)
                    .map(|(at, _)| format!("{}{new}{}", &body[..at], &body[at + old.len()..])),
            );
        }
        for new in
            changed.into_iter().map(|body| format!("{head}{body}")).chain(with_planted_faults(line))
        {
            let key =
                format!("{} => {}", body.trim(), new.strip_prefix(head).unwrap_or(&new).trim());
            mutants.push(Mutant { number, line: new, function: start, key });
        }
    }
    mutants.sort_by_cached_key(|mutant| {
        let step = |hash: u64, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
        };
        mutant.line.bytes().fold(1, step)
    });
    mutants
}
