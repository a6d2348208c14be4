//! What a column means beside the others.

use super::draft::Draft;
use super::{FORENAME, HEADING, Known, NUMBER, SURNAME};
use crate::mapping::rules::Role;
use crate::mapping::table::columns::header_key;
use crate::mapping::table::content::Content;
use crate::mapping::table::field::{ColumnRule, Field, Manner};
use crate::mapping::table::meaning::Clarity;
use crate::mapping::table::words::Words;

pub fn settle(drafts: &mut [Draft<'_>], known: &Known) {
    drop_faint_meanings(drafts);
    take_lone_author_for_name(drafts);
    take_name_beside_forename_for_surname(drafts, known);
    for field in [NUMBER, Field::Role(Role::Kind), SURNAME, FORENAME, HEADING] {
        drop_rivals(drafts, &field);
    }
    mark_whole_names(drafts);
    drop_stray_parts(drafts);
}

fn has_titles(drafts: &[Draft<'_>]) -> bool {
    drafts.iter().any(|draft| Words::of(&draft.column.header).has("title"))
}

/// A vague header counts only where no plainer one says the same.
fn drop_faint_meanings(drafts: &mut [Draft<'_>]) {
    let has_titles = has_titles(drafts);
    let plain: Vec<(Field, Content<'_>)> = drafts
        .iter()
        .filter(|draft| draft.clarity != Some(Clarity::Faint) && draft.column.rule.is_used())
        .map(|draft| (draft.column.rule.field.clone(), draft.content))
        .collect();
    let has = |wanted: &[Field]| plain.iter().any(|(field, _)| wanted.contains(field));
    let life = [Role::Start, Role::End, Role::Dates].map(Field::Role);
    let has_name = plain.iter().any(|(field, _)| field.is_name());
    let [start, end] = [Role::Start, Role::End].map(|role| {
        drafts.iter().find(|draft| draft.is(&Field::Role(role.clone()))).map(|draft| draft.content)
    });
    let is_term = start.zip(end).is_some_and(|(start, end)| start.is_short_until(end));
    for draft in drafts.iter_mut() {
        let field = &draft.column.rule.field;
        let is_dropped = match draft.clarity {
            // The artists of a list of objects, or the authors of a bibliography.
            Some(Clarity::Faint | Clarity::Loose) if field.is_name() && has_titles => true,
            Some(Clarity::Faint) if field.is_name() => plain.iter().any(|(other, content)| {
                other.is_name() && draft.content.conflicts(*content, &HEADING) > 0
            }),
            Some(Clarity::Faint) if *field == NUMBER => has_name,
            Some(Clarity::Faint) if field.is_date() => {
                has(&life) || is_term || draft.content.has_recent_days()
            }
            Some(Clarity::Faint) if *field != Field::Identifiers => {
                has(std::slice::from_ref(field)) || !names_a_place(&draft.column.header)
            }
            _ => false,
        };
        if is_dropped {
            draft.column.rule = ColumnRule::UNUSED;
        }
    }
}

/// "Autore" is a work's author beside a name or a title, and otherwise the name.
fn take_lone_author_for_name(drafts: &mut [Draft<'_>]) {
    let is_name =
        |draft: &Draft<'_>| draft.column.rule.is_name() && draft.clarity != Some(Clarity::Faint);
    if has_titles(drafts) || drafts.iter().any(is_name) {
        return;
    }
    let is_author = |draft: &&mut Draft<'_>| {
        draft.is(&Field::Role(Role::Author))
            && !draft.column.is_given
            && draft.content.suits(&HEADING)
    };
    if let Some(draft) = drafts.iter_mut().find(is_author) {
        draft.column.rule = ColumnRule::plain(HEADING);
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
            && !draft.content.is_whole_beside(forename)
    };
    // An export may hold several tables' names, each in its own rows.
    let shares_rows = |draft: &&mut Draft<'_>| draft.content.repeats(forename).is_some();
    if let Some(draft) = drafts.iter_mut().filter(is_surname).max_by_key(shares_rows) {
        draft.column.rule = ColumnRule::plain(SURNAME);
    }
}

/// Beside a surname, only a bare "name" that does not repeat it may be a forename.
fn mark_whole_names(drafts: &mut [Draft<'_>]) {
    let Some(surname) = drafts.iter().find(|draft| draft.is(&SURNAME)).map(|d| d.content) else {
        return;
    };
    for Draft { column, content, clarity } in drafts.iter_mut().filter(|draft| draft.is(&HEADING)) {
        let is_whole = !Words::of(&column.header).fit("name; person")
            || content.repeats(surname) == Some(true);
        // A table that has always been read right needs no line of its own.
        let matters = column.is_new || (clarity.is_some() && content.ever_lacks(surname));
        if is_whole && matters && column.rule.manner == Manner::Plain {
            column.rule.manner = Manner::Whole;
        }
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
                _ if *field == HEADING && has_surname && may_be_forename(own) => false,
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

fn may_be_forename(draft: &Draft<'_>) -> bool {
    !draft.column.is_new || Words::of(&draft.column.header).fit("name; person")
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
