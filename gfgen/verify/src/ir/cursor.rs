//! Reads the tokens of one line of IR.

use crate::gap::{Gap, Result, gap};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    rest: &'a str,
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '$' | '-')
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.trim_start() }
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        token
    }

    /// The next keyword or number, which is empty if there is none.
    pub fn peek(&self) -> &'a str {
        &self.rest[..self.rest.find(|c| !is_word(c)).unwrap_or(self.rest.len())]
    }

    pub fn word(&mut self) -> &'a str {
        self.take(self.peek().len())
    }

    /// Takes this keyword or punctuation, if it is next.
    pub fn eat(&mut self, token: &str) -> bool {
        let is_next = if token.starts_with(is_word) {
            self.peek() == token
        } else {
            self.rest.starts_with(token)
        };
        if is_next {
            self.take(token.len());
        }
        is_next
    }

    pub fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected()) }
    }

    pub fn unexpected(&self) -> Gap {
        let start: String = self.rest.lines().next().unwrap_or("").chars().take(40).collect();
        gap!("the IR cannot be read at `{start}`")
    }

    pub fn count(&mut self) -> Result<u64> {
        let before = *self;
        self.word().parse().map_err(|_| before.unexpected())
    }

    /// The text between quotes, with its escapes as they are.
    pub fn quoted(&mut self) -> Result<&'a str> {
        let length = self.rest.strip_prefix('"').and_then(|inside| inside.find('"'));
        let length = length.ok_or_else(|| self.unexpected())?;
        Ok(&self.take(length + 2)[1..=length])
    }

    /// The bytes of a string in quotes.
    pub fn bytes(&mut self) -> Result<Vec<u8>> {
        let before = *self;
        let mut text = self.quoted()?.as_bytes();
        let mut bytes = Vec::new();
        loop {
            let (byte, length) = match *text {
                [] => return Ok(bytes),
                [b'\\', b'\\', ..] => (b'\\', 2),
                [b'\\', high, low, ..] => {
                    let digits = char::from(high).to_digit(16).zip(char::from(low).to_digit(16));
                    let (high, low) = digits.ok_or_else(|| before.unexpected())?;
                    ((16 * high + low) as u8, 3)
                }
                [byte, ..] => (byte, 1),
            };
            bytes.push(byte);
            text = &text[length..];
        }
    }

    /// A name after `%` or `@`.
    pub fn name(&mut self, sigil: char) -> Result<&'a str> {
        self.rest = self.rest.strip_prefix(sigil).ok_or_else(|| self.unexpected())?;
        self.label()
    }

    /// A name with no sigil.
    pub fn label(&mut self) -> Result<&'a str> {
        if self.rest.starts_with('"') { self.quoted() } else { Ok(self.word()) }
    }

    /// Skips what stands in brackets, if a bracket is next.
    pub fn skip_brackets(&mut self) -> Result<()> {
        if !self.rest.starts_with('(') {
            return Ok(());
        }
        let mut depth = 0;
        let mut is_quoted = false;
        for (i, c) in self.rest.char_indices() {
            match c {
                '"' => is_quoted = !is_quoted,
                '(' if !is_quoted => depth += 1,
                ')' if !is_quoted => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                self.take(i + 1);
                return Ok(());
            }
        }
        Err(self.unexpected())
    }

    /// Skips attributes and calling conventions. Each is a promise that rustc derives from Rust's types,
    /// or a detail of the ABI.
    pub fn skip_attributes(&mut self) -> Result<()> {
        const KNOWN: &str = "align sret noalias noundef nonnull readonly readnone writeonly writable dereferenceable \
            dereferenceable_or_null zeroext signext range captures nocapture dead_on_unwind dead_on_return \
            initializes immarg inreg returned nofree elementtype fastcc coldcc preserve_mostcc";
        loop {
            let word = self.peek();
            if !KNOWN.split(' ').any(|known| known == word) {
                return Ok(());
            }
            self.word();
            if word == "align" {
                self.count()?;
            } else if word != "noundef" {
                self.skip_brackets()?;
            }
        }
    }
}
