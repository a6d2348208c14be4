//! Links that lead nowhere, to the wrong record, one way only, or round in a circle.

use foldhash::HashSet;

use super::circles::in_circles;
use super::prints::bare;
use super::scope::{Found, Other, Party, Scope};
use crate::catalog::RecordSummary;
use crate::mapping::Dialect;
use crate::model::{Entity, Kind, Name, Relation, RelationKind, dates_conflict, key, text};
use crate::records::{self, MappedRecord};
use crate::workspace::Result;

/// Those along which no record may come back to itself. A narrower term's link counts as a broader one's.
const HIERARCHIES: [RelationKind; 5] = [
    RelationKind::Broader,
    RelationKind::PartOf,
    RelationKind::SupplementTo,
    RelationKind::PrecededBy,
    RelationKind::BasedOn,
];

struct Link {
    from: Party,
    kind: RelationKind,
    to: Party,
    is_made_in_pairs: bool,
}

#[derive(Default)]
pub struct Links {
    all: Vec<Link>,
    found: Vec<Found>,
}

/// The link that the other record should have in return, for those that are made in pairs.
fn reciprocal(kind: RelationKind) -> Option<RelationKind> {
    match kind {
        RelationKind::Predecessor => Some(RelationKind::Successor),
        RelationKind::Successor => Some(RelationKind::Predecessor),
        RelationKind::Broader => Some(RelationKind::Narrower),
        RelationKind::Narrower => Some(RelationKind::Broader),
        RelationKind::Related => Some(RelationKind::Related),
        _ => None,
    }
}

fn is_hierarchical(kind: RelationKind) -> bool {
    kind == RelationKind::Narrower || HIERARCHIES.contains(&kind)
}

/// Bodies and meetings share their tags, and a subdivided heading of any tag is a subject.
fn is_of_wrong_kind(relation: &Relation, found: Kind) -> bool {
    let is_body = |kind| matches!(kind, Kind::Organization | Kind::Meeting);
    let joins_works =
        relation.kind != RelationKind::Broader && HIERARCHIES.contains(&relation.kind);
    match relation.to.kind {
        Some(named) => named != found && !(is_body(named) && is_body(found)),
        None => joins_works && found != Kind::Work,
    }
}

/// A link may give a variant, and leave out dates and qualifiers, but not contradict them.
fn is_name_of(cited: &Name, entity: &Entity) -> bool {
    let letters = |name: &Name| text::fold(&bare(name)).replace(' ', "");
    let is_one_of_its_names = entity.names().any(|name| {
        letters(name) == letters(cited) || text::fold(&name.label) == text::fold(&cited.label)
    });
    is_one_of_its_names
        && !dates_conflict(cited.dates(entity.kind), entity.heading.dates(entity.kind))
}

/// Whether the catalog's label shows as much, which spares reading the record.
fn has_label(stored: &RecordSummary, cited: &Name) -> bool {
    let rest = stored.label.strip_prefix(&cited.label);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(" <") || rest.starts_with(" ("))
}

impl Links {
    pub fn add(&mut self, scope: Scope<'_>, party: Party, mapped: &MappedRecord) -> Result<()> {
        mapped
            .entity
            .relations
            .iter()
            .try_for_each(|relation| self.add_one(scope, party, mapped, relation))
    }

    fn add_one(
        &mut self,
        scope: Scope<'_>,
        from: Party,
        mapped: &MappedRecord,
        relation: &Relation,
    ) -> Result<()> {
        let (record, to, kind) = (mapped.summary(), &relation.to, relation.kind);
        let named = to.heading.as_ref().map(|name| &name.label).or(to.numbers.first());
        let named = || named.cloned().unwrap_or_default();
        let Some((party, other)) = scope.resolve(record, to)? else {
            let is_itself = to.heading.as_ref() == Some(&mapped.entity.heading)
                && to.numbers.is_empty()
                || to.numbers.iter().any(|own| key::from_number(&record.source, own) == record.key);
            self.found.push(if is_itself && is_hierarchical(kind) {
                (from, "catalog.circle", String::new(), Other::Record(from))
            } else {
                (from, "catalog.dangling-link", String::new(), Other::Words(named()))
            });
            return Ok(());
        };
        if other.is_live() && !to.numbers.is_empty() {
            if is_of_wrong_kind(relation, other.kind) {
                self.found.push((from, "catalog.link-kind", named(), Other::Record(party)));
            } else if let Some(cited) =
                to.heading.as_ref().filter(|cited| !has_label(&other, cited))
            {
                let (workspace, id) = scope.locate(party);
                if !is_name_of(cited, &records::load(workspace, id)?.entity) {
                    self.found.push((from, "catalog.link-name", named(), Other::Record(party)));
                }
            }
        }
        // MARC 21 and SKOS give a broader term in the narrower record alone, and an author in the work's.
        let own_kind = mapped.entity.kind;
        let is_one_way = match kind {
            RelationKind::Broader => matches!(mapped.dialect, Dialect::Marc21 | Dialect::Skos),
            RelationKind::Related => own_kind != other.kind || own_kind == Kind::Work,
            _ => reciprocal(kind).is_none(),
        };
        let key = other.key.clone();
        match scope.follow(party, other)? {
            None => self.found.push((
                from,
                "catalog.link-to-withdrawn",
                String::new(),
                Other::Words(key),
            )),
            // A survivor's link to the record that was merged into it is no longer published.
            Some(to) if to == from => {}
            Some(to) if !is_one_way || is_hierarchical(kind) => {
                self.all.push(Link { from, kind, to, is_made_in_pairs: !is_one_way });
            }
            Some(_) => {}
        }
        Ok(())
    }

    /// Reads the links of the catalog's records that those of the files lead to, as far as a circle could go.
    fn follow_into_catalog(&mut self, scope: Scope<'_>) -> Result<()> {
        let (mut seen, mut at) = (HashSet::default(), 0);
        while let Some(&Link { from, kind, to, .. }) = self.all.get(at) {
            at += 1;
            let matters = matches!(from, Party::Checked(_)) || is_hierarchical(kind);
            if matters && matches!(to, Party::Bystander(_)) && seen.insert(to) {
                let (workspace, id) = scope.locate(to);
                self.add(scope, to, &records::load(workspace, id)?)?;
            }
        }
        Ok(())
    }

    pub fn findings(mut self, scope: Scope<'_>) -> Result<Vec<Found>> {
        self.follow_into_catalog(scope)?;
        let stated: HashSet<_> =
            self.all.iter().map(|link| (link.from, link.kind as u8, link.to)).collect();
        let is_stated = |from, kind: RelationKind, to| stated.contains(&(from, kind as u8, to));
        let mut add =
            |from, rule, to| self.found.push((from, rule, String::new(), Other::Record(to)));
        for &Link { from, kind, to, .. } in self.all.iter().filter(|link| link.is_made_in_pairs) {
            if reciprocal(kind).is_some_and(|back| !is_stated(to, back, from)) {
                add(from, "catalog.no-reciprocal-link", to);
            }
        }
        for hierarchy in HIERARCHIES {
            let upward = |link: &Link| match link.kind {
                RelationKind::Narrower if hierarchy == RelationKind::Broader => {
                    Some((link.to, link.from))
                }
                kind => (kind == hierarchy).then_some((link.from, link.to)),
            };
            for (lower, upper) in in_circles(&Vec::from_iter(self.all.iter().filter_map(upward))) {
                let (from, to) = if is_stated(lower, hierarchy, upper) {
                    (lower, upper)
                } else {
                    (upper, lower)
                };
                add(from, "catalog.circle", to);
            }
        }
        Ok(self.found)
    }
}
