//! A sorted set of fixed-width numbers, a page of them under each LMDB key.
//! Loading then costs one write for hundreds of entries, and scanning is reading a slice.

use std::ops::{Bound, RangeInclusive};

use heed::{PutFlags, RoTxn, RwTxn};

use super::{Result, Table};

/// What one of LMDB's 4 KB pages holds after its header.
const PAGE: usize = 4080;

/// Each block is filed under its last entry.
#[derive(Clone, Copy)]
pub struct Blocks<const WIDTH: usize>(pub Table);

pub type Block<'t, const WIDTH: usize> = &'t [[u8; WIDTH]];

pub fn number<const WIDTH: usize>(entry: &[u8; WIDTH]) -> u128 {
    let mut bytes = [0; 16];
    bytes[..WIDTH].copy_from_slice(entry);
    u128::from_le_bytes(bytes)
}

impl<const WIDTH: usize> Blocks<WIDTH> {
    /// The first block with an entry that is not below `low`; empty if there is none.
    pub fn reaching<'t>(self, txn: &'t RoTxn<'_>, low: u128) -> Result<Block<'t, WIDTH>> {
        let found = self.0.get_greater_than_or_equal_to(txn, &low.to_be_bytes())?;
        Ok(found.map_or(&[], |(_, block)| block.as_chunks().0))
    }

    /// The entries in a range. Only the first and the last block are read to find them.
    pub fn within<'t>(
        self,
        txn: &'t RoTxn<'_>,
        range: &RangeInclusive<u128>,
    ) -> Result<Vec<Block<'t, WIDTH>>> {
        let (low, high) = (range.start().to_be_bytes(), range.end().to_be_bytes());
        let mut found = Vec::new();
        for filed in self.0.range(txn, &(Bound::Included(&low[..]), Bound::Unbounded))? {
            let (last, bytes) = filed?;
            let mut block = bytes.as_chunks::<WIDTH>().0;
            if found.is_empty() {
                block = &block[block.partition_point(|entry| number(entry) < *range.start())..];
            }
            if last >= &high[..] {
                found.push(&block[..block.partition_point(|entry| number(entry) <= *range.end())]);
                break;
            }
            found.push(block);
        }
        Ok(found)
    }

    /// Both lists are sorted, and no entry is in both. Returns by how much the set grew.
    pub fn merge(self, txn: &mut RwTxn<'_>, mut new: &[u128], mut old: &[u128]) -> Result<i64> {
        let (mut growth, mut entries) = (0, Vec::new());
        while let Some(&first) = new.first().into_iter().chain(old.first()).min() {
            let mut block = self.reaching(txn, first)?;
            let is_past_end = block.is_empty();
            if is_past_end {
                // The last block is topped up, or many small updates would leave many small blocks.
                block = self.0.last(txn)?.map_or(&[], |(_, block)| block.as_chunks().0);
            }
            let last = block.last().map(number);
            let reach = if is_past_end { u128::MAX } else { last.unwrap_or(u128::MAX).max(first) };
            let [added, removed];
            (added, new) = new.split_at(new.partition_point(|&entry| entry <= reach));
            (removed, old) = old.split_at(old.partition_point(|&entry| entry <= reach));
            entries.clear();
            entries.extend(
                block.iter().map(number).filter(|entry| removed.binary_search(entry).is_err()),
            );
            entries.extend(added);
            // The stable sort merges two runs in one pass.
            entries.sort();
            entries.dedup();
            growth += entries.len() as i64 - block.len() as i64;
            if let Some(last) = last.filter(|last| entries.last() != Some(last)) {
                self.0.delete(txn, &last.to_be_bytes())?;
            }
            self.write(txn, &entries, is_past_end && entries.last() != last.as_ref())?;
        }
        Ok(growth)
    }

    fn write(self, txn: &mut RwTxn<'_>, entries: &[u128], is_at_end: bool) -> Result<()> {
        let flags = if is_at_end { PutFlags::APPEND } else { PutFlags::empty() };
        // Even shares, so that a split leaves room on both sides.
        let blocks = entries.len().div_ceil(PAGE / WIDTH).max(1);
        let mut bytes = Vec::with_capacity(PAGE);
        for block in entries.chunks(entries.len().div_ceil(blocks).max(1)) {
            bytes.clear();
            block.iter().for_each(|entry| bytes.extend(&entry.to_le_bytes()[..WIDTH]));
            self.0.put_with_flags(txn, flags, &block[block.len() - 1].to_be_bytes(), &bytes)?;
        }
        Ok(())
    }
}
