//! Known prime factors of 2^n − 1. They are hints: each is verified before it counts.

use super::Natural;

const TABLE: &str = include_str!("cunningham.txt");

/// The listed factors of the cyclotomic value Φ_d(2).
pub fn hints(d: usize) -> Vec<Natural> {
    let label = format!("{d}:");
    let row = TABLE.lines().find_map(|line| line.strip_prefix(&label)).unwrap_or("");
    row.split_whitespace().filter_map(|prime| prime.parse().ok()).collect()
}
