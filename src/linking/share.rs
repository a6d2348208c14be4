//! A share that was measured on a sample, and how far it can be trusted.

use serde::{Deserialize, Serialize};

use crate::messages::{Localize, Message, message};

/// For an interval of 95%.
pub const Z: f64 = 1.96;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Share {
    pub value: f64,
    /// Wilson's interval, which stays honest when no error has been seen yet.
    pub low: f64,
    pub high: f64,
}

impl Share {
    /// None of an empty sample.
    pub fn of(part: u32, whole: u32) -> Option<Self> {
        if whole == 0 {
            return None;
        }
        let (value, count) = (f64::from(part) / f64::from(whole), f64::from(whole));
        let pull = Z * Z / count;
        let centre = (value + pull / 2.0) / (1.0 + pull);
        let reach =
            Z * (value * (1.0 - value) / count + pull / (4.0 * count)).sqrt() / (1.0 + pull);
        Some(Self { value, low: (centre - reach).max(0.0), high: (centre + reach).min(1.0) })
    }
}

pub fn in_percent(share: f64) -> Message {
    let tenths = (share * 1000.0).round() as u32;
    message!("summary-percent", whole = tenths / 10, tenth = tenths % 10)
}

impl Localize for Option<Share> {
    fn message(&self) -> Message {
        let Some(share) = self else { return message!("share-unknown") };
        let [value, low, high] = [share.value, share.low, share.high].map(in_percent);
        message!("share-with-interval", value, low, high)
    }
}
