//! The rows of `benches/run`, each cut down to gfgen and its best peer.

use std::ops::RangeInclusive;

/// Contenders that are gfgen itself, or that do less than the row's work.
const NOT_PEERS: [&str; 6] =
    ["unprepared", "mul = table", "XOR †", "ISA-L alone †", "unscaled †", "in another field"];

/// Ratios vary from run to run by about this much.
pub const TIE: RangeInclusive<f64> = 0.85..=1.15;

/// Each group's title, and words that the names of its rows have. A row is in the first group that fits.
const GROUPS: [(&str, &[&str]); 15] = [
    ("transforms, AVX2", &["NTT", "on AVX2"]),
    ("transforms, AVX-512", &["NTT"]),
    ("BCH codes", &["BCH"]),
    ("Reed–Solomon codes", &[" RS("]),
    ("erasure codes, recover", &[" recover "]),
    ("erasure codes, encode with GFNI", &[" encode ", "GFNI"]),
    ("erasure codes, encode with AVX2", &[" encode "]),
    ("erasure codes, one shard at a time", &["Cauchy"]),
    ("matrices of bytes, with GFNI", &[" matrix ", "GFNI"]),
    ("matrices of bytes, without GFNI", &[" matrix "]),
    ("slices of bytes, GF(2^8)", &["GF(2^8) on"]),
    ("slices of bytes, larger fields", &["mul_add_bytes"]),
    ("binary fields", &["GF(2^"]),
    ("the tower of BLS12-381", &["BLS12-381 Fp"]),
    ("other fields of odd order", &[]),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Won,
    Tied,
    Lost,
}

pub struct Race {
    pub work: String,
    /// gfgen's time or rate, with its unit.
    pub figure: String,
    pub peer: String,
    /// gfgen's speed ÷ that peer's.
    pub ratio: f64,
}

/// The name in an entry such as "ISA-L 41.9 GB/s".
fn name_of(entry: &str) -> Option<&str> {
    let (space, _) = entry.rmatch_indices(' ').nth(1)?;
    Some(&entry[..space])
}

impl Race {
    /// Reads `| work | gfgen FIGURE | PEER FIGURE (**RATIO**), … |`. Other lines give `None`.
    pub fn read(line: &str) -> Option<Self> {
        let cells = Vec::from_iter(line.split('|').map(str::trim));
        let ["", work, first, others, ""] = cells[..] else { return None };
        let figure = first.strip_prefix("gfgen ")?;
        let mut races = Vec::new();
        for other in others.split_terminator("**)") {
            let (entry, ratio) = other.trim_start_matches(", ").split_once(" (**").expect(line);
            let peer = name_of(entry).expect(line);
            if !NOT_PEERS.iter().any(|name| peer.contains(name)) {
                races.push(Self {
                    work: work.to_owned(),
                    figure: figure.to_owned(),
                    peer: peer.to_owned(),
                    ratio: ratio.parse().expect("a ratio is a number"),
                });
            }
        }
        races.into_iter().min_by(|a, b| a.ratio.total_cmp(&b.ratio))
    }

    pub fn outcome(&self) -> Outcome {
        if TIE.contains(&self.ratio) {
            Outcome::Tied
        } else if self.ratio < 1.0 {
            Outcome::Lost
        } else {
            Outcome::Won
        }
    }
}

pub struct Group<'a> {
    pub title: &'static str,
    pub races: Vec<&'a Race>,
}

pub fn grouped(races: &[Race]) -> Vec<Group<'_>> {
    let mut groups = Vec::from(GROUPS.map(|(title, _)| Group { title, races: Vec::new() }));
    for race in races {
        let fits = |words: &[&str]| words.iter().all(|word| race.work.contains(word));
        let index = GROUPS.iter().position(|(_, words)| fits(words));
        groups[index.expect("the last group takes any row")].races.push(race);
    }
    groups.retain(|group| !group.races.is_empty());
    groups
}

pub fn count<'a>(races: impl IntoIterator<Item = &'a Race>, outcome: Outcome) -> usize {
    races.into_iter().filter(|race| race.outcome() == outcome).count()
}
