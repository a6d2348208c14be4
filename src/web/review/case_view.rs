//! A case as the desk and a record's page both show it.

use super::access::Reviewer;
use super::findings::finding;
use crate::linking::merge::level_warning;
use crate::linking::review::comparison::{self, Aspect, Cell, Fit};
use crate::linking::review::{self, Case, Ours, Proposal, Twin};
use crate::linking::worklist;
use crate::messages::{Localize, message, reasons};
use crate::model::{
    Basis, Date, Entity, Evidence, Identifier, Inexact, Kind, Link, LinkState, Origin, Status,
};
use crate::web::failure::Failure;
use crate::web::page::{Page, with_query};

/// More columns would be too narrow to read, so the rest go into another table.
const MAX_COLUMNS: usize = 5;

pub struct CaseView<'a> {
    pub page: &'a Page,
    pub reviewer: &'a Reviewer,
    pub case: Case,
    /// Where its forms go, and what they must say to come back to the same view.
    pub address: String,
    pub view: Vec<(String, String)>,
    /// Whether single keys decide.
    pub has_keys: bool,
    /// None until the reviewer searches.
    pub search: Option<Search>,
    pub typed: Typed,
}

/// What a refused form held, so that it need not be typed again.
#[derive(Default)]
pub struct Typed {
    key: String,
    pub note: String,
    pub identifier: String,
}

impl Typed {
    pub fn of(page: &Page) -> Self {
        let identifier = if page.has("typed", "yes") { page.get("ids") } else { "" };
        let [key, note, identifier] =
            [page.get("record"), page.get("note"), identifier].map(String::from);
        Self { key, note, identifier }
    }

    /// The queue may have moved on to another record.
    pub fn if_about(self, case: &Case) -> Self {
        if self.key == case.ours.record.key { self } else { Self::default() }
    }
}

pub enum Search {
    Found { hits: Vec<Proposal>, is_partial: bool },
    Failed(String),
}

#[derive(Clone, Copy)]
pub enum Column<'a> {
    /// With its number, from 1.
    Candidate(usize, &'a Proposal),
    Twin(&'a Twin),
}

pub struct Row {
    pub aspect: Aspect,
    pub ours: Cell,
    pub theirs: Vec<Cell>,
}

impl Column<'_> {
    fn sides(&self) -> (&Entity, &[Evidence]) {
        match self {
            Self::Candidate(_, proposal) => (&proposal.entity, proposal.evidence()),
            Self::Twin(twin) => (&twin.other.entity, &twin.evidence),
        }
    }
}

/// Runs the search that the page's parameters ask for, if they ask for one.
pub async fn search(page: &Page, case: &Case) -> Result<Option<Search>, Failure> {
    let (source, typed) = (page.get("in").to_owned(), page.get("find").trim().to_owned());
    // The queue may have moved on to another record since the form was shown.
    if typed.is_empty()
        || page.get("for") != case.ours.record.key
        || !case.sources.contains(&source)
    {
        return Ok(None);
    }
    let id = case.ours.record.id;
    let found =
        page.site.attempt(move |workspace, _| review::search(workspace, id, &source, &typed));
    Ok(Some(match found.await? {
        Ok((hits, is_partial)) => Search::Found { hits, is_partial },
        Err(crate::linking::Error::NoContact) => {
            Search::Failed(page.t("desk-search-needs-contact").into())
        }
        Err(cause) if cause.is_refusal() => Search::Failed(page.say(&cause)),
        Err(other) => return Err(Failure::internal(other)),
    }))
}

pub fn bases_in_words(bases: &[Basis]) -> String {
    bases.iter().map(Basis::to_string).collect::<Vec<_>>().join(" ")
}

impl CaseView<'_> {
    /// Another record of ours stands beside the candidate that it most likely claims.
    pub fn tables(&self) -> Vec<Vec<Column<'_>>> {
        let candidates =
            (1..).zip(&self.case.proposals).map(|(at, own)| Column::Candidate(at, own));
        let twins = self.case.twins.iter().map(Column::Twin);
        let mut columns: Vec<Column<'_>> = candidates.collect();
        let place = columns.len().min(1);
        columns.splice(place..place, twins);
        if columns.is_empty() {
            return vec![Vec::new()];
        }
        columns.chunks(MAX_COLUMNS).map(<[_]>::to_vec).collect()
    }

    pub fn rows(&self, columns: &[Column<'_>]) -> Vec<Row> {
        let ours = &self.case.ours.entity;
        // What our other record shares with ours says nothing of a candidate.
        let is_compared = |column: &&Column<'_>| {
            matches!(column, Column::Candidate(..)) || self.case.proposals.is_empty()
        };
        let others: Vec<&Entity> =
            columns.iter().filter(is_compared).map(|column| column.sides().0).collect();
        let row = |aspect| {
            let sides = columns.iter().map(Column::sides);
            let theirs = sides
                .map(|(theirs, evidence)| comparison::their_cell(aspect, ours, theirs, evidence));
            Row {
                aspect,
                ours: comparison::our_cell(aspect, ours, &others),
                theirs: theirs.collect(),
            }
        };
        let mut rows = Vec::from(Aspect::ALL.map(row));
        rows.retain(|row| !row.ours.is_empty() || !row.theirs.iter().all(Cell::is_empty));
        rows
    }

    pub fn our_cell(&self, aspect: &Aspect) -> Cell {
        comparison::our_cell(*aspect, &self.case.ours.entity, &[])
    }

    pub fn hit_cell(&self, aspect: &Aspect, hit: &Proposal) -> Cell {
        comparison::their_cell(*aspect, &self.case.ours.entity, &hit.entity, hit.evidence())
    }

    pub fn is_bare(&self, proposal: &Proposal) -> bool {
        proposal.candidate.is_some() && comparison::is_bare(&proposal.entity)
    }

    /// The search that shows what the service itself has on a candidate from a local file.
    pub fn online_look_up(&self, proposal: &Proposal) -> Option<String> {
        let service = format!("live:{}", proposal.identifier.scheme);
        if proposal.candidate.as_ref()?.target == service || !self.case.sources.contains(&service) {
            return None;
        }
        let (key, identifier) =
            (self.case.ours.record.key.clone(), proposal.identifier.to_string());
        let search = [("for".into(), key), ("in".into(), service), ("find".into(), identifier)];
        Some(format!("{}#search", with_query(&self.address, self.view.iter().chain(&search))))
    }

    pub fn label(&self, aspect: &Aspect) -> &'static str {
        let (page, kind) = (self.page, self.case.ours.entity.kind);
        match (aspect, kind) {
            (Aspect::Name, _) => page.t("desk-row-name"),
            (Aspect::Author, _) => page.t("label-by"),
            (Aspect::Start, Kind::Person) => page.t("label-born"),
            (Aspect::Start, Kind::Work) => page.t("label-date"),
            (Aspect::Start, _) => page.t("label-from"),
            (Aspect::End, Kind::Person) => page.t("label-died"),
            (Aspect::End, _) => page.t("label-until"),
            (Aspect::Period, _) => page.t("desk-row-period"),
            (Aspect::BirthPlace, _) => page.t("label-place-of-birth"),
            (Aspect::DeathPlace, _) => page.t("label-place-of-death"),
            (Aspect::Country, _) => page.t("label-country"),
            (Aspect::Coordinates, _) => page.t("label-coordinates"),
            (Aspect::Related, _) => page.t("label-broader"),
            (Aspect::Description, _) => page.t("label-description"),
            (Aspect::Occupation, _) => page.t("label-occupation"),
            (Aspect::Form, _) => page.t("label-form"),
            (Aspect::Works, _) => page.t("label-works"),
            (Aspect::Variants, _) => page.t("label-other-forms"),
            (Aspect::Identifiers, _) => page.t("desk-row-identifiers"),
            (Aspect::Notes, _) => page.t("label-notes"),
        }
    }

    /// Its class, and what a screen reader says of it.
    pub fn fit(&self, fit: &Fit) -> (&'static str, &'static str) {
        match fit {
            Fit::Same => ("same", self.page.t("desk-fit-same")),
            Fit::Partial => ("partial", self.page.t("desk-fit-partial")),
            Fit::Unlike => ("unlike", self.page.t("desk-fit-unlike")),
            Fit::Differs => ("differs", self.page.t("desk-fit-differs")),
        }
    }

    /// The findings in one line. Values that the row already shows are not repeated.
    pub fn findings(&self, cell: &Cell) -> String {
        let heading = &self.case.ours.entity.heading.label;
        let said = cell.findings.iter().map(|item| finding(item, heading, cell));
        said.map(|message| self.page.say(&message)).collect::<Vec<_>>().join("; ")
    }

    pub fn period(&self, from: &Option<Date>, to: &Option<Date>) -> String {
        let [start, end] =
            [from, to].map(|date| date.map(|date| self.page.say(&date)).unwrap_or_default());
        if from == to { start } else { format!("{start} – {end}") }
    }

    /// Never 100, which no comparison can promise.
    pub fn percent(&self, probability: &f64) -> String {
        match worklist::percent(*probability) {
            100 => ">99".into(),
            percent => percent.to_string(),
        }
    }

    pub fn identifier(&self, identifier: &Identifier) -> String {
        if identifier.is_public() {
            return format!("{} {}", identifier.scheme.label(), identifier.value);
        }
        identifier.value.clone()
    }

    pub fn source(&self, source: &str) -> String {
        match source.strip_prefix("live:") {
            Some(name) => self.page.say(&message!("desk-source-live", name)),
            None => source.to_owned(),
        }
    }

    /// The one just searched, or else that of the best candidate.
    pub fn is_usual_source(&self, source: &str) -> bool {
        let best = self.case.proposals.first().and_then(|best| best.candidate.as_ref());
        match self.page.get("in") {
            "" => best.is_some_and(|best| best.target == source),
            chosen => chosen == source,
        }
    }

    /// The class and the words of a link's badge.
    pub fn status(&self, link: &Option<Link>) -> (&'static str, &'static str) {
        match link {
            Some(link) => self.link_status(link),
            None => ("", self.page.t("desk-status-weak")),
        }
    }

    pub fn link_status(&self, link: &Link) -> (&'static str, &'static str) {
        match link.state() {
            LinkState::Accepted => ("good", self.page.t("desk-status-accepted")),
            LinkState::Review => ("warn", self.page.t("desk-status-review")),
            LinkState::Broader => ("good", self.page.t("inexact-broader")),
            LinkState::Narrower => ("good", self.page.t("inexact-narrower")),
            LinkState::Close => ("good", self.page.t("inexact-close")),
            LinkState::Rejected => ("bad", self.page.t("desk-status-rejected")),
        }
    }

    /// Why it waits, or stands as it does.
    pub fn standing(&self, link: &Option<Link>) -> Vec<String> {
        match link {
            Some(link) => self.link_standing(link),
            None => vec![self.page.t("desk-why-weak").into()],
        }
    }

    pub fn link_standing(&self, link: &Link) -> Vec<String> {
        let day = link.time.format("%Y-%m-%d");
        let origin = match (link.provenance.person(), link.origin()) {
            (Some(name), _) => Some(message!("desk-why-person", name, day)),
            (_, Origin::Record) => Some(message!("desk-why-record")),
            _ if link.is_automatic() => Some(message!("desk-why-automatic", day)),
            _ if link.status == Status::Review && link.holds.is_empty() => {
                Some(message!("desk-why-unsure"))
            }
            _ => None,
        };
        let unheld = Link { holds: Vec::new(), ..link.clone() };
        let others = reasons(Some(&unheld), None);
        let all = origin.into_iter().chain(link.holds.iter().map(Localize::message)).chain(others);
        all.map(|message| self.page.say(&message)).collect()
    }

    pub fn is_decided(&self, link: &Option<Link>, state: LinkState) -> bool {
        link.as_ref().is_some_and(|link| link.state() == state && link.is_firm())
    }

    /// The inexact matches that can be chosen, less the one that has been. Only a subject has any.
    pub fn inexact_choices(&self, chosen: Option<Inexact>) -> Vec<Inexact> {
        let record = &self.case.ours.record;
        if record.kind != Kind::Subject || !record.is_live() {
            return Vec::new();
        }
        Inexact::ALL.into_iter().filter(|inexact| Some(*inexact) != chosen).collect()
    }

    /// A button's words, and its key. N was taken.
    pub fn inexact_button(&self, inexact: &Inexact) -> (&'static str, &'static str) {
        match inexact {
            Inexact::Broader => (self.page.t("list-status-broader"), "b"),
            Inexact::Narrower => (self.page.t("list-status-narrower"), "w"),
            Inexact::Close => (self.page.t("list-status-close"), "c"),
        }
    }

    pub fn may_undo(&self, link: &Link) -> bool {
        let is_own = |name| self.reviewer.is_manager() || name == self.reviewer.name;
        link.provenance.person().is_some_and(is_own)
    }

    pub fn is_pair(&self) -> bool {
        self.case.twins.iter().any(|twin| twin.claim.is_none())
    }

    /// Which of the two should survive, if their authority levels say.
    pub fn level_advice(&self, one: &Ours, other: &Ours) -> Option<String> {
        let advice = |higher: &Ours, lower: &Ours| {
            let (key, level) = (&higher.record.key, u64::from(higher.entity.record.level?));
            level_warning((key, &higher.entity), (&lower.record.key, &lower.entity))?;
            Some(self.page.say(&message!("desk-higher-level", key, level)))
        };
        advice(one, other).or_else(|| advice(other, one))
    }

    pub fn pair_bases(&self, old: &Ours, survivor: &Ours) -> String {
        bases_in_words(&[old.basis, survivor.basis])
    }

    pub fn record_address(&self, key: &str) -> String {
        self.page.path(&format!("review/records/{key}"))
    }
}
