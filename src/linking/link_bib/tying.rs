//! Finds the authority of one heading: by the number that it carries, or else by the matcher.

use super::Summary;
use super::report::{Finding, Report};
use crate::catalog::RecordSummary;
use crate::linking::Result;
use crate::mapping::Dialect;
use crate::mapping::citations::Citation;
use crate::matching::{Matcher, Snapshot, Weights, is_heading_of};
use crate::model::{Entity, Identifier, Kind, Reference};
use crate::records;
use crate::workspace::Workspace;

pub struct Linker<'a> {
    pub workspace: &'a Workspace,
    pub matcher: Matcher<'a>,
    /// Whether the catalog has any, once that has been asked.
    pub has_works: Option<bool>,
    pub summary: Summary,
    pub report: Report,
}

pub struct Tie {
    pub summary: RecordSummary,
    /// The authority's control number.
    pub number: String,
    /// The number by which the heading was found.
    pub cited_as: Option<String>,
    /// It has none of ours, or that of a record which has been merged or replaced.
    pub needs_number: bool,
}

impl Tie {
    pub fn number(&self, dialect: Dialect) -> String {
        // It may go into a record of any character set.
        let number = if self.number.is_ascii() { &self.number } else { &self.summary.key };
        let agency =
            self.summary.agencies.first().filter(|code| code.is_ascii() && !code.contains(' '));
        agency
            .filter(|_| dialect == Dialect::Marc21)
            .map_or(number.clone(), |agency| format!("({agency}){number}"))
    }
}

impl<'a> Linker<'a> {
    pub fn new(workspace: &'a Workspace, index: &'a Snapshot, weights: &'a Weights) -> Self {
        Self {
            workspace,
            matcher: Matcher { index, weights },
            has_works: None,
            summary: Summary::default(),
            report: Report::default(),
        }
    }

    pub fn uri(&self, tie: &Tie) -> String {
        self.workspace.settings.base_uri.entity(&tie.summary.key).into_string()
    }

    /// As the authority's 003 and 001 will read in a package for VIAF.
    pub fn number_in_package(&self, tie: &Tie, dialect: Dialect) -> String {
        let ours = Some(&self.workspace.settings.agency).filter(|code| !code.is_empty());
        match ours.or(tie.summary.agencies.first()) {
            Some(agency) if dialect == Dialect::Marc21 => format!("({agency}){}", tie.summary.key),
            _ => tie.summary.key.clone(),
        }
    }

    pub fn tie(&mut self, citation: &Citation) -> Result<Option<Tie>> {
        self.summary.headings += 1;
        let found = match self.by_number(citation)? {
            Some(found) => Some(found).inspect(|_| self.summary.by_number += 1),
            None => self.by_heading(citation)?,
        };
        let Some((tie, authority)) = found else {
            return Ok(None);
        };
        // 790 and 791 are there to hold variant forms.
        let is_named = !citation.entity.heading.label.is_empty() && !citation.tag.starts_with("79");
        if is_named && !is_heading_of(&citation.entity, &authority) {
            self.summary.variant += 1;
            self.report.add(Finding::Variant, citation, || {
                format!("{} ({})", tie.summary.key, tie.summary.label)
            });
        }
        Ok(Some(tie))
    }

    fn by_number(&self, citation: &Citation) -> Result<Option<(Tie, Entity)>> {
        let (workspace, cited) = (self.workspace, &citation.entity);
        let is_named = !cited.heading.label.is_empty();
        for number in &citation.numbers {
            let reference = Reference {
                numbers: vec![number.clone()],
                heading: None,
                kind: is_named.then_some(cited.kind),
            };
            for summary in records::cited_by_number(workspace, &reference)? {
                let Some(live) = records::follow(workspace, summary.clone())? else { continue };
                let authority = records::load(workspace, live.id)?.entity;
                // Any file may have a record 123, so with such a number the words must agree too.
                let is_distinctive =
                    number.len() > 6 && number.contains(|c: char| !c.is_ascii_digit());
                if is_distinctive
                    || !is_named
                    || cited.shares_a_word_with(&authority)
                    || cited.shares_a_word_with(&records::load(workspace, summary.id)?.entity)
                {
                    let needs_number = live.id != summary.id;
                    let tie = Tie {
                        summary: live,
                        number: authority.record.number.clone(),
                        cited_as: Some(number.clone()),
                        needs_number,
                    };
                    return Ok(Some((tie, authority)));
                }
            }
        }
        Ok(None)
    }

    fn by_heading(&mut self, citation: &Citation) -> Result<Option<(Tie, Entity)>> {
        let mut query = citation.entity.clone();
        query.identifiers =
            citation.numbers.iter().filter_map(|number| Identifier::guess(number)).collect();
        let is_body = |kind| matches!(kind, Kind::Organization | Kind::Meeting);
        let admits = |entity: &Entity| {
            entity.kind == query.kind || (is_body(entity.kind) && is_body(query.kind))
        };
        let found = self.matcher.look_up(
            &[query.kind],
            |_| query.clone(),
            admits,
            &self.workspace.settings.matching,
        )?;
        let likely = || found.candidates.iter().filter(|candidate| candidate.probability >= 0.1);
        let listed = || {
            likely()
                .map(|c| format!("{} ({})", c.entry.key, c.entry.entity.distinct_label()))
                .collect::<Vec<_>>()
                .join("; ")
        };
        // UNIMARC's $3 may not repeat, and a number that says nothing of itself may be a namesake's.
        let names_its_file = |number: &String| number.contains("://") || number.starts_with('(');
        let may_add = citation.numbers.iter().all(names_its_file);
        // A heading without number or year names a series of meetings, not one of them.
        let is_numbered =
            |entity: &Entity| entity.heading.label.contains(|c: char| c.is_ascii_digit());
        let is_narrower = |entity: &Entity| {
            entity.kind == Kind::Meeting && is_numbered(entity) && !is_numbered(&query)
        };
        match found
            .candidates
            .first()
            .filter(|best| found.is_match && !is_narrower(&best.entry.entity))
        {
            Some(best) if may_add => {
                self.summary.by_heading += 1;
                let (summary, authority) = (
                    records::live_record(self.workspace, &best.entry.key)?,
                    best.entry.entity.clone(),
                );
                return Ok(Some((
                    Tie {
                        summary,
                        number: authority.record.number.clone(),
                        cited_as: None,
                        needs_number: true,
                    },
                    authority,
                )));
            }
            _ if !may_add && (likely().next().is_some() || query.heading.label.is_empty()) => {
                self.summary.other_number += 1;
                self.report.add(Finding::OtherNumber, citation, listed);
            }
            _ if likely().next().is_some() => {
                self.summary.ambiguous += 1;
                self.report.add(Finding::Ambiguous, citation, listed);
            }
            _ => {
                self.summary.missing += 1;
                // A record made from the report must have the number, unless another record has it.
                let mut number = citation.numbers.iter().find(|number| !names_its_file(number));
                if let Some(taken) = number
                    && records::find(self.workspace, taken)?.is_some()
                {
                    number = None;
                }
                self.report.add(Finding::Missing, citation, || number.cloned().unwrap_or_default());
            }
        }
        Ok(None)
    }
}
