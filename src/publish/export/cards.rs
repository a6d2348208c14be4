//! ICCD cards, in an exchange file.

use std::io::Write;

use super::{Export, with_changes};
use crate::formats::xml::iccd;
use crate::formats::{Element, Parsed};
use crate::mapping::{Dialect, Enrichment, Loss, card};
use crate::messages::message;
use crate::model::Time;
use crate::publish::{Error, Result};
use crate::records::MappedRecord;
use crate::workspace;

impl Export<'_> {
    /// A live person or body from another format.
    fn as_card(&self, mapped: &MappedRecord, changes: &Enrichment) -> Option<(Element, Vec<Loss>)> {
        let stored = mapped.summary();
        if matches!(mapped.parsed, Parsed::Card(_)) || !stored.is_live() {
            return None;
        }
        let entity = with_changes(mapped.entity.clone(), changes);
        let agency = &self.workspace.settings.agency;
        mapped.mappings.convert_to_card(&mapped.parsed, &entity, agency, stored.imported_at)
    }

    /// Two passes, since the file opens with the number of its cards and their one version.
    pub(super) fn cards(&mut self, out: &mut dyn Write) -> Result<()> {
        let (mut count, mut others, mut merged, mut version) = (0, 0, 0, None);
        let mut agency = self.workspace.settings.agency.clone();
        let mut codes = foldhash::HashSet::default();
        self.each(|_, mapped, changes| {
            match &mapped.parsed {
                _ if mapped.summary().absent => {}
                Parsed::Card(_) if mapped.summary().merged.is_some() => merged += 1,
                Parsed::Card(card) => {
                    let own =
                        if changes.add.is_empty() { card.attribute("version") } else { "4.00" };
                    let is_mixed = version.as_ref().is_some_and(|known| known != own);
                    version = Some(if is_mixed { "4.00" } else { own }.to_owned());
                    if count == 0 {
                        agency = card.value("CD/ESC").unwrap_or(&agency).to_owned();
                    }
                    codes.extend(card::number(card));
                    count += 1;
                }
                _ => others += 1,
            }
            Ok(())
        })?;
        let is_selection = self.options.changed || self.options.since.is_some();
        // Other records join a library's own cards only when that is asked for.
        let converts = self.options.dialect == Some(Dialect::Iccd)
            || (count == 0 && merged == 0 && !is_selection);
        let mut converted = foldhash::HashSet::default();
        if converts {
            self.each(|export, mapped, changes| {
                let Some((card, _)) = export.as_card(&mapped, &changes) else { return Ok(()) };
                others -= 1;
                let code = card::number(&card).unwrap_or_default();
                if !codes.insert(code.clone()) {
                    export
                        .leave_out(&mapped.summary().key, message!("export-card-code-taken", code));
                    return Ok(());
                }
                if count == 0 {
                    agency = card.value("CD/ESC").unwrap_or(&agency).to_owned();
                }
                (count, version) = (count + 1, Some("4.00".into()));
                converted.insert(mapped.summary().id);
                Ok(())
            })?;
        }
        let version = version.or(is_selection.then(|| "4.00".into())).ok_or(Error::NoCards)?;
        if merged > 0 {
            self.progress.tell(message!("export-merged-cards", count = merged));
        }
        if others > 0 && converts {
            self.progress.warn(message!("export-not-names", count = others));
        } else if others > 0 {
            self.progress.tell(message!("export-not-cards", count = others));
        }
        let (opening, closing) =
            iccd::exchange_wrapper(&version, &agency, &Time::now().format("%d%m%Y"), count)?;
        out.write_all(opening.as_bytes()).map_err(workspace::Error::output)?;
        let (mut upgraded, mut unnumbered) = (0, 0);
        self.each(|export, mapped, changes| {
            if converted.contains(&mapped.summary().id)
                && let Some((mut card, losses)) = export.as_card(&mapped, &changes)
            {
                card.attributes.clear();
                export.note_losses(&mapped.summary().key, losses);
                export.count(&changes);
                export.summary.converted += 1;
                return Ok(out
                    .write_all(card.to_xml()?.as_bytes())
                    .map_err(workspace::Error::output)?);
            }
            let is_gone = mapped.summary().absent || mapped.summary().merged.is_some();
            let (Parsed::Card(mut card), false) = (mapped.parsed, is_gone) else {
                return Ok(());
            };
            if version.as_str() >= "4" && !card::is_version_4(&card) {
                card = card::upgraded(mapped.mappings.of(Dialect::Iccd), &card, mapped.entity.kind);
                upgraded += 1;
            }
            let mut card = card::enrich_card(card, &changes);
            // The schemas do not allow the labels that a harvest adds.
            card.visit(&mut |element| element.attributes.clear());
            export.count(&changes);
            unnumbered += u64::from(card::number(&card).is_none());
            Ok(out.write_all(card.to_xml()?.as_bytes()).map_err(workspace::Error::output)?)
        })?;
        if unnumbered > 0 {
            self.progress.warn(message!("export-cards-unnumbered", count = unnumbered));
        }
        if upgraded > 0 {
            self.progress.tell(message!("export-cards-upgraded", count = upgraded));
        }
        Ok(out.write_all(closing.as_bytes()).map_err(workspace::Error::output)?)
    }
}
