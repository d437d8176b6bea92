//! The keys that shape the code rather than the field.

use super::{Group, Key, Spec, groups};
use crate::error::Error;
use crate::notation::{Value, show};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Multiplier {
    Table,
    Log,
    ShiftAdd,
    Comb,
    WindowComb,
    Clmul,
    Montgomery,
    MontgomeryBitwise,
}

const MULTIPLIERS: &[(&str, Option<Multiplier>)] = &[
    ("auto", None),
    ("table", Some(Multiplier::Table)),
    ("log", Some(Multiplier::Log)),
    ("shift_add", Some(Multiplier::ShiftAdd)),
    ("comb", Some(Multiplier::Comb)),
    ("window_comb", Some(Multiplier::WindowComb)),
    ("clmul", Some(Multiplier::Clmul)),
    ("montgomery", Some(Multiplier::Montgomery)),
    ("montgomery_bitwise", Some(Multiplier::MontgomeryBitwise)),
];

impl Multiplier {
    pub fn name(self) -> &'static str {
        MULTIPLIERS[self as usize + 1].0
    }
}

/// Each option by itself is valid; the model checks them against the field.
#[derive(Clone, Debug)]
pub struct Options {
    pub name: Option<String>,
    /// Rust source; empty for a private type.
    pub vis: String,
    pub doc: Option<String>,
    /// `None` is `auto`.
    pub mul: Option<Multiplier>,
    pub tables: Option<bool>,
    pub constant_time: bool,
    pub simd: bool,
    pub self_check: bool,
    /// A Rust path.
    pub kernels: Option<String>,
    pub without: Vec<Group>,
}

/// Rust's keywords in any edition from 2018 on.
const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield _";

impl Options {
    pub fn read(spec: &Spec) -> Result<Self, Error> {
        let flag = |key| spec.get(key).map(boolean).transpose();
        let mul = spec.get(Key::Mul).map(|value| value.choice("multiplier", MULTIPLIERS));
        Ok(Self {
            name: spec.get(Key::Name).map(Value::type_name).transpose()?,
            vis: spec.get(Key::Vis).map_or(Ok("pub".to_owned()), visibility)?,
            doc: spec.get(Key::Doc).map(doc).transpose()?.filter(|doc| !doc.is_empty()),
            mul: mul.transpose()?.flatten(),
            tables: flag(Key::Tables)?,
            constant_time: flag(Key::ConstantTime)?.unwrap_or(false),
            simd: flag(Key::Simd)?.unwrap_or(true),
            self_check: flag(Key::SelfCheck)?.unwrap_or(false),
            kernels: spec.get(Key::Kernels).map(Value::module_path).transpose()?,
            without: groups::read(spec.list(Key::Without))?,
        })
    }
}

impl Value {
    /// The value as the name of a type.
    pub fn type_name(&self) -> Result<String, Error> {
        let name = self.trimmed()?;
        if !is_identifier(name) {
            return Err(self.error(format!(
            "`{}` cannot name a type; use ASCII letters, digits and _, such as Gf256, and no keyword",
            show::excerpt(name)
        )));
        }
        Ok(name.to_owned())
    }

    /// Splits `h = 0x66` into a label, in lower case, and a value.
    pub fn labelled(&self) -> Result<(Option<String>, Self), Error> {
        let Some((label, rest)) = self.trimmed()?.split_once('=') else {
            return Ok((None, self.clone()));
        };
        let label = label.trim();
        let tidy = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric());
        if !label.split('_').all(tidy) {
            let label = show::excerpt(label);
            return Err(self.error(format!(
                "`{label}` cannot be part of a method's name; use ASCII letters and digits, with single _ between"
            )));
        }
        Ok((Some(label.to_ascii_lowercase()), self.part(rest.trim().trim_matches('"'))))
    }
}

fn boolean(value: &Value) -> Result<bool, Error> {
    value.choice("value", &[("true", true), ("false", false)])
}

pub(super) fn is_identifier(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !KEYWORDS.split(' ').any(|keyword| keyword == text)
}

fn visibility(value: &Value) -> Result<String, Error> {
    let text = value.trimmed()?;
    let scope = text.strip_prefix("pub").map(str::trim_start);
    let scope = scope.and_then(|s| s.strip_prefix('(')?.strip_suffix(')')).map(str::trim);
    let path = scope.and_then(|s| s.strip_prefix("in")?.strip_prefix(char::is_whitespace));
    let segments: Vec<&str> = path.iter().flat_map(|p| p.split("::")).map(str::trim).collect();
    let is_root = |segment: &str| matches!(segment, "crate" | "super" | "self");
    match (text, scope, &segments[..]) {
        ("" | "private", ..) | (_, Some("self"), _) => Ok(String::new()),
        ("pub", ..) => Ok("pub".to_owned()),
        (_, Some(root), _) if is_root(root) => Ok(format!("pub({root})")),
        (.., [root, rest @ ..])
            if is_root(root) && rest.iter().all(|s| *s == "super" || is_identifier(s)) =>
        {
            Ok(format!("pub(in {})", segments.join("::")))
        }
        _ => Err(value.error(format!(
            "`{}` is not a visibility; use pub, pub(crate), pub(super), pub(in path) or private",
            show::excerpt(text)
        ))),
    }
}

fn doc(value: &Value) -> Result<String, Error> {
    let text = value.text()?;
    let is_refused = |c: char| show::is_invisible(c) && !matches!(c, '\n' | '\r' | '\t');
    if let Some((at, c)) = text.char_indices().find(|(_, c)| is_refused(*c)) {
        let message = format!(
            "the control character `{}` cannot stand in a comment; remove it",
            c.escape_default()
        );
        return Err(value.error_at(at..at + c.len_utf8(), message));
    }
    let text = value.trimmed()?.replace("\r\n", "\n").replace('\r', "\n").replace('\t', "    ");
    Ok(text.lines().map(str::trim_end).collect::<Vec<_>>().join("\n"))
}
