//! The page docs/measurements.md, which has a section for each benchmark.

use std::fmt;

use crate::races::Race;

const INTRODUCTION: &str = "# Measurements

`benches/record` writes this page; do not edit it. [Performance](performance.md) has the method, says how to
read the rows, and sums them up.
";
const PEERS: &str = "Beside other libraries";
const AVX2: &str = "Transforms on AVX2";
const CHOICES: &str = "gfgen's own methods";

struct Section {
    title: String,
    body: String,
}

pub struct Measurements(Vec<Section>);

impl Measurements {
    pub fn read(page: &str) -> Self {
        let mut measurements = Self(Vec::new());
        for section in page.split("\n## ").skip(1) {
            let (title, body) = section.split_once('\n').expect("a section has a body");
            measurements.set(title.to_owned(), body);
        }
        measurements
    }

    /// Replaces the section of this title, or adds it at the end.
    pub fn set(&mut self, title: String, body: &str) {
        let mut body = body.trim().to_owned();
        if title == CHOICES {
            body = self.without_repeats(&body);
        }
        match self.0.iter_mut().find(|section| section.title == title) {
            Some(section) => section.body = body,
            None => self.0.push(Section { title, body }),
        }
    }

    fn body(&self, title: &str) -> &str {
        self.0.iter().find(|section| section.title == title).map_or("", |section| &section.body)
    }

    /// The machine on which gfgen met its peers, from the line that `benches/record` puts first.
    pub fn machine(&self) -> &str {
        let rest = self.body(PEERS).split_once(", on ").map_or("", |(_, rest)| rest);
        rest.split_once(", with ").map_or("no record", |(machine, _)| machine)
    }

    /// Each row in which gfgen meets a peer.
    pub fn races(&self) -> Vec<Race> {
        let mut races = Vec::from_iter(self.body(PEERS).lines().filter_map(Race::read));
        for mut race in self.body(AVX2).lines().filter_map(Race::read) {
            race.work += ", on AVX2";
            races.push(race);
        }
        races
    }

    /// Leaves only the ratios in each row that was also timed beside the peers, so that no work has two figures.
    fn without_repeats(&self, body: &str) -> String {
        let races = self.races();
        let mut lines = Vec::new();
        for line in body.lines() {
            if races.iter().any(|race| line.starts_with(&format!("| {} |", race.work))) {
                lines.push(without_times(line));
            } else {
                lines.push(line.to_owned());
            }
        }
        lines.join("\n")
    }
}

fn without_times(row: &str) -> String {
    let mut words = Vec::new();
    for word in row.split(' ') {
        if matches!(word, "ns" | "µs" | "ms") {
            words.pop();
        } else {
            words.push(word);
        }
    }
    words.join(" ")
}

impl fmt::Display for Measurements {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(INTRODUCTION)?;
        for Section { title, body } in &self.0 {
            write!(f, "\n## {title}\n\n{body}\n")?;
        }
        Ok(())
    }
}
