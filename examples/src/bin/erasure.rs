//! Cuts a file into k data shards and m parity shards, any k of which rebuild it. It streams, in
//! 64 KiB of memory for each shard. A block that is damaged counts as lost.
//!
//! A shard is a header and then blocks, each with a CRC-32 after it. The header is a zero, k, the shard's
//! index and the file's length, with a CRC too. An older shard has neither the zero nor any CRC.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;

use gf_tables::qr::QrErasure;
use gfgen_examples::{Result, run};

/// Bytes of each shard in one round.
const BLOCK: usize = 64 << 10;

fn main() -> std::process::ExitCode {
    run("erasure encode K M FILE FOLDER | erasure decode FOLDER FILE", |args| match args {
        ["encode", k, m, file, folder] => encode(k.parse()?, m.parse()?, file, Path::new(folder)),
        ["decode", folder, file] => decode(Path::new(folder), file),
        _ => Err("wrong arguments".into()),
    })
}

/// The bytes of the file in each round, and the bytes of each shard for them.
fn rounds(len: u64, k: usize) -> impl Iterator<Item = (usize, usize)> {
    let bytes = move |start: u64| (len - start).min((k * BLOCK) as u64) as usize;
    (0..len).step_by(k * BLOCK).map(move |start| (bytes(start), bytes(start).div_ceil(k)))
}

fn checksum(bytes: &[u8]) -> [u8; 4] {
    crc32fast::hash(bytes).to_le_bytes()
}

fn encode(k: u8, m: u8, file: &str, folder: &Path) -> Result<()> {
    let total = k.checked_add(m).ok_or("k + m must be at most 255")?;
    let (mut code, mut input) = (QrErasure::cauchy(k.into(), m.into())?, File::open(file)?);
    let (len, mut shards) = (input.metadata()?.len(), Vec::new());
    fs::create_dir_all(folder)?;
    for index in 0..total {
        let header = [&[k, index], &len.to_le_bytes()[..]].concat();
        shards.push(File::create_new(folder.join(format!("{index}.shard")))?);
        shards[usize::from(index)].write_all(&[&[0], &header[..], &checksum(&header)].concat())?;
    }
    let mut buffer = vec![0; shards.len() * BLOCK];
    for (bytes, width) in rounds(len, k.into()) {
        let (data, parity) = buffer[..shards.len() * width].split_at_mut(usize::from(k) * width);
        input.read_exact(&mut data[..bytes])?;
        data[bytes..].fill(0);
        code.encode(
            &Vec::from_iter(data.chunks(width)),
            &mut Vec::from_iter(parity.chunks_mut(width)),
        )?;
        for (shard, block) in shards.iter_mut().zip(buffer.chunks(width)) {
            shard.write_all(&[block, &checksum(block)].concat())?;
        }
    }
    Ok(())
}

/// A shard's file, and whether it has checksums.
struct Shard(File, bool);

impl Shard {
    /// With its header, unless that is damaged.
    fn open(folder: &Path, index: u8) -> Option<(Self, [u8; 10])> {
        let (mut file, mut header) =
            (File::open(folder.join(format!("{index}.shard"))).ok()?, [0; 10]);
        file.read_exact(&mut header[..1]).ok()?;
        let mut shard = Self(file, header[0] == 0);
        let is_whole = shard.read(&mut header[usize::from(!shard.1)..]);
        (is_whole && header[1] == index).then_some((shard, header))
    }

    /// Whether the next block is there and sound.
    fn read(&mut self, block: &mut [u8]) -> bool {
        let mut sum = [0; 4];
        self.0.read_exact(block).is_ok()
            && (!self.1 || self.0.read_exact(&mut sum).is_ok() && sum == checksum(block))
    }
}

fn decode(folder: &Path, file: &str) -> Result<()> {
    let mut shards: Vec<_> = (0..255).map(|index| Shard::open(folder, index)).collect();
    // Beside a shard with checksums, one that seems to have none is damaged.
    let is_checked = shards.iter().flatten().any(|(shard, _)| shard.1);
    shards.iter_mut().for_each(|found| _ = found.take_if(|(shard, _)| shard.1 != is_checked));
    let [k, _, len @ ..] = shards.iter().flatten().next().ok_or("there are no shards")?.1;
    if shards.iter().flatten().any(|(_, header)| header[0] != k || header[2..] != len) {
        return Err("the shards are of different files".into());
    }
    let k = usize::from(k);
    shards.resize_with(shards.iter().rposition(Option::is_some).unwrap_or(0).max(k) + 1, || None);
    let (mut code, mut buffer) =
        (QrErasure::cauchy(k, shards.len() - k)?, vec![0; shards.len() * BLOCK]);
    let enough = |left| {
        (left >= k).then_some(()).ok_or(format!("{k} shards are needed, and only {left} are left"))
    };
    enough(shards.iter().flatten().count())?;
    let mut output = File::create_new(file)?;
    let copied = rounds(u64::from_le_bytes(len), k).try_for_each(|(bytes, width)| -> Result<()> {
        let mut blocks: Vec<&mut [u8]> = buffer.chunks_mut(width).take(shards.len()).collect();
        let mut missing: Vec<usize> = (0..shards.len()).collect();
        missing.retain(|&i| !shards[i].as_mut().is_some_and(|(shard, _)| shard.read(blocks[i])));
        enough(shards.len() - missing.len())?;
        code.recover(&mut blocks, &missing)?;
        Ok(output.write_all(&buffer[..bytes])?)
    });
    copied.inspect_err(|_| _ = fs::remove_file(file))
}
