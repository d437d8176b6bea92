//! Shamir's secret sharing. Each byte of the secret is the constant term of a random polynomial,
//! and a share is the values of those at one point. The field arithmetic takes constant time;
//! writing and reading hex does not.

use std::io::{Read, Write, stdin, stdout};

use gf_tables::aes::Aes;
use gfgen_examples::{Result, run};

fn main() -> std::process::ExitCode {
    run("shamir split THRESHOLD COUNT < secret | shamir join < shares", |args| {
        let mut input = Vec::new();
        stdin().read_to_end(&mut input)?;
        match args {
            ["split", threshold, count] => split(&input, threshold.parse()?, count.parse()?),
            ["join"] => join(str::from_utf8(&input)?),
            _ => Err("wrong arguments".into()),
        }
    })
}

/// Prints each share on a line: the threshold, its point, then its values.
fn split(secret: &[u8], threshold: u8, count: u8) -> Result<()> {
    if !(1..=count).contains(&threshold) {
        return Err("the threshold must be from 1 to the count".into());
    }
    let random: Vec<Vec<u8>> =
        (1..threshold).map(|_| secret.iter().map(|_| rand::random()).collect()).collect();
    for x in 1..=count {
        let mut share = secret.to_vec();
        for (exponent, coefficients) in (1..).zip(&random) {
            Aes::mul_add_bytes(Aes::new(x).pow(exponent), coefficients, &mut share);
        }
        writeln!(stdout(), "{}{}", hex::encode([threshold, x]), hex::encode(share))?;
    }
    Ok(())
}

/// Lagrange interpolation at zero.
fn join(text: &str) -> Result<()> {
    let mut shares =
        text.split_whitespace().map(hex::decode).collect::<std::result::Result<Vec<_>, _>>()?;
    shares.sort();
    shares.dedup_by_key(|share| share.get(1).copied());
    let Some(first @ [threshold, _, values @ ..]) = shares.first().map(Vec::as_slice) else {
        return Err("there are no shares".into());
    };
    if shares.len() < (*threshold).into() || shares.iter().any(|share| share.len() != first.len()) {
        return Err(format!("{threshold} different shares of one secret are needed").into());
    }
    let points: Vec<Aes> = shares.iter().map(|share| Aes::new(share[1])).collect();
    let (mut weights, mut secret) = (points.clone(), vec![0; values.len()]);
    Aes::lagrange_weights(&points, Aes::ZERO, &mut weights)?;
    shares
        .iter()
        .zip(weights)
        .for_each(|(share, c)| Aes::mul_add_bytes(c, &share[2..], &mut secret));
    Ok(stdout().write_all(&secret)?)
}
