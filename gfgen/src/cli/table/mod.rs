//! `gfgen table`

mod contents;
mod layout;

use super::domain::Domain;
use super::flags::FieldFlags;
use super::{Outcome, Output, Verdict};
use gfgen_core::error::Error;
use gfgen_core::notation::Value;
use gfgen_core::spec::Key;

/// Print a table of a field, to read or to vendor
#[derive(clap::Args)]
#[command(after_help = "\
Entries and indices are encodings.

Examples:
  gfgen table elements --p 2 --n 4
  gfgen table mul --p 3 --n 2 --format markdown
  gfgen table mul-by --by 0x0b --p 2 --modulus 0x11b --format c --name mul11
  gfgen table mul --ring --p 15")]
pub struct Args {
    kind: Kind,
    /// The constant of mul-by
    #[arg(long, visible_alias = "mul-by", value_name = "ELEMENT", allow_hyphen_values = true)]
    by: Option<String>,
    /// For frobenius, list the conjugates of this element instead
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
    of: Option<String>,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Print the plain array, as --format json does
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// The name of a Rust or C array
    #[arg(long)]
    name: Option<String>,
    /// Allow a reducible modulus, or a composite p, for add and mul
    #[arg(long)]
    ring: bool,
    #[command(flatten)]
    field: FieldFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Kind {
    /// Each power of the generator, with its order and minimal polynomial
    Elements,
    Add,
    Mul,
    /// The q-1 powers of the generator
    Exp,
    /// 0 for zero
    Log,
    /// 0 for zero
    Inv,
    /// Entry k is the logarithm of 1 + g^k
    Zech,
    /// Each element times --by
    MulBy,
    /// Each element to the power p
    Frobenius,
    /// x^n ... x^(2n-1)
    Reduction,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    Json,
    Rust,
    C,
}

pub fn run(args: &Args, out: &mut Output) -> Outcome {
    for (flag, is_given, owner, kind) in [
        ("--by", args.by.is_some(), "mul-by", Kind::MulBy),
        ("--of", args.of.is_some(), "frobenius", Kind::Frobenius),
    ] {
        if is_given && args.kind != kind {
            return Err(
                Error::new(format!("{flag} belongs to the table {owner}; leave it out")).into()
            );
        }
    }
    let name = args
        .name
        .as_ref()
        .map(|name| Value::new(Key::Name.name(), 0, name).type_name())
        .transpose()?;
    let domain = Domain::new(&args.field.spec(), args.ring)?;
    let mut table = contents::build(args, &domain)?;
    domain.report_notes();
    table.name = name.unwrap_or(table.name);
    layout::print(
        out,
        &table,
        if args.json { Format::Json } else { args.format },
        domain.notation().ring,
    )?;
    Ok(Verdict::Yes)
}
