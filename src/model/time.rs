use jiff::{Timestamp, civil, tz::TimeZone};

use super::Error;

/// A moment in UTC, to the second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(pub i64);

impl Time {
    pub fn now() -> Self {
        Self(Timestamp::now().as_second())
    }

    pub fn format(self, pattern: &str) -> String {
        let moment = Timestamp::from_second(self.0).unwrap_or(Timestamp::UNIX_EPOCH);
        moment.strftime(pattern).to_string()
    }

    pub fn iso(self) -> String {
        self.format("%Y-%m-%dT%H:%M:%SZ")
    }

    /// The form of field 005.
    pub fn marc(self) -> String {
        self.format("%Y%m%d%H%M%S.0")
    }
}

impl std::str::FromStr for Time {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let in_utc = |time: civil::DateTime| TimeZone::UTC.to_timestamp(time);
        text.parse::<Timestamp>()
            .or_else(|_| text.parse().and_then(in_utc))
            .map(|moment| Self(moment.as_second()))
            .map_err(|_| Error::NotATime)
    }
}
