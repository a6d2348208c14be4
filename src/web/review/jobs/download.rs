//! What leaves: the records, linked bibliographic records, the VIAF package and a backup.

use askama::Template;
use axum::body::Bytes;
use axum::extract::Request;

use super::starting::{self, Refusal, receive, render, values};
use super::upload::{self, Arrived};
use super::words::CHARSETS;
use crate::messages::message;
use crate::publish::contribute;
use crate::publish::export::{self, Format};
use crate::tasks::{Export, Job, Package};
use crate::web::failure::Reply;
use crate::web::page::Page;
use crate::web::review::access::{Manager, Reviewer};
use crate::workspace;

type Formats = &'static [(Format, &'static str)];

const FORMATS: [(&str, Formats); 4] = [
    (
        "formats-marc",
        &[
            (Format::Iso2709, "ISO 2709 (.mrc)"),
            (Format::MarcXml, "MARCXML"),
            (Format::Mrk, "MARCMaker (.mrk)"),
            (Format::MarcJson, "MARC-in-JSON"),
        ],
    ),
    ("formats-tables", &[(Format::Xlsx, "Excel (.xlsx)"), (Format::Csv, "CSV")]),
    (
        "formats-archives",
        &[
            (Format::Iccd, "ICCD"),
            (Format::Eac, "EAC-CPF"),
            (Format::EacZip, "EAC-CPF (.zip)"),
            (Format::EacIcar, "EAC-CPF (ICAR)"),
        ],
    ),
    (
        "formats-rdf",
        &[
            (Format::Turtle, "Turtle"),
            (Format::NTriples, "N-Triples"),
            (Format::JsonLd, "JSON-LD"),
            (Format::RdfXml, "RDF/XML"),
        ],
    ),
];

#[derive(Template)]
#[template(path = "workbench/jobs/download.html", config = "src/web/askama.toml")]
struct Download<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    refusal: &'a Option<Refusal>,
    /// None while there are no records.
    usual: Option<Format>,
    sources: Vec<String>,
}

#[derive(Template)]
#[template(path = "workbench/jobs/bibliographic.html", config = "src/web/askama.toml")]
struct Bibliographic<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
    refusal: &'a Option<Refusal>,
}

#[derive(Template)]
#[template(path = "workbench/jobs/viaf.html", config = "src/web/askama.toml")]
struct Viaf<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
    refusal: &'a Option<Refusal>,
    last_package: u64,
}

impl Page {
    pub fn has_provisional_uris(&self) -> bool {
        workspace::institution::is_provisional(&self.site.settings.base_uri)
    }
}

impl Download<'_> {
    fn is_chosen(&self, format: &Format) -> bool {
        self.page.get("format").parse().ok().or(self.usual) == Some(*format)
    }

    /// The formats that can be had without a task, the usual one first.
    fn direct(&self) -> Vec<(Format, &'static str)> {
        let is_offered = |(format, _): &(Format, &str)| {
            matches!(format, Format::Iso2709 | Format::MarcXml | Format::Xlsx)
                || Some(*format) == self.usual
        };
        let mut offered: Vec<_> =
            FORMATS.iter().flat_map(|(_, all)| *all).copied().filter(is_offered).collect();
        offered.sort_by_key(|(format, _)| Some(*format) != self.usual);
        offered
    }
}

async fn form(page: &Page, reviewer: &Reviewer, refusal: &Option<Refusal>) -> Reply {
    let found = page.site.with(|workspace, _| {
        Ok::<_, workspace::Error>((export::usual_format(workspace)?, workspace.catalog.sources()?))
    });
    let (usual, mut sources) = found.await?;
    if sources.is_empty() {
        sources.push(String::new());
    }
    render(page, &Download { page, reviewer, refusal, usual, sources }, refusal)
}

pub async fn show(page: Page, reviewer: Reviewer) -> Reply {
    form(&page, &reviewer, &None).await
}

pub async fn start(mut page: Page, manager: Manager, body: Bytes) -> Reply {
    receive(&mut page, &manager, &body)?;
    if page.has("action", "backup") {
        return starting::start(&page, &manager, Job::Backup, None).await;
    }
    let [format, dialect, profile] =
        ["format", "dialect", "profile"].map(|name| page.get(name).to_owned());
    // The source without a name must be told from all of them.
    let source = page.get("source").strip_prefix("only:").map(String::from);
    let export = Export { format, dialect, profile, changed: page.has("changed", "yes"), source };
    match export.options() {
        Ok(_) => starting::start(&page, &manager, Job::Export(export), None).await,
        Err(error) => form(&page, &manager, &Some(error.into())).await,
    }
}

fn bib_form(page: &Page, manager: &Manager, refusal: &Option<Refusal>) -> Reply {
    render(page, &Bibliographic { page, reviewer: manager, refusal }, refusal)
}

pub async fn show_bib(page: Page, manager: Manager) -> Reply {
    bib_form(&page, &manager, &None)
}

pub async fn take_bib(mut page: Page, manager: Manager, request: Request) -> Reply {
    match upload::required(&mut page, &manager, request).await? {
        Ok(Arrived { upload, place }) => {
            let job = Job::LinkBib { upload, encoding: page.get("encoding").to_owned() };
            starting::start(&page, &manager, job, Some(place)).await
        }
        Err(refusal) => bib_form(&page, &manager, &Some(refusal)),
    }
}

async fn viaf_form(page: &Page, manager: &Manager, refusal: &Option<Refusal>) -> Reply {
    let last_package = page.site.with(|workspace, _| contribute::last_package(workspace)).await?;
    render(page, &Viaf { page, reviewer: manager, refusal, last_package }, refusal)
}

pub async fn show_viaf(page: Page, manager: Manager) -> Reply {
    viaf_form(&page, &manager, &None).await
}

/// A slip in the number must not make a new package, which would count as sent.
fn package_job(page: &Page, bibliographic: Option<crate::tasks::Upload>) -> Result<Job, Refusal> {
    let again = values(page, "again").next();
    let again = again.map(|number| number.parse().map_err(|_| message!("package-unknown", number)));
    Ok(Job::Package(Package {
        bibliographic,
        full: page.has("full", "yes"),
        dry_run: page.has("dry_run", "yes"),
        again: again.transpose()?,
        language: page.language.code().into(),
    }))
}

pub async fn take_viaf(mut page: Page, manager: Manager, request: Request) -> Reply {
    let asked = upload::optional(&mut page, &manager, request).await?.and_then(|arrived| {
        let (upload, place) = arrived.map(|Arrived { upload, place }| (upload, place)).unzip();
        Ok((package_job(&page, upload)?, place))
    });
    match asked {
        Ok((job, place)) => starting::start(&page, &manager, job, place).await,
        Err(refusal) => viaf_form(&page, &manager, &Some(refusal)).await,
    }
}
