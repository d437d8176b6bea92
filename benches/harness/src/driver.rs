//! Runs the contenders of each row in turn, again and again, and prints the table. They live in
//! separate programs because they are built with different flags. Each contender of a row gets a
//! new process, so that none inherits a heap from the rows before.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

const ROUNDS: usize = 21;
const SAMPLE_NANOS: f64 = 4e6;

struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
}

struct Entry {
    program: String,
    index: usize,
    row: String,
    who: String,
    units: f64,
}

impl Server {
    /// Starts a program, and reads the list of its cases.
    fn start(program: &str) -> (Self, Vec<Entry>) {
        let mut process =
            Command::new(program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(process.stdout.take().unwrap());
        let mut server = Self { process, output };
        let mut entries = Vec::new();
        loop {
            let line = server.line();
            if line.is_empty() {
                return (server, entries);
            }
            let [row, who, units] = Vec::from_iter(line.split('\t')).try_into().unwrap();
            entries.push(Entry {
                program: program.to_owned(),
                index: entries.len(),
                row: row.to_owned(),
                who: who.to_owned(),
                units: units.parse().unwrap(),
            });
        }
    }

    fn line(&mut self) -> String {
        let mut line = String::new();
        assert!(self.output.read_line(&mut line).unwrap() > 0, "a contender has died");
        line.trim_end().to_owned()
    }

    fn ask(&mut self, index: usize, repeats: u64) -> String {
        writeln!(self.process.stdin.as_ref().unwrap(), "{index} {repeats}").unwrap();
        self.line()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Waiting closes the program's input, and at that it ends.
        self.process.wait().unwrap();
    }
}

/// Prints the rows whose names have one of `filters`, or all, in a Markdown table for each program
/// that has a first contender. That one is compared with each of the others.
pub fn compare(programs: &[String], filters: &[String]) {
    let entries: Vec<Entry> =
        programs.iter().flat_map(|program| Server::start(program).1).collect();
    let mut last_program = None;
    for (i, Entry { row, program, .. }) in entries.iter().enumerate() {
        let is_wanted = filters.is_empty() || filters.iter().any(|filter| row.contains(filter));
        if is_wanted && entries[..i].iter().all(|earlier| earlier.row != *row) {
            if last_program.replace(program) != Some(program) {
                start_table(program);
            }
            let contenders: Vec<&Entry> =
                entries.iter().filter(|entry| entry.row == *row).collect();
            print_row(&contenders, &race(&contenders));
        }
    }
}

/// The median nanoseconds per unit of each. All must give one result, but for those marked †.
fn race(contenders: &[&Entry]) -> Vec<f64> {
    let mut servers = Vec::new();
    let mut hashes = Vec::new();
    for entry in contenders {
        let (mut server, _) = Server::start(&entry.program);
        hashes.push(server.ask(entry.index, 0));
        servers.push(server);
    }
    for (entry, hash) in contenders.iter().zip(&hashes) {
        assert!(
            *hash == hashes[0] || entry.who.ends_with('†'),
            "{}: {} and {} disagree",
            entry.row,
            contenders[0].who,
            entry.who
        );
    }
    let mut time = |i: usize, repeats: u64| {
        servers[i].ask(contenders[i].index, repeats).parse::<f64>().unwrap()
    };
    let calibrate =
        |i: usize| (0..).map(|k| 1 << k).find(|&repeats| time(i, repeats) > SAMPLE_NANOS).unwrap();
    let repeats: Vec<u64> = (0..contenders.len()).map(calibrate).collect();
    let mut samples = vec![Vec::new(); contenders.len()];
    for i in (0..ROUNDS).flat_map(|_| 0..contenders.len()) {
        samples[i].push(time(i, repeats[i]) / repeats[i] as f64 / contenders[i].units);
    }
    samples
        .iter_mut()
        .map(|times| *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1)
        .collect()
}

fn start_table(program: &str) {
    let title = match program.rsplit('/').next().unwrap() {
        "kernels" => "Kernels on bytes",
        "ours" => "Elements and slices",
        "codes" => "Erasure codes",
        "words" => "Reed–Solomon codes",
        "bch" => "BCH codes",
        "transforms" => "Transforms",
        "choices" => "Products, inverses and sums",
        name => name,
    };
    println!("\n### {title}\n");
    println!("| work | first | others, and in brackets how many times as fast the first is |");
    println!("| --- | --- | --- |");
}

fn print_row(contenders: &[&Entry], nanos: &[f64]) {
    let row = &contenders[0].row;
    let figure = |i: usize| {
        let (value, unit) = match nanos[i] {
            time if row.ends_with('B') => (1.0 / time, "GB/s"),
            time if time >= 1e6 => (time / 1e6, "ms"),
            time if time >= 1000.0 => (time / 1000.0, "µs"),
            time => (time, "ns"),
        };
        let decimals = match value {
            ..0.01 => 4,
            0.01..0.1 => 3,
            0.1..10.0 => 2,
            10.0..100.0 => 1,
            _ => 0,
        };
        format!("{} {value:.decimals$} {unit}", contenders[i].who)
    };
    let others: Vec<String> = (1..nanos.len())
        .map(|i| format!("{} (**{:.2}**)", figure(i), nanos[i] / nanos[0]))
        .collect();
    println!("| {row} | {} | {} |", figure(0), others.join(", "));
}
