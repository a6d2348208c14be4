//! How a file was read in a dry run, the choices that change that, and the import's confirmation.

use askama::Template;
use axum::body::Bytes;
use axum::extract::Path;
use axum::http::StatusCode;

use super::panel::Panel;
use super::starting::{Refusal, linger, receive, redirect, render, with_queue};
use super::words::CHARSETS;
use super::{columns, tasks};
use crate::formats::Charset;
use crate::ingest::import::SeenColumn;
use crate::messages::message;
use crate::model::key;
use crate::tasks::{Choices, Details, Job, Preview, Question, State, TaskId, Upload};
use crate::web::failure::{Failure, Reply};
use crate::web::page::Page;
use crate::web::review::access::Manager;

#[derive(Template)]
#[template(path = "workbench/jobs/preview.html", config = "src/web/askama.toml")]
struct Reading<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
    refusal: &'a Option<Refusal>,
    panel: &'a Panel,
    upload: &'a Upload,
    preview: Option<&'a Preview>,
    sources: &'a [String],
}

impl Reading<'_> {
    /// Such as "MARCXML, UNIMARC, UTF-8".
    fn forms(&self, preview: &Preview) -> String {
        let glimpse = &preview.glimpse;
        let mut names = Vec::new();
        for word in glimpse.forms.iter().flat_map(|(carrier, dialect)| [carrier, dialect]) {
            let name = match word.as_str() {
                "iso2709" => "ISO 2709",
                "marcxml" => "MARCXML",
                "mrk" => "MARCMaker",
                "marcjson" => "MARC-in-JSON",
                "aleph" => "Aleph",
                "sbnmarc" => "SBN-MARC",
                "iccd" => "ICCD",
                "eac" => "EAC-CPF",
                "skos" => "SKOS",
                "marc21" => "MARC 21",
                "unimarc" => "UNIMARC",
                "table" if glimpse.sheets.is_empty() => self.page.t("preview-table"),
                "table" => self.page.t("preview-workbook"),
                other => other,
            };
            if !name.is_empty() && !names.contains(&name) {
                names.push(name);
            }
        }
        names.extend(
            glimpse.charsets.iter().map(String::as_str).filter(|_| glimpse.sheets.is_empty()),
        );
        names.join(" · ")
    }

    /// The columns of each sheet, with their numbers in the form.
    fn tables<'p>(&self, preview: &'p Preview) -> Vec<(&'p str, Vec<(usize, &'p SeenColumn)>)> {
        let glimpse = &preview.glimpse;
        let sheets = glimpse.sheets.iter().map(String::as_str).chain([""]);
        let mut tables: Vec<(&str, Vec<_>)> = Vec::new();
        for sheet in sheets {
            let columns = glimpse.columns.iter().enumerate();
            let own: Vec<_> = columns.filter(|(_, column)| column.sheet == sheet).collect();
            if !own.is_empty() && tables.iter().all(|(known, _)| *known != sheet) {
                tables.push((sheet, own));
            }
        }
        tables
    }

    fn is_refused(&self, preview: &Preview, sheet: &str) -> bool {
        preview.glimpse.refused_sheets.iter().any(|refused| refused == sheet)
    }

    /// Whether any choice could make a refused file readable.
    fn has_choices(&self, preview: &Preview) -> bool {
        let glimpse = &preview.glimpse;
        let has_chosen = preview.choices != Choices::default();
        has_chosen
            || preview.counts.is_some()
            || !glimpse.columns.is_empty()
            || !glimpse.sheets.is_empty()
    }
}

fn preview_of(panel: &Panel) -> Option<&Preview> {
    match &panel.outcome.details {
        Details::Preview(preview) if !panel.standing.task.state.is_active() => Some(preview),
        _ => None,
    }
}

async fn load(page: &Page, id: TaskId) -> Result<Option<Panel>, Failure> {
    with_queue(page, move |queue, _| Panel::load(queue, id)).await
}

async fn reading(page: &Page, manager: &Manager, id: TaskId, refusal: &Option<Refusal>) -> Reply {
    let Some(panel) = &load(page, id).await? else { return tasks::gone(page, manager) };
    let task = &panel.standing.task;
    let Job::Preview { upload, .. } = &task.job else {
        return redirect(page, &panel.standing.path());
    };
    if let Some(next) = task.next {
        return redirect(page, &format!("review/tasks/{next}"));
    }
    let sources = &page.site.with(|workspace, _| workspace.catalog.sources()).await?;
    let preview = preview_of(panel);
    render(
        page,
        &Reading { page, reviewer: manager, refusal, panel, upload, preview, sources },
        refusal,
    )
}

pub async fn show(page: Page, manager: Manager, Path(id): Path<TaskId>) -> Reply {
    reading(&page, &manager, id, &None).await
}

/// Only a column that the form has changed becomes a choice, since a choice binds later files.
fn posted_choices(page: &Page, preview: &Preview) -> Result<Choices, Refusal> {
    let mut choices = Choices {
        source: page.get("source").trim().to_owned(),
        complete: page.has("complete", "yes"),
        encoding: page.get("encoding").to_owned(),
        sheet: page.get("sheet").to_owned(),
        columns: preview.choices.columns.clone(),
    };
    if !choices.source.is_empty() && !key::is_valid_name(&choices.source) {
        return Err(crate::ingest::Error::BadSource.into());
    }
    if !choices.encoding.is_empty() {
        choices.encoding.parse::<Charset>()?;
    }
    // Another set or sheet has another memory, which may publish what this one hides.
    let is_read_afresh = (&choices.source, &choices.sheet, &choices.encoding)
        != (&preview.choices.source, &preview.choices.sheet, &preview.choices.encoding);
    for (at, column) in preview.glimpse.columns.iter().enumerate() {
        let posted = page.get(&format!("column-{at}"));
        let is_confirmed = page.has("confirm-id", "yes") && column.rule.is_id();
        let must_stay_hidden = match posted {
            "private" => is_read_afresh,
            "unused" => choices.source != preview.choices.source && preview.has_records(),
            _ => false,
        };
        if !posted.is_empty()
            && (posted != column.rule.to_string() || is_confirmed || must_stay_hidden)
        {
            choices.set_column(&column.header, posted.parse()?);
        }
    }
    Ok(choices)
}

/// A changed choice is always shown before it is obeyed, whichever button was pressed.
fn next_job(page: &Page, upload: &Upload, preview: &Preview) -> Result<Job, Refusal> {
    let choices = posted_choices(page, preview)?;
    if !page.has("action", "import") || choices != preview.choices {
        return Ok(Job::Preview { upload: upload.clone(), choices });
    }
    preview.import(upload, page.has("withdraw", "yes")).map_err(|question| match question {
        Question::NothingToImport => crate::ingest::Error::NothingImported.into(),
        Question::LargeWithdrawal => message!("preview-withdrawal-unconfirmed").into(),
    })
}

pub async fn act(mut page: Page, manager: Manager, Path(id): Path<TaskId>, body: Bytes) -> Reply {
    receive(&mut page, &manager, &body)?;
    let Some(panel) = load(&page, id).await? else { return tasks::gone(&page, &manager) };
    let Some((upload, preview)) = panel.standing.task.job.upload().zip(preview_of(&panel)) else {
        return redirect(&page, &panel.standing.path());
    };
    let job = match next_job(&page, upload, preview) {
        Ok(job) => job,
        Err(refusal) => return reading(&page, &manager, id, &Some(refusal)).await,
    };
    let (by, is_reread) = (manager.name.clone(), matches!(job, Job::Preview { .. }));
    let added = with_queue(&page, move |queue, _| {
        let Some(next) = queue.add_after(id, &job, &by)? else { return Ok(None) };
        Ok(queue.task(next)?.map(|task| (next, task.job == job)))
    });
    let Some((next, is_ours)) = added.await? else { return tasks::gone(&page, &manager) };
    if !is_ours {
        return Err(Failure(StatusCode::CONFLICT, page.t("preview-went-on-elsewhere").into()));
    }
    linger(&page, next).await?;
    let path = if is_reread {
        format!("review/import/{next}?again=yes")
    } else {
        format!("review/tasks/{next}")
    };
    redirect(&page, &path)
}
