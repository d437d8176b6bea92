//! The `gfgen` command: one file for each subcommand, and a few for what they share.

mod check;
mod circuit;
mod completions;
mod coordinates;
mod domain;
mod eval;
mod explain;
mod find;
mod flags;
mod generate;
mod header;
mod info;
mod job;
mod linear;
mod manifest;
mod map;
mod normal_basis;
mod output;
mod poly;
mod progress;
mod report;
mod staleness;
mod style;
mod table;
mod verify;
mod working;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use self::output::{Outcome, Output, Stop, Verdict};

/// Verified, specialised, dependency-free Rust for any finite field.
#[derive(Parser)]
#[command(
    name = "gfgen",
    version,
    after_help = "\
Examples:
  gfgen generate --p 2 --modulus 'x^8+x^4+x^3+x+1' --name Aes -o src/aes.rs
  gfgen info --p 7 --n 2
  gfgen eval --p 2 --modulus 0x11b '{57}*{83}'

Exit status: 0 for success, 1 for a \"no\", 2 for input that cannot be used."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Generate(Box<generate::Args>),
    Check(check::Args),
    Verify(verify::Args),
    Info(Box<info::Args>),
    Table(table::Args),
    Eval(eval::Args),
    Poly(poly::Args),
    Find(find::Args),
    NormalBasis(normal_basis::Args),
    Map(Box<map::Args>),
    Circuit(Box<circuit::Args>),
    Completions(completions::Args),
}

/// Runs the command line of this process.
#[must_use]
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    let mut out = Output::new();
    progress::start();
    let outcome = match command {
        Command::Generate(args) => generate::run(&args, &mut out),
        Command::Check(args) => check::run(&args, &mut out),
        Command::Verify(args) => verify::run(&args, &mut out),
        Command::Info(args) => info::run(&args, &mut out),
        Command::NormalBasis(args) => normal_basis::run(&args, &mut out),
        Command::Table(args) => table::run(&args, &mut out),
        Command::Eval(args) => eval::run(&args, &mut out),
        Command::Poly(args) => poly::run(&args, &mut out),
        Command::Find(args) => find::run(&args, &mut out),
        Command::Completions(args) => completions::run(&args, Cli::command(), &mut out),
        Command::Circuit(args) => circuit::run(&args, &mut out),
        Command::Map(args) => map::run(&args, &mut out),
    };
    progress::clear();
    let outcome = match out.flush() {
        Err(Stop::Error(error)) => outcome.and(Err(error.into())),
        _ => outcome,
    };
    match outcome {
        Ok(Verdict::Yes) | Err(Stop::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Verdict::No) => ExitCode::from(1),
        Ok(Verdict::Refused) => ExitCode::from(2),
        Err(Stop::Error(error)) => {
            report::error(&error);
            ExitCode::from(2)
        }
    }
}
