//! The three voices on a record's identifiers, and the links that result from them.

use rusqlite::{Row, params};

use super::records::LIVE;
use super::{Action, Catalog, RecordId, Result, parsed};
use crate::model::{
    Candidate, Decision, Entity, Identifier, Link, LinkInputs, Origin, Scheme, Status, Time,
};

pub(super) fn identifier(row: &Row<'_>) -> rusqlite::Result<Identifier> {
    Ok(Identifier { scheme: parsed(row, 0)?, value: row.get(1)? })
}

/// Reads the `scheme:value` that `Display` wrote, without checking the value again.
fn from_text(text: &str) -> Option<Identifier> {
    let (scheme, value) = text.split_once(':')?;
    Some(Identifier { scheme: scheme.parse().ok()?, value: value.to_owned() })
}

fn to_text<'i>(identifiers: impl IntoIterator<Item = &'i Identifier>) -> String {
    identifiers.into_iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
}

impl Catalog {
    pub fn links(&self, record: RecordId) -> Result<Vec<Link>> {
        let sql = "SELECT scheme, identifier, status, origin, probability, evidence, via, by, time FROM links WHERE record = ?";
        let mut links = self.all(sql, [record], |row| {
            Ok(Link {
                identifier: identifier(row)?,
                status: parsed(row, 2)?,
                origin: parsed(row, 3)?,
                probability: row.get(4)?,
                evidence: row.get(5)?,
                via: from_text(row.get_ref(6)?.as_str()?),
                by: row.get(7)?,
                time: Time(row.get(8)?),
            })
        })?;
        links.sort_by(|a, b| a.identifier.cmp(&b.identifier));
        Ok(links)
    }

    /// The records whose link to an identifier is accepted.
    pub fn holders(&self, identifier: &Identifier) -> Result<Vec<(RecordId, Origin, f64)>> {
        let sql = "SELECT record, origin, probability FROM links WHERE identifier = ? AND scheme = ? AND status = 'accepted' ORDER BY record";
        self.all(sql, [&identifier.value, identifier.scheme.as_str()], |row| {
            Ok((row.get(0)?, parsed(row, 1)?, row.get(2)?))
        })
    }

    /// The records on whose identifiers anything but their own bytes has had a say. Sorted.
    pub fn enriched_records(&self) -> Result<Vec<RecordId>> {
        let sql = "SELECT record FROM links WHERE origin != 'record' OR status != 'accepted'
                   UNION SELECT record FROM merges UNION SELECT survivor FROM merges ORDER BY 1";
        self.all(sql, [], |row| row.get(0))
    }

    pub fn count_links(&self) -> Result<Vec<(Scheme, Status, i64)>> {
        let sql = "SELECT scheme, status, count(*) FROM links GROUP BY scheme, status";
        let mut counts =
            self.all(sql, [], |row| Ok((parsed(row, 0)?, parsed(row, 1)?, row.get(2)?)))?;
        counts.sort_unstable();
        Ok(counts)
    }

    /// The likeliest first.
    pub fn candidates(&self, record: RecordId) -> Result<Vec<Candidate>> {
        let sql =
            "SELECT scheme, identifier, target, label, probability, verdict, evidence, brings, time, retires, via
                   FROM candidates WHERE record = ? ORDER BY probability DESC, identifier";
        self.all(sql, [record], |row| {
            Ok(Candidate {
                identifier: identifier(row)?,
                target: row.get(2)?,
                label: row.get(3)?,
                probability: row.get(4)?,
                verdict: parsed(row, 5)?,
                evidence: row.get(6)?,
                other_identifiers: row
                    .get_ref(7)?
                    .as_str()?
                    .lines()
                    .filter_map(from_text)
                    .collect(),
                time: Time(row.get(8)?),
                former_identifiers: row
                    .get_ref(9)?
                    .as_str()?
                    .lines()
                    .filter_map(from_text)
                    .collect(),
                via: from_text(row.get_ref(10)?.as_str()?),
            })
        })
    }

    /// Replaces what a target offered for a record. A candidate found again keeps its time.
    pub fn set_candidates(
        &self,
        record: RecordId,
        target: &str,
        candidates: &[Candidate],
    ) -> Result<()> {
        let earlier = self.candidates(record)?;
        self.run("DELETE FROM candidates WHERE record = ? AND target = ?", (record, target))?;
        for new in candidates {
            let same = earlier.iter().find(|old| {
                (&old.target, &old.identifier, old.verdict, &old.other_identifiers)
                    == (&new.target, &new.identifier, new.verdict, &new.other_identifiers)
            });
            self.run(
                "INSERT OR IGNORE INTO candidates VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                params![
                    record,
                    target,
                    new.identifier.scheme.as_str(),
                    new.identifier.value,
                    new.label,
                    new.probability,
                    new.verdict.as_str(),
                    new.evidence,
                    to_text(&new.other_identifiers),
                    to_text(&new.former_identifiers),
                    to_text(&new.via),
                    same.unwrap_or(new).time.0
                ],
            )?;
        }
        self.relink(record)
    }

    /// Sends the matcher's sure candidates to review, once the record's links are next settled.
    pub fn add_hold(&self, record: RecordId, reason: &str) -> Result<()> {
        let sql = "UPDATE candidates SET verdict = 'review', evidence = evidence || '; held for review: ' || ?
                   WHERE record = ? AND verdict = 'accept'";
        self.run(sql, (reason, record)).map(drop)
    }

    /// Makes sure again the candidates that were sure until this was held against them.
    pub fn remove_hold(&self, objection: &str) -> Result<()> {
        let sql = "UPDATE candidates SET verdict = 'accept', evidence = replace(evidence, ?1, '')
                   WHERE verdict = 'review' AND substr(evidence, -length(?1)) = ?1 RETURNING record";
        let records =
            self.all(sql, [format!("; held for review: {objection}")], |row| row.get(0))?;
        records.into_iter().try_for_each(|record| self.relink(record))
    }

    fn brought_schemes(&self) -> Result<Vec<Scheme>> {
        Ok(self.meta("schemes")?.unwrap_or_default().split(' ').filter_map(Scheme::named).collect())
    }

    /// Sets which identifiers an accepted candidate brings, for past matches too.
    pub fn set_brought_schemes(&self, schemes: &[Scheme]) -> Result<()> {
        if self.brought_schemes()? == schemes {
            return Ok(());
        }
        self.write(|| {
            self.set_meta(
                "schemes",
                &schemes.iter().map(|scheme| scheme.as_str()).collect::<Vec<_>>().join(" "),
            )?;
            let matched =
                self.all("SELECT DISTINCT record FROM candidates WHERE brings != ''", [], |row| {
                    row.get(0)
                })?;
            matched.into_iter().try_for_each(|record| self.relink(record))
        })
    }

    pub fn note_attempt(&self, record: RecordId, target: &str, version: &str) -> Result<()> {
        self.run(
            "INSERT OR REPLACE INTO attempts VALUES (?, ?, ?, ?)",
            (record, target, version, Time::now().0),
        )
        .map(drop)
    }

    /// Gives every attempt on a target this version, unless some live record's has it already.
    pub fn outdate_attempts(&self, target: &str, version: &str) -> Result<()> {
        let sql = format!(
            "UPDATE attempts SET version = ?2 WHERE target = ?1 AND NOT EXISTS
             (SELECT 1 FROM attempts JOIN records ON id = record WHERE target = ?1 AND version = ?2 AND {LIVE})"
        );
        self.run(&sql, [target, version]).map(drop)
    }

    /// Leaves the record as much to do as it was, but later in the queue.
    pub fn note_failure(&self, record: RecordId, target: &str) -> Result<()> {
        let sql = "INSERT INTO attempts VALUES (?1, ?2, 'failed', ?3) ON CONFLICT DO UPDATE SET time = ?3";
        self.run(sql, (record, target, Time::now().0)).map(drop)
    }

    /// The version that a record was last matched against, and when it was last tried.
    pub fn attempt(&self, record: RecordId, target: &str) -> Result<Option<(String, i64)>> {
        let sql = "SELECT version, time FROM attempts WHERE record = ? AND target = ?";
        self.one(sql, (record, target), |row| row.try_into())
    }

    pub fn decide(&self, record: RecordId, decision: &Decision) -> Result<()> {
        let Decision { identifier, accepted, by, time } = decision;
        self.run(
            "INSERT INTO decisions (record, scheme, identifier, accepted, by, time) VALUES (?, ?, ?, ?, ?, ?)",
            (record, identifier.scheme.as_str(), &identifier.value, accepted, by, time.0),
        )?;
        self.relink(record)
    }

    /// Withdraws the latest decision on an identifier. False when there is none.
    pub fn undo(&self, record: RecordId, identifier: &Identifier, by: &str) -> Result<bool> {
        let sql = "UPDATE decisions SET undone_by = ?, undone_at = ? WHERE id =
                   (SELECT max(id) FROM decisions WHERE record = ? AND scheme = ? AND identifier = ? AND undone_at IS NULL)";
        for member in self.with_merged(record)? {
            if self.run(
                sql,
                (by, Time::now().0, member, identifier.scheme.as_str(), &identifier.value),
            )? > 0
            {
                self.relink(record)?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn keep_identifiers(&self, record: RecordId, entity: &Entity) -> Result<()> {
        self.run("DELETE FROM record_identifiers WHERE record = ?", [record])?;
        self.add_identifiers(record, entity)
    }

    /// Nothing but the record itself has yet spoken of its identifiers.
    pub(super) fn link_new_record(
        &self,
        record: RecordId,
        entity: &Entity,
        time: Time,
    ) -> Result<Vec<Link>> {
        self.add_identifiers(record, entity)?;
        let stated = entity.identifiers.iter().filter(|_| !entity.record.deleted);
        let in_record = stated.map(|identifier| (identifier.clone(), time)).collect();
        let mut links = LinkInputs { in_record, ..LinkInputs::default() }.resolve_links();
        self.apply_retirements(record, &mut links)?;
        self.add_links(record, &links)?;
        Ok(links)
    }

    fn add_identifiers(&self, record: RecordId, entity: &Entity) -> Result<()> {
        for identifier in &entity.identifiers {
            let is_own = entity.record.own_identifier.as_ref() == Some(identifier);
            let values = (record, identifier.scheme.as_str(), &identifier.value, is_own);
            self.run("INSERT OR IGNORE INTO record_identifiers VALUES (?, ?, ?, ?)", values)?;
        }
        Ok(())
    }

    /// Settles a record's links again, and those of the record that it was merged into.
    pub(super) fn relink(&self, record: RecordId) -> Result<()> {
        let mut next = Some(record);
        while let Some(record) = next {
            if self.store_links(record)? {
                self.log(record, Action::Link)?;
            }
            next = self.summary(record)?.merged.map(|(survivor, _)| survivor);
        }
        Ok(())
    }

    /// True when the published links changed.
    fn store_links(&self, record: RecordId) -> Result<bool> {
        let before = self.links(record)?;
        let after = if self.summary(record)?.is_live() { self.settle(record)? } else { Vec::new() };
        if before == after {
            return Ok(false);
        }
        self.run("DELETE FROM links WHERE record = ?", [record])?;
        self.add_links(record, &after)?;
        let is_accepted = |link: &&Link| link.status == Status::Accepted;
        Ok(!before.iter().filter(is_accepted).eq(after.iter().filter(is_accepted)))
    }

    fn add_links(&self, record: RecordId, links: &[Link]) -> Result<()> {
        for link in links {
            self.run(
                "INSERT INTO links VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                params![
                    record,
                    link.identifier.scheme.as_str(),
                    link.identifier.value,
                    link.status.as_str(),
                    link.origin.as_str(),
                    link.probability,
                    link.evidence,
                    to_text(&link.via),
                    link.by,
                    link.time.0
                ],
            )?;
        }
        Ok(())
    }

    /// A survivor inherits from the records merged into it, but its own word comes first.
    fn settle(&self, record: RecordId) -> Result<Vec<Link>> {
        let (mut in_record, mut candidates, mut decisions) =
            (Vec::new(), Vec::new(), Vec::<Decision>::new());
        for member in self.with_merged(record)? {
            let summary = self.summary(member)?;
            let time = summary.merged.map_or(summary.imported_at, |(_, time)| time);
            let sql = "SELECT scheme, identifier FROM record_identifiers WHERE record = ? AND (? OR NOT is_own)";
            in_record.extend(
                self.all(sql, (member, member == record), |row| Ok((identifier(row)?, time)))?,
            );
            candidates.extend(self.candidates(member)?);
            for decision in self.standing_decisions(member)? {
                if !decisions.iter().any(|later| later.identifier == decision.identifier) {
                    decisions.push(decision);
                }
            }
        }
        let schemes = if candidates.is_empty() { Vec::new() } else { self.brought_schemes()? };
        let mut links = LinkInputs { decisions, in_record, candidates, schemes }.resolve_links();
        self.apply_retirements(record, &mut links)?;
        Ok(links)
    }

    /// The newest first.
    fn standing_decisions(&self, record: RecordId) -> Result<Vec<Decision>> {
        let sql = "SELECT scheme, identifier, accepted, by, time FROM decisions WHERE record = ? AND undone_at IS NULL ORDER BY id DESC";
        self.all(sql, [record], |row| {
            Ok(Decision {
                identifier: identifier(row)?,
                accepted: row.get(2)?,
                by: row.get(3)?,
                time: Time(row.get(4)?),
            })
        })
    }

    /// The record, then all that were merged into it, directly or not.
    pub fn with_merged(&self, record: RecordId) -> Result<Vec<RecordId>> {
        let mut family = vec![record];
        let mut at = 0;
        while let Some(&member) = family.get(at) {
            family.extend(self.merged_into(member)?);
            at += 1;
        }
        Ok(family)
    }
}
