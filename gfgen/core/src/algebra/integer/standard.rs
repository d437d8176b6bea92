//! Known prime factors of p^n − 1 for the primes of standard curves. They are hints: each is
//! verified before it counts.

use super::Natural;

const TABLE: &str = include_str!("standard.txt");

#[derive(Default)]
pub struct Known {
    pub factors: Vec<Natural>,
    /// Whether a search for the other factors is known to fail.
    pub is_out_of_reach: bool,
}

pub fn known(p: &Natural, n: usize) -> Known {
    let key = format!(" | {p} |");
    let row = TABLE.lines().find_map(|line| line.split_once(&key)?.1.split_once('|'));
    let Some((factors, degrees)) = row else { return Known::default() };
    let divides_n = |degree: &str| degree.parse().is_ok_and(|degree| n.is_multiple_of(degree));
    Known {
        factors: factors.split_whitespace().filter_map(|prime| prime.parse().ok()).collect(),
        is_out_of_reach: degrees.split_whitespace().any(divides_n),
    }
}
