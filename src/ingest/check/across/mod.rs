//! What is wrong only in the light of other records.

mod circles;
mod links;
mod names;
mod prints;
mod scope;

use links::Links;
use names::Names;
pub use prints::Prints;
use scope::Other;
pub use scope::{Party, Scope};

use crate::mapping::quality::Fault;
use crate::model::RecordId;
use crate::records::{self, MappedRecord};
use crate::workspace::Result;

pub struct Register<'w> {
    scope: Scope<'w>,
    names: Names,
    links: Links,
}

impl<'w> Register<'w> {
    pub fn new(scope: Scope<'w>) -> Self {
        Self { scope, names: Names::default(), links: Links::default() }
    }

    pub fn add(
        &mut self,
        party: Party,
        mapped: &MappedRecord,
        prints: Prints,
        is_of_sbn: bool,
    ) -> Result<()> {
        let record = mapped.summary();
        if !record.is_live() {
            self.names.add_numbers(party, prints.numbers);
            return Ok(());
        }
        self.names.add(self.scope, party, prints, is_of_sbn);
        for link in records::accepted_links(self.scope.locate(party).0, record)? {
            self.names.add_identifier(party, link.identifier);
        }
        match party {
            Party::Checked(_) => self.links.add(self.scope, party, mapped),
            Party::Bystander(_) => Ok(()),
        }
    }

    /// Tells of each checked record, the id of a rule that it breaks, and how.
    pub fn findings(
        self,
        mut tell: impl FnMut(RecordId, &'static str, Fault) -> Result<()>,
    ) -> Result<()> {
        let mut found = self.names.findings(self.scope)?;
        found.extend(self.links.findings(self.scope)?);
        found.sort_unstable();
        found.dedup();
        for (party, rule, at, other) in found {
            let Party::Checked(id) = party else { continue };
            let value = match other {
                Other::Words(words) => words,
                Other::Record(other) => {
                    let other = self.scope.summary(other)?;
                    format!("{} ({})", other.key, other.label)
                }
            };
            tell(id, rule, Fault { at, value })?;
        }
        Ok(())
    }
}
