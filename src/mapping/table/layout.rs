//! How each column of a table is read: as the user says, as before, or as its header and cells show.

use std::collections::BTreeMap;

use super::columns::{Columns, header_key};
use super::content::Content;
use super::dates::{self, OrderEvidence};
use super::field::{ColumnRule, Field, Manner};
use super::meaning::{Clarity, Meaning, meanings};
use super::words::Words;
use crate::formats::Sample;
use crate::mapping::rules::Role;

/// By `header_key`.
pub type Rules = BTreeMap<String, ColumnRule>;

/// What is known of a table before its cells are looked at.
#[derive(Default)]
pub struct Known {
    /// By `--column`, now or earlier.
    pub given: Rules,
    /// What the source's earlier files have settled.
    pub earlier: Rules,
    /// How each column was last read, for whatever reason.
    pub last: Rules,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// As the file spells it.
    pub header: String,
    pub rule: ColumnRule,
    /// The user has said what it is.
    pub is_given: bool,
    /// Neither an earlier file nor the built-in lines did.
    pub is_new: bool,
    /// No cell says anything, so a later file may show what it is.
    pub is_empty: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub columns: Vec<Column>,
}

const NUMBER: Field = Field::Role(Role::Number);
const HEADING: Field = Field::Role(Role::Heading);
const SURNAME: Field = Field::Role(Role::Surname);
const FORENAME: Field = Field::Role(Role::Forename);

/// Whether a line names a column of names, and is no row of data.
pub fn is_header(columns: Columns<'_>, line: &[String]) -> bool {
    if line.iter().any(|header| columns.rule(header).is_name()) {
        return true;
    }
    let filled: Vec<&str> = line.iter().map(|cell| cell.trim()).filter(|c| !c.is_empty()).collect();
    let understood: Vec<Meaning> =
        filled.iter().filter_map(|header| meanings(header).into_iter().next()).collect();
    let names = understood.iter().filter(|meaning| meaning.rule.is_name());
    // "Artist" and "person" are also found in cells.
    let has_data = filled.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
    match names.map(|meaning| meaning.clarity).max() {
        None => false,
        Some(Clarity::Faint | Clarity::Loose) => {
            !has_data && (understood.len() > 1 || filled.len() == 1)
        }
        Some(_) => !has_data || understood.len() > 1,
    }
}

/// A column while it is being decided. Without a clarity it is settled.
struct Draft<'s> {
    column: Column,
    content: Content<'s>,
    clarity: Option<Clarity>,
}

impl Draft<'_> {
    fn is(&self, field: &Field) -> bool {
        self.column.rule.field == *field
    }

    /// Settled columns come first. Of `id` and `_id`, the first is meant.
    fn rank(&self) -> (bool, Option<Clarity>, bool, bool) {
        let is_id = header_key(&self.column.header) == "id";
        (self.clarity.is_none(), self.clarity, !self.column.is_empty, is_id)
    }
}

impl Layout {
    pub fn infer(columns: Columns<'_>, sample: &Sample, known: &Known) -> Self {
        let mut drafts: Vec<Draft<'_>> = (0..sample.header.len())
            .map(|at| draft(Content { columns, sample, at }, known))
            .collect();
        drop_faint_meanings(&mut drafts);
        take_name_beside_forename_for_surname(&mut drafts, known);
        for field in [NUMBER, Field::Role(Role::Kind), SURNAME, FORENAME, HEADING] {
            drop_rivals(&mut drafts, &field);
        }
        drop_stray_parts(&mut drafts);
        find_manners(&mut drafts, known);
        Self { columns: drafts.into_iter().map(|draft| draft.column).collect() }
    }

    pub fn has_name(&self) -> bool {
        self.columns.iter().any(|column| column.rule.is_name())
    }

    /// The lines for `[table.headers]`: only what the mapping would not do by itself, so that a
    /// table which needs none is stored as it always was.
    pub fn lines(&self, columns: Columns<'_>) -> Rules {
        let differing = self.columns.iter().filter(|column| {
            let usual = columns.rule(&column.header);
            column.rule != usual && (column.rule.is_used() || usual.is_used())
        });
        differing.map(|column| (header_key(&column.header), column.rule.clone())).collect()
    }

    /// The rule as a person would put it: beside a surname, "nome" is the forename.
    pub fn shown(&self, columns: Columns<'_>, sample: &Sample, at: usize) -> ColumnRule {
        let (rule, content) = (&self.columns[at].rule, Content { columns, sample, at });
        let position = |field| self.columns.iter().position(|column| column.rule.field == field);
        let repeats = position(SURNAME).and_then(|at| content.repeats(Content { at, ..content }));
        if rule.field == HEADING && repeats == Some(false) && position(FORENAME).is_none() {
            return ColumnRule::plain(FORENAME);
        }
        rule.clone()
    }
}

fn draft<'s>(content: Content<'s>, known: &Known) -> Draft<'s> {
    let (columns, header) = (content.columns, &content.sample.header[content.at]);
    let (key, usual) = (header_key(header), columns.rule(header));
    let is_own = usual.is_private() || columns.is_own(header);
    let given = match known.given.get(&key) {
        Some(rule) if !usual.is_private() => Some(rule.clone()),
        _ => is_own.then(|| usual.clone()),
    };
    let is_given = given.is_some();
    let (rule, clarity) = match given.or_else(|| known.earlier.get(&key).cloned()) {
        Some(rule) => (rule, None),
        None if usual.is_used() && belies(content, &usual.field) => (ColumnRule::UNUSED, None),
        None if usual.is_used() => (usual, Some(Clarity::BuiltIn)),
        None => match recognise(content, header) {
            Some(meaning) => (meaning.rule, Some(meaning.clarity)),
            None => (ColumnRule::UNUSED, None),
        },
    };
    let is_new = clarity.is_some_and(|clarity| clarity < Clarity::BuiltIn);
    let is_empty = content.is_empty();
    let column = Column { header: header.trim().to_owned(), rule, is_given, is_new, is_empty };
    Draft { column, content, clarity }
}

fn recognise(content: Content<'_>, header: &str) -> Option<Meaning> {
    let mut meanings = meanings(header);
    if content.is_empty() {
        // An id that comes later must be looked at then, and "Geburtstag" may be a day or a date.
        let is_clear = |meaning: &Meaning| {
            meaning.clarity >= Clarity::Fair
                && !matches!(meaning.rule.field, NUMBER | Field::StartDay | Field::EndDay)
        };
        return meanings.into_iter().next().filter(is_clear);
    }
    meanings.retain(|meaning| content.suits(&meaning.rule.field));
    let mut meaning = meanings.into_iter().next()?;
    if content.columns.has_own_default_kind() && meaning.rule.is_name() {
        meaning.rule.manner = Manner::Plain;
    }
    Some(meaning)
}

/// Whether the cells show that a built-in header means something else here: a "type" of trades,
/// or the "date" on which each row was entered.
fn belies(content: Content<'_>, field: &Field) -> bool {
    let is_recent_day = |cell: &str| {
        cell.len() <= "2000-01-01 00:00:00".len()
            && dates::one_date(cell).is_some_and(|date| date.day != 0 && date.earliest >= 1990)
    };
    let has_kinds = || {
        let mut headers = content.sample.header.iter();
        content.columns.has_own_default_kind()
            || headers.any(|header| content.columns.rule(header).field == Field::Role(Role::Kind))
    };
    content.cells(field).len() >= 3
        && match field {
            Field::Role(Role::Kind) => {
                content.cells(field).iter().all(|cell| content.columns.kind(cell).is_none())
            }
            Field::Role(Role::Dates) => content.share(field, is_recent_day) > 0.9 && !has_kinds(),
            _ => false,
        }
}

/// A vague header counts only where no plainer one says the same.
fn drop_faint_meanings(drafts: &mut [Draft<'_>]) {
    let has_titles = drafts.iter().any(|draft| Words::of(&draft.column.header).has("title"));
    let plain: Vec<(Field, Content<'_>)> = drafts
        .iter()
        .filter(|draft| draft.clarity != Some(Clarity::Faint) && draft.column.rule.is_used())
        .map(|draft| (draft.column.rule.field.clone(), draft.content))
        .collect();
    let has = |wanted: &[Field]| plain.iter().any(|(field, _)| wanted.contains(field));
    let life = [Role::Start, Role::End, Role::Dates].map(Field::Role);
    let has_name = plain.iter().any(|(field, _)| field.is_name());
    for draft in drafts.iter_mut() {
        let field = &draft.column.rule.field;
        let is_dropped = match draft.clarity {
            // The artists of a list of objects, or the authors of a bibliography.
            Some(Clarity::Faint | Clarity::Loose) if field.is_name() && has_titles => true,
            Some(Clarity::Faint) if field.is_name() => plain.iter().any(|(other, content)| {
                other.is_name() && draft.content.conflicts(*content, &HEADING) > 0
            }),
            Some(Clarity::Faint) if *field == NUMBER => has_name,
            Some(Clarity::Faint) if field.is_date() => has(&life),
            Some(Clarity::Faint) if *field != Field::Identifiers => {
                has(std::slice::from_ref(field)) || !names_a_place(&draft.column.header)
            }
            _ => false,
        };
        if is_dropped {
            draft.column.rule = ColumnRule::UNUSED;
        }
    }
    // "Autore" is a work's author beside a name, and otherwise the name.
    if !has_titles
        && !drafts.iter().any(|draft| draft.column.rule.is_name() && draft.clarity != Some(Clarity::Faint))
        && let Some(at) = drafts.iter().position(|draft| {
            draft.is(&Field::Role(Role::Author)) && draft.clarity.is_some() && draft.content.suits(&HEADING)
        })
    {
        drafts[at].column.rule = ColumnRule::plain(HEADING);
    }
}

/// "Nato a" and "died in" do; "Death" over words may be its cause.
fn names_a_place(header: &str) -> bool {
    let folded = crate::model::text::fold(header);
    ["a", "in", "at", "te", "en"].contains(&folded.rsplit(' ').next().unwrap_or_default())
}

/// In "Name; Vorname" and "Nom; Prénom" the name is the surname, unless it holds the forename too.
fn take_name_beside_forename_for_surname(drafts: &mut [Draft<'_>], known: &Known) {
    let Some(beside) = drafts.iter().find(|draft| draft.is(&FORENAME)) else { return };
    let last = known.last.get(&header_key(&beside.column.header));
    let (forename, is_news) = (beside.content, last != Some(&beside.column.rule));
    if drafts.iter().any(|draft| draft.is(&SURNAME)) {
        return;
    }
    let is_surname = |draft: &&mut Draft<'_>| {
        draft.column.rule == ColumnRule::plain(HEADING)
            && !draft.column.is_given
            && (draft.clarity.is_some() || is_news)
            && Words::of(&draft.column.header).fit("name|heading; name heading person")
            && draft.content.repeats(forename) != Some(true)
            && draft.content.share(&HEADING, |cell| cell.contains(',')) < 0.5
    };
    if let Some(draft) = drafts.iter_mut().find(is_surname) {
        draft.column.rule = ColumnRule::plain(SURNAME);
    }
}

/// Leaves one column for a field that a row has once, and any others that fill only its gaps.
fn drop_rivals(drafts: &mut [Draft<'_>], field: &Field) {
    let mut rivals: Vec<usize> = (0..drafts.len()).filter(|&at| drafts[at].is(field)).collect();
    rivals.sort_by_key(|&at| std::cmp::Reverse((drafts[at].column.is_given, drafts[at].rank())));
    let has_surname = drafts.iter().any(|draft| draft.is(&SURNAME));
    let mut dropped = Vec::new();
    for (place, &at) in rivals.iter().enumerate() {
        let own = &drafts[at];
        let kept: Vec<usize> =
            rivals[..place].iter().copied().filter(|at| !dropped.contains(at)).collect();
        for better in kept {
            let (other, rows) = (&drafts[better], own.content.sample.rows.len());
            let conflicts = own.content.conflicts(other.content, field);
            let is_tie = own.rank() == other.rank();
            let is_overruled = other.column.is_given && conflicts > 0;
            let yields = match own.clarity {
                _ if own.column.is_given => false,
                // Beside a surname, one is the forename and the other the whole name.
                Some(Clarity::BuiltIn) | None if *field == HEADING && has_surname => false,
                None => is_overruled,
                Some(Clarity::BuiltIn) => is_overruled || (!is_tie && 2 * conflicts > rows),
                Some(_) => conflicts > 0 || own.column.is_empty,
            };
            if yields {
                dropped.push(at);
                // Nothing says which of the two is meant.
                dropped.extend((is_tie && own.column.is_new && conflicts > 0).then_some(better));
            }
        }
    }
    for at in dropped {
        drafts[at].column.rule = ColumnRule::UNUSED;
    }
}

/// A forename means nothing without a surname, nor a day without a year.
fn drop_stray_parts(drafts: &mut [Draft<'_>]) {
    let has = |field: Field| drafts.iter().any(|draft| draft.is(&field));
    let has_surname = has(SURNAME);
    let (has_start, has_end) = (has(Field::Role(Role::Start)), has(Field::Role(Role::End)));
    for draft in drafts.iter_mut().filter(|draft| draft.column.is_new) {
        let is_stray = match draft.column.rule.field {
            FORENAME | Field::MiddleName | Field::Particle | Field::SecondSurname => !has_surname,
            Field::StartDay | Field::StartMonth => !has_start,
            Field::EndDay | Field::EndMonth => !has_end,
            _ => false,
        };
        if is_stray {
            draft.column.rule = ColumnRule::UNUSED;
        }
    }
}

/// The separator of each list, and the order of day and month in each column of dates.
fn find_manners(drafts: &mut [Draft<'_>], known: &Known) {
    let evidence = |draft: &Draft<'_>| match &draft.column.rule.field {
        field if field.is_date() => draft.content.day_order(field),
        _ => OrderEvidence::default(),
    };
    let evidence: Vec<OrderEvidence> = drafts.iter().map(evidence).collect();
    let in_table = OrderEvidence {
        day_first: evidence.iter().map(|own| own.day_first).sum(),
        month_first: evidence.iter().map(|own| own.month_first).sum(),
    };
    for (draft, own) in drafts.iter_mut().zip(evidence) {
        let Draft { column: Column { header, rule, is_given, .. }, content, .. } = draft;
        if (*is_given && rule.manner != Manner::Plain) || !(rule.field.is_date() || rule.field.is_list()) {
            continue;
        }
        let earlier = known.last.get(&header_key(header));
        if let Some(earlier) = earlier.filter(|earlier| earlier.field == rule.field) {
            rule.manner = earlier.manner;
        }
        if rule.field.is_date() {
            rule.manner = day_order(rule.manner, own, in_table, content.sample.is_whole);
        } else if matches!(rule.manner, Manner::Plain | Manner::PartedBy('\n'))
            && !content.columns.has_own_separator()
        {
            rule.manner = content.list_separator(&rule.field).map_or(rule.manner, Manner::PartedBy);
        }
    }
}

/// The column's own dates decide, then what was known, then the table's other columns.
fn day_order(known: Manner, own: OrderEvidence, table: OrderEvidence, is_whole: bool) -> Manner {
    let found = match (own.order(), known) {
        (Some(order), _) => order,
        (None, Manner::Plain) => table.order().unwrap_or(Manner::DayFirst),
        (None, known) => known,
    };
    // Day first needs saying only where a date goes against it, or may in rows not looked at.
    let is_unchallenged = own.month_first == 0 && (is_whole || own.day_first == 0);
    if found == Manner::DayFirst && known != found && is_unchallenged { Manner::Plain } else { found }
}
