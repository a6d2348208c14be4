use serde::{Deserialize, Serialize};

use super::spelled;

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    #[default]
    Person,
    Family,
    Organization,
    Meeting,
    Place,
    Subject,
    Work,
}

spelled!(Kind {
    Person = "person",
    Family = "family",
    Organization = "organization",
    Meeting = "meeting",
    Place = "place",
    Subject = "subject",
    Work = "work",
});

impl Kind {
    pub const ALL: [Self; 7] = [
        Self::Person,
        Self::Family,
        Self::Organization,
        Self::Meeting,
        Self::Place,
        Self::Subject,
        Self::Work,
    ];

    pub fn is_agent(self) -> bool {
        !matches!(self, Self::Place | Self::Subject | Self::Work)
    }
}
