//! Text as editors and version control save it: the one place where files are decoded.

use std::fs::File;
use std::io::{self, BufRead, Read};
use std::path::Path;

/// Far above any manifest or generated file.
const MOST_BYTES: u64 = 1 << 27;

/// The text of a file, with LF line ends and no byte-order mark.
pub fn read(path: &Path) -> io::Result<String> {
    read_whole(File::open(path)?)
}

fn read_whole(input: impl Read) -> io::Result<String> {
    let mut bytes = Vec::new();
    input.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(io::Error::new(
            io::ErrorKind::FileTooLarge,
            "it is larger than the limit of 128 MiB",
        ));
    }
    Ok(decode(&bytes))
}

/// UTF-8, or UTF-16 or UTF-32 of either byte order. What is not valid becomes U+FFFD.
pub fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(
            &bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>(),
        )
    };
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        bytes
            .as_chunks()
            .0
            .iter()
            .map(|&quad| char::from_u32(unit(quad)).unwrap_or('\u{fffd}'))
            .collect()
    };
    // Without a mark, the zero bytes of the first character tell.
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    // Old Windows tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

/// The lines of a stream, whatever its encoding and line ends. Those of UTF-8 come as they arrive,
/// so that a person or a program can wait for the answer to each.
pub struct Lines<'a> {
    input: Box<dyn BufRead + 'a>,
    longest: usize,
    /// Whether the last line ended in CR, whose LF may still come.
    is_after_return: bool,
}

impl<'a> Lines<'a> {
    /// A line of more than `longest` bytes is cut there.
    pub fn new(mut input: impl BufRead + 'a, longest: usize) -> io::Result<Self> {
        let is_wide = matches!(input.fill_buf()?, [0 | 0xfe | 0xff, ..] | [_, 0, ..]);
        let input: Box<dyn BufRead> =
            if is_wide { Box::new(io::Cursor::new(read_whole(input)?)) } else { Box::new(input) };
        Ok(Self { input, longest, is_after_return: false })
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let mut line = Vec::new();
        while line.len() < self.longest {
            let Some(&byte) = self.input.fill_buf()?.first() else { break };
            self.input.consume(1);
            let was_after_return = std::mem::replace(&mut self.is_after_return, byte == b'\r');
            match byte {
                b'\n' if was_after_return => {}
                b'\n' | b'\r' => return Ok(Some(String::from_utf8_lossy(&line).into_owned())),
                0 => return Err(io::Error::other("it is not text")),
                // Ctrl-Z, with which old Windows tools end a file.
                0x1a => {}
                _ => line.push(byte),
            }
        }
        Ok((!line.is_empty()).then(|| String::from_utf8_lossy(&line).into_owned()))
    }
}

impl Iterator for Lines<'_> {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read_line().transpose()
    }
}
