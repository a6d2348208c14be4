//! Brings together values that share a key, in a file too large for memory.
//!
//! Each key falls in one of many buckets. A bucket is packed onto disk a block at a time, and is
//! read back alone, so memory holds about a thousandth of the whole.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::marker::PhantomData;
use std::path::Path;

use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;
use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::xxh3_64;

const BUCKETS: usize = 1024;
const BLOCK_BYTES: usize = 64 << 10;

#[derive(Default)]
struct Bucket {
    /// The offset and length of each block on disk.
    blocks: Vec<(u64, u64)>,
    unwritten: Vec<u8>,
}

pub struct Groups<T> {
    file: File,
    buckets: Vec<Bucket>,
    values: PhantomData<T>,
}

impl<T: Serialize + DeserializeOwned> Groups<T> {
    /// Its file has no name, and goes when the program ends in any way.
    pub fn new(folder: &Path) -> io::Result<Self> {
        let buckets = std::iter::repeat_with(Bucket::default).take(BUCKETS).collect();
        Ok(Self { file: tempfile::tempfile_in(folder)?, buckets, values: PhantomData })
    }

    pub fn push(&mut self, key: &str, value: &T) -> io::Result<()> {
        let place = xxh3_64(key.as_bytes()) as usize % self.buckets.len();
        let bucket = &mut self.buckets[place];
        postcard::to_io(&(key, value), &mut bucket.unwritten).map_err(io::Error::other)?;
        if bucket.unwritten.len() < BLOCK_BYTES {
            return Ok(());
        }
        let start = self.file.stream_position()?;
        let mut packing = DeflateEncoder::new(&self.file, Compression::fast());
        packing.write_all(&bucket.unwritten)?;
        let end = packing.finish()?.stream_position()?;
        bucket.blocks.push((start, end - start));
        bucket.unwritten.clear();
        Ok(())
    }

    /// Some keys at a time, each with all its values in the order in which they came.
    pub fn into_batches(self) -> impl Iterator<Item = io::Result<BTreeMap<String, Vec<T>>>> {
        let is_used = |bucket: &Bucket| !bucket.blocks.is_empty() || !bucket.unwritten.is_empty();
        self.buckets.into_iter().filter(is_used).map(move |bucket| read(&self.file, &bucket))
    }
}

fn read<T: DeserializeOwned>(
    mut file: &File,
    bucket: &Bucket,
) -> io::Result<BTreeMap<String, Vec<T>>> {
    let mut bytes = Vec::new();
    for &(start, length) in &bucket.blocks {
        file.seek(SeekFrom::Start(start))?;
        DeflateDecoder::new(file.take(length)).read_to_end(&mut bytes)?;
    }
    bytes.extend(&bucket.unwritten);
    let mut groups: BTreeMap<String, Vec<T>> = BTreeMap::new();
    let mut rest = &bytes[..];
    while !rest.is_empty() {
        let ((key, value), after) = postcard::take_from_bytes(rest).map_err(io::Error::other)?;
        groups.entry(key).or_default().push(value);
        rest = after;
    }
    Ok(groups)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_come_back_together_and_in_order_from_disk() {
        let folder = tempfile::tempdir().unwrap();
        let mut groups = Groups::new(folder.path()).unwrap();
        let value = |number: usize| format!("{number:01000}");
        for number in 0..900 {
            groups.push(["a", "b", "c"][number % 3], &value(number)).unwrap();
        }
        assert!(groups.file.metadata().unwrap().len() > 0);
        let all: BTreeMap<String, Vec<String>> =
            groups.into_batches().flat_map(Result::unwrap).collect();
        assert_eq!(all.len(), 3);
        assert_eq!(all["b"], (1..900).step_by(3).map(value).collect::<Vec<_>>());
    }
}
