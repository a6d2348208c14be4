//! How many records a complete import may withdraw.

use serde::{Deserialize, Serialize};

use crate::messages::{message, worded};
use crate::model::RecordId;
use crate::progress::Progress;

/// Above this share, a file is more likely cut short than the catalog purged.
const LARGE_SHARE: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    Records(usize),
    Percent(f64),
}

worded! {
    pub enum BadLimit {
        NotANumber = "withdrawal-limit-wrong",
    }
}

impl std::error::Error for BadLimit {}

impl std::str::FromStr for Limit {
    type Err = BadLimit;

    fn from_str(text: &str) -> Result<Self, BadLimit> {
        let limit = match text.trim().strip_suffix('%') {
            Some(share) => {
                let share = share.trim().replace(',', ".").parse().ok();
                share.filter(|share| (0.0..=100.0).contains(share)).map(Self::Percent)
            }
            None => text.trim().parse().ok().map(Self::Records),
        };
        limit.ok_or(BadLimit::NotANumber)
    }
}

impl Limit {
    /// `total` is how many records the source had before the import.
    fn allows(self, count: usize, total: usize) -> bool {
        match self {
            Self::Records(most) => count <= most,
            Self::Percent(share) => count as f64 * 100.0 <= share * total as f64,
        }
    }
}

/// The records that a complete import finds missing from its files.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Missing {
    /// Of their ids, by which a later import knows that it is about to withdraw the same ones.
    pub digest: u64,
    pub count: usize,
    /// How many records the source had before the import.
    pub total: usize,
    /// Keys and headings, spread over all of them.
    pub examples: Vec<(String, String)>,
}

impl Missing {
    pub fn is_large(&self) -> bool {
        !Limit::Percent(LARGE_SHARE).allows(self.count, self.total)
    }
}

pub fn digest(records: &[RecordId]) -> u64 {
    let hashes = records.iter().map(|id| xxhash_rust::xxh3::xxh3_64(&id.to_le_bytes()));
    hashes.fold(0, u64::wrapping_add)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ruling {
    Withdraw,
    /// With nobody to ask and no limit, as scripts have always run it.
    WithdrawAndWarn,
    Keep,
}

pub fn rule(count: usize, total: usize, limit: Option<Limit>, progress: &dyn Progress) -> Ruling {
    if limit.unwrap_or(Limit::Percent(LARGE_SHARE)).allows(count, total) {
        return Ruling::Withdraw;
    }
    if limit.is_some() {
        return Ruling::Keep;
    }
    match progress.confirm(message!("withdrawal-question", count, total)) {
        Some(true) => Ruling::Withdraw,
        Some(false) => Ruling::Keep,
        None => Ruling::WithdrawAndWarn,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::messages::Message;

    struct Answering(bool);

    impl Progress for Answering {
        fn stage(&self, _: Message, _: u64) {}
        fn advance(&self, _: u64) {}
        fn tell(&self, _: Message) {}
        fn confirm(&self, _: Message) -> Option<bool> {
            Some(self.0)
        }
    }

    #[test]
    fn a_limit_is_obeyed_and_without_one_a_person_is_asked() {
        let limit = |text: &str| Some(text.parse().unwrap());
        assert_eq!(rule(10, 100, limit("10%"), &()), Ruling::Withdraw);
        assert_eq!(rule(11, 100, limit("10%"), &Answering(true)), Ruling::Keep);
        assert_eq!(rule(90, 100, limit("90"), &Answering(false)), Ruling::Withdraw);
        assert_eq!(rule(1, 100, limit("0"), &()), Ruling::Keep);
        assert_eq!(rule(10, 100, None, &Answering(false)), Ruling::Withdraw);
        assert_eq!(rule(11, 100, None, &Answering(false)), Ruling::Keep);
        assert_eq!(rule(11, 100, None, &Answering(true)), Ruling::Withdraw);
        assert_eq!(rule(11, 100, None, &()), Ruling::WithdrawAndWarn);
        assert!(
            ["", "-1", "ten", "101%", "NaN%"].iter().all(|text| text.parse::<Limit>().is_err())
        );
    }
}
