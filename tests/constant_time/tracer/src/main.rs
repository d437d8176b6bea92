//! `compare-traces PLUGIN QEMU PROGRAM`: runs the program on each set of operands, and reports the
//! operations whose traces differ, or that divide numbers that differ.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::process::{Command, ExitCode, Stdio};

const ROUNDS: u8 = 8;

/// By address, the numbers of a division's source registers.
type Divisions = BTreeMap<u64, [usize; 2]>;

struct Emulator<'a> {
    qemu: &'a str,
    program: &'a str,
}

impl Emulator<'_> {
    /// Standard output and standard error.
    fn run(&self, flags: &[&str], round: u8) -> [String; 2] {
        let mut command = Command::new(self.qemu);
        command.args(flags).arg(self.program);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().expect("qemu is installed");
        child.stdin.take().unwrap().write_all(&[b'0' + round]).unwrap();
        let output = child.wait_with_output().unwrap();
        let texts = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{}: {}", output.status, texts[1]);
        texts
    }

    /// For each operation, the operands of its divisions. This qemu shows a plugin no registers,
    /// so they come from its log, which is mixed with the program's own marks.
    fn operands(&self, divisions: &Divisions, round: u8) -> Vec<String> {
        let ranges: Vec<String> =
            divisions.keys().map(|address| format!("{address:#x}+2")).collect();
        let flags = ["-singlestep", "-d", "cpu,nochain,strace", "-dfilter", &ranges.join(",")];
        let [_, log] = self.run(&flags, round);
        let traces =
            log.split(",0) = 0\n").skip(1).map(|rest| rest.split(" write(").next().unwrap());
        traces.map(|trace| registers_at(divisions, trace)).collect()
    }
}

/// The values of each division's sources, from dumps such as `R00=…`, `X00=…` or `x10/a0 …`.
fn registers_at(divisions: &Divisions, dumps: &str) -> String {
    let (mut found, mut registers, mut address) = (String::new(), Vec::new(), 0);
    let mut words =
        dumps.split(|c: char| c.is_whitespace() || c == '=').filter(|word| !word.is_empty());
    while let Some(name) = words.next() {
        let is_counter = matches!(name, "PC" | "pc" | "R15");
        let number = name
            .strip_prefix(['R', 'X', 'x'])
            .and_then(|rest| rest.split('/').next()?.parse::<usize>().ok());
        if !is_counter && number.is_none() {
            continue;
        }
        let value = words.next().unwrap();
        if is_counter {
            address = u64::from_str_radix(value, 16).unwrap();
        }
        registers.extend(number.map(|_| value));
        if matches!(name, "R15" | "X30" | "x31/t6") {
            found.extend(divisions[&address].map(|register| registers[register]));
            registers.clear();
        }
    }
    found
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, plugin, qemu, program] = &arguments[..] else { panic!("usage: PLUGIN QEMU PROGRAM") };
    let emulator = Emulator { qemu, program };
    let runs: Vec<[String; 2]> =
        (0..ROUNDS).map(|round| emulator.run(&["-plugin", plugin], round)).collect();
    let site = |line: &str| {
        let numbers: Vec<usize> = line.split(' ').map(|number| number.parse().unwrap()).collect();
        (numbers[0] as u64, [numbers[1], numbers[2]])
    };
    let divisions: Divisions = runs.iter().flat_map(|[_, sites]| sites.lines()).map(site).collect();
    let operands: Vec<Vec<String>> = (0..ROUNDS)
        .filter(|_| !divisions.is_empty())
        .map(|round| emulator.operands(&divisions, round))
        .collect();

    let traces: Vec<Vec<&str>> =
        runs.iter().map(|[out, _]| out.split_terminator('\0').collect()).collect();
    assert!(
        operands.iter().all(|round| round.len() == traces[0].len()),
        "qemu's log lacks some marks"
    );
    let mut leaks: BTreeMap<(&str, &str), BTreeSet<String>> = BTreeMap::new();
    for (i, trace) in traces[0].iter().enumerate() {
        let [_, kind, field, operation] = trace.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{trace}")
        };
        let found = leaks.entry((kind, field)).or_default();
        if traces.iter().any(|round| round[i] != *trace) {
            found.insert(operation.to_owned());
        } else if operands.iter().any(|round| round[i] != operands[0][i]) {
            found.insert(format!("{operation} (division)"));
        }
    }
    let total = leaks.len();
    leaks.retain(|(kind, _), found| found.is_empty() == (*kind == "control"));
    for ((_, field), found) in &leaks {
        let field = field.replace('\n', " ");
        if found.is_empty() {
            println!("{field}: its leaks went unseen")
        } else {
            println!("{field}: {found:?} leak")
        }
    }
    println!("traces: {} passed, {} failed", total - leaks.len(), leaks.len());
    ExitCode::from(u8::from(!leaks.is_empty() || total == 0))
}
