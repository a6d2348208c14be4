//! Tells what a conversion could not carry: the first cases one by one, and then how many there were.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::mapping::{Loss, Lost};
use crate::messages::{Message, message};
use crate::progress::Progress;

const SHOWN_OF_EACH_KIND: u64 = 10;
const LONGEST_TEXT: usize = 120;

#[derive(Debug, Default, Serialize)]
pub struct Losses {
    /// How many names, dates, identifiers and so on.
    #[serde(flatten)]
    counts: BTreeMap<&'static str, u64>,
    /// For each field that is private or has no place, how many records have it.
    fields: BTreeMap<String, u64>,
}

impl Losses {
    pub fn add(
        &mut self,
        record: &str,
        losses: Vec<Loss>,
        shows_all: bool,
        progress: &dyn Progress,
    ) {
        for Loss { what, text } in losses {
            if what == Lost::Field {
                *self.fields.entry(text).or_default() += 1;
                continue;
            }
            let count = self.counts.entry(what.as_str()).or_default();
            *count += 1;
            // One remedy serves all the records without an agency.
            if *count == 1 || (what != Lost::Agency && (shows_all || *count <= SHOWN_OF_EACH_KIND))
            {
                progress.warn(in_words(what, record, &text));
            }
        }
    }

    pub fn conclude(&self, shows_all: bool, progress: &dyn Progress) {
        let of_records = self.counts.iter().filter(|(what, _)| **what != Lost::Agency.as_str());
        let count: u64 =
            of_records.map(|(_, count)| count.saturating_sub(SHOWN_OF_EACH_KIND)).sum();
        if count > 0 && !shows_all {
            progress.warn(message!("lost-further", count));
        }
        let counted = |(field, count)| format!("{field} ({count})");
        let fields: Vec<String> = self.fields.iter().map(counted).collect();
        if !fields.is_empty() {
            progress.warn(message!("lost-fields", fields));
        }
    }
}

fn in_words(what: Lost, record: &str, text: &str) -> Message {
    let text: String = text.chars().take(LONGEST_TEXT).collect();
    match what {
        Lost::Name => message!("lost-name", record, text),
        Lost::VariantDetail => message!("lost-variant-detail", record, text),
        Lost::Filing => message!("lost-filing", record, text),
        Lost::Dates => message!("lost-dates", record, text),
        Lost::Identifier => message!("lost-identifier", record, text),
        Lost::Relation => message!("lost-relation", record, text),
        Lost::Fact | Lost::Field => message!("lost-fact", record, text),
        Lost::Agency => message!("lost-agency", record),
    }
}
