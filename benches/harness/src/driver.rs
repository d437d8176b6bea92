//! Runs the contenders of each row in turn, again and again, and prints the table. They live in
//! separate processes because they are built with different flags.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

const ROUNDS: usize = 21;
const SAMPLE_NANOS: f64 = 4e6;

struct Server(Child, BufReader<ChildStdout>);

struct Entry {
    server: usize,
    index: usize,
    row: String,
    who: String,
    units: f64,
}

impl Server {
    fn line(&mut self) -> String {
        let mut line = String::new();
        assert!(self.1.read_line(&mut line).unwrap() > 0, "a contender has died");
        line.trim_end().to_owned()
    }

    fn send(&mut self, line: &str) {
        writeln!(self.0.stdin.as_ref().unwrap(), "{line}").unwrap();
    }

    fn ask(&mut self, index: usize, repeats: u64) -> String {
        self.send(&format!("{index} {repeats}"));
        self.line()
    }
}

/// Prints a Markdown table of the rows whose names have one of `filters`, or of all. Each row's
/// first contender is compared with the best of the others.
pub fn compare(programs: &[String], filters: &[String]) {
    let (mut servers, mut entries) = (Vec::new(), Vec::new());
    for program in programs {
        let mut child =
            Command::new(program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        let mut server = Server(child, output);
        for (index, line) in
            std::iter::repeat_with(|| server.line()).take_while(|line| !line.is_empty()).enumerate()
        {
            let [row, who, units] =
                line.split('\t').map(str::to_owned).collect::<Vec<_>>().try_into().unwrap();
            entries.push(Entry {
                server: servers.len(),
                index,
                row,
                who,
                units: units.parse().unwrap(),
            });
        }
        servers.push(server);
    }
    println!(
        "| work | first | others, each with the first's speed ÷ its own |\n| --- | --- | --- |"
    );
    for (i, Entry { row, .. }) in entries.iter().enumerate() {
        let is_wanted = filters.is_empty() || filters.iter().any(|filter| row.contains(filter));
        if is_wanted && entries[..i].iter().all(|earlier| earlier.row != *row) {
            let contenders: Vec<&Entry> =
                entries.iter().filter(|entry| entry.row == *row).collect();
            print_row(&contenders, &race(&mut servers, &contenders));
            servers.iter_mut().for_each(|server| server.send("done"));
        }
    }
}

/// The median nanoseconds per unit of each. All must give one result, but for those marked †.
fn race(servers: &mut [Server], contenders: &[&Entry]) -> Vec<f64> {
    let hashes: Vec<String> =
        contenders.iter().map(|entry| servers[entry.server].ask(entry.index, 0)).collect();
    for (entry, hash) in contenders.iter().zip(&hashes) {
        assert!(
            *hash == hashes[0] || entry.who.ends_with('†'),
            "{}: {} and {} disagree",
            entry.row,
            contenders[0].who,
            entry.who
        );
    }
    let mut time = |entry: &Entry, repeats: u64| {
        servers[entry.server].ask(entry.index, repeats).parse::<f64>().unwrap()
    };
    let calibrate = |entry: &&Entry| {
        (0..).map(|k| 1 << k).find(|&repeats| time(entry, repeats) > SAMPLE_NANOS).unwrap()
    };
    let repeats: Vec<u64> = contenders.iter().map(calibrate).collect();
    let mut samples = vec![Vec::new(); contenders.len()];
    for i in (0..ROUNDS).flat_map(|_| 0..contenders.len()) {
        samples[i].push(time(contenders[i], repeats[i]) / repeats[i] as f64 / contenders[i].units);
    }
    samples
        .iter_mut()
        .map(|times| *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1)
        .collect()
}

fn print_row(contenders: &[&Entry], nanos: &[f64]) {
    let row = &contenders[0].row;
    let figure = |i: usize| {
        let (value, unit) = match nanos[i] {
            time if row.ends_with('B') => (1.0 / time, "GB/s"),
            time if time >= 1000.0 => (time / 1000.0, "µs"),
            time => (time, "ns"),
        };
        let decimals = if value < 10.0 { 2 } else { usize::from(value < 100.0) };
        format!("{} {value:.decimals$} {unit}", contenders[i].who)
    };
    let others: Vec<String> = (1..nanos.len())
        .map(|i| format!("{} (**{:.2}**)", figure(i), nanos[i] / nanos[0]))
        .collect();
    println!("| {row} | {} | {} |", figure(0), others.join(", "));
}
