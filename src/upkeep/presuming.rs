//! After an upgrade or a restore, the catalog has no note of some exports that were made.

use crate::model::{Link, Provenance, Sending, Sent, Verdict};
use crate::records::{self, Logging};
use crate::workspace::{Result, Workspace};

/// Notes all that such an export may have carried, so that none of it comes back as the library's word.
pub(super) fn presume_sent(workspace: &Workspace) -> Result<()> {
    let catalog = &workspace.catalog;
    catalog.presume_accepted_links_sent()?;
    // A match that a person has overruled may have gone home before that.
    let schemes = catalog.brought_schemes()?;
    for id in catalog.records_with_history()? {
        let mut known = catalog.stated_identifiers(id)?.valid;
        known.extend(catalog.sent(id)?.into_iter().map(|sent| sent.link.identifier));
        let decisions = catalog.history(id)?;
        for candidate in catalog.bare_candidates(id)? {
            let was_decided =
                decisions.iter().any(|event| event.act.identifier() == Some(&candidate.identifier));
            if candidate.verdict != Verdict::Accept && !was_decided {
                continue;
            }
            let own = Provenance::Matcher {
                target: candidate.target.clone(),
                via: candidate.via.clone(),
            };
            let brought =
                candidate.other_identifiers.iter().filter(|other| schemes.contains(&other.scheme));
            let brought = brought
                .map(|other| (other, Provenance::BroughtBy(vec![candidate.identifier.clone()])));
            for (identifier, provenance) in brought.chain([(&candidate.identifier, own)]) {
                if identifier.is_public() && !known.contains(identifier) {
                    let link = Link::accepted(identifier.clone(), provenance, candidate.time);
                    catalog.note_sent(id, &Sent { how: Sending::Presumed, link })?;
                    known.push(identifier.clone());
                }
            }
        }
    }
    records::settle_links(workspace, Logging::On, &())
}
