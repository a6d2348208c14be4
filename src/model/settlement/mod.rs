//! Who has the last word on each of a record's identifiers.
//!
//! A person overrules the record, and the record overrules the matcher. Links are worked out anew
//! from these inputs whenever one changes, so no hold or link can outlive its cause.

mod contest;
mod decisions;
mod inputs;
mod lapses;
mod links;
mod proposals;
mod retirements;
#[cfg(test)]
mod tests;

pub use contest::{Claim, Strength};
pub use inputs::{Contest, LinkInputs, Member, Tie};
use links::Links;

use super::{Hold, Link, Provenance};

impl LinkInputs {
    /// The record's links, as they would be if no other record wanted the same identifiers.
    pub fn resolve_links(&self) -> Vec<Link> {
        let mut links = self.resolve(&[]);
        lapses::add(self, &mut links);
        links.into_sorted()
    }

    /// The same, once other records have had their say on some of them.
    pub fn resolve_contested_links(&self, contests: &[Contest]) -> Vec<Link> {
        let claimed = self.resolve(&[]);
        let mut links = self.resolve(contests);
        // Holding one candidate back must not let in an identifier that nobody has checked.
        links.0.retain_mut(|link| {
            if link.is_accepted() && !claimed.accepts(&link.identifier) {
                let Some(before) = claimed.get(&link.identifier) else { return false };
                link.clone_from(before);
            }
            true
        });
        lapses::add(self, &mut links);
        links.into_sorted()
    }

    fn resolve(&self, contests: &[Contest]) -> Links {
        let mut links = Links::default();
        decisions::add(self, &mut links);
        self.add_stated(&mut links, |member| !member.is_from_home() && !member.is_estranged);
        proposals::add(self, contests, &mut links);
        self.add_stated(&mut links, |_| true);
        retirements::apply(&self.retirements, &mut links);
        for Contest { identifier, hold } in contests {
            let contested = links.0.iter_mut().find(|link| link.identifier == *identifier);
            if let Some(link) = contested.filter(|link| link.is_accepted() && !link.is_firm()) {
                link.hold(hold.clone());
            }
        }
        links
    }

    fn add_stated(&self, links: &mut Links, is_heard: impl Fn(&Member) -> bool) {
        for member in self.members.iter().filter(|member| is_heard(member)) {
            for identifier in member.own_identifiers() {
                if member.tie != Tie::Itself && self.members[0].cancels(identifier) {
                    continue;
                }
                let mut link = Link::accepted(identifier.clone(), Provenance::Record, member.time);
                link.inherited_from = member.inherited_from();
                if member.is_estranged {
                    link.hold(Hold::RecordChanged);
                } else if member.is_from_home() {
                    link.hold(Hold::MergedAtHome(member.key.clone()));
                }
                links.add(link);
            }
        }
    }
}
