//! The choice of sources to match against, and a file to be one.

use askama::Template;
use axum::body::Bytes;
use axum::extract::Request;

use super::panel::{Panel, Standing};
use super::starting::{self, Refusal, linger, receive, render, values, with_queue};
use super::upload::{self, Arrived};
use super::words::time_span;
use crate::linking::run::{self, Estimate};
use crate::messages::{Message, message};
use crate::model::{Scheme, text};
use crate::sources::Service;
use crate::targets::{self, Target};
use crate::tasks::{Details, Job, Task, Upload, source_label};
use crate::web::failure::Reply;
use crate::web::page::Page;
use crate::web::review::access::Manager;
use crate::workspace::weights_file;

#[derive(Template)]
#[template(path = "workbench/jobs/match.html", config = "src/web/askama.toml")]
struct Sources<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
    refusal: &'a Option<Refusal>,
    has_records: bool,
    has_contact: bool,
    is_calibrated: bool,
    local: Vec<Source>,
    /// The services in use, and the others.
    live: [Vec<Source>; 2],
    estimate: Option<Panel>,
    rows: Vec<Standing>,
}

#[derive(Template)]
#[template(path = "workbench/jobs/target.html", config = "src/web/askama.toml")]
struct TargetFile<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
    refusal: &'a Option<Refusal>,
    schemes: Vec<Scheme>,
}

struct Source {
    against: String,
    about: Message,
}

impl Source {
    fn local(page: &Page, target: &Target) -> Self {
        let public = target.schemes.keys().filter(|scheme| scheme.is_public());
        let schemes: Vec<&str> = public.map(|scheme| scheme.label()).collect();
        let count = page.number(target.entities);
        let about = if schemes.is_empty() {
            message!("sources-local-about", count)
        } else {
            message!("sources-local-about-schemes", count, schemes)
        };
        Self { against: target.name.clone(), about }
    }

    fn live(page: &Page, service: &Service) -> Self {
        let kinds: Vec<&str> = service.info.kinds.iter().map(|kind| page.kinds(kind)).collect();
        let about = message!("verbatim", text = kinds.join(", "));
        Self { against: format!("live:{}", service.name), about }
    }

    fn label(&self) -> &str {
        source_label(&self.against)
    }
}

impl Sources<'_> {
    fn is_estimating(&self) -> bool {
        self.estimate.as_ref().is_some_and(|panel| panel.standing.task.state.is_active())
    }

    fn estimate_for(&self, source: &Source) -> Option<&Estimate> {
        let Details::Estimates(all) = &self.estimate.as_ref()?.outcome.details else { return None };
        all.iter().find(|estimate| estimate.against == source.against)
    }

    /// How long it will take, and for how many records.
    fn time_for(&self, source: &Source) -> (String, String) {
        let page = self.page;
        match self.estimate_for(source) {
            Some(Estimate { records: 0, .. }) => {
                (page.t("sources-nothing-left").into(), String::new())
            }
            Some(Estimate { records, hours, .. }) => {
                let count =
                    message!("sources-records-left", count = records, shown = page.number(records));
                (page.say(&time_span(hours.map(|hours| hours * 3600.0))), page.say(&count))
            }
            None if self.is_estimating() => (page.t("sources-estimating").into(), String::new()),
            None => (page.t("sources-no-estimate").into(), String::new()),
        }
    }

    /// The query of the page that fetches a copy, if that is quicker than asking.
    fn quicker_fetch(&self, source: &Source) -> Option<String> {
        let origin = source.against.strip_prefix("live:")?;
        origin.parse::<targets::fetch::Origin>().ok()?;
        let download = self.estimate_for(source)?.download.as_ref()?;
        let kinds: String = download.kinds.iter().map(|kind| format!("&kind={kind}")).collect();
        let period = download.period.map(|(from, to)| format!("&from={from}&to={to}"));
        Some(format!("?origin={origin}{kinds}{}", period.unwrap_or_default()))
    }
}

pub async fn form(page: &Page, manager: &Manager, refusal: &Option<Refusal>) -> Reply {
    let by = manager.name.clone();
    let asked = with_queue(page, move |queue, workspace| {
        let has_records = workspace.catalog.last_record()? > 0;
        has_records.then(|| queue.estimate(workspace, &by)).transpose()
    });
    let estimate = asked.await?;
    if let Some(id) = estimate {
        linger(page, id).await?;
    }
    let found = with_queue(page, move |queue, workspace| {
        let active = queue.active()?;
        let is_ours = |task: &&Task| {
            matches!(
                task.job,
                Job::Match { .. }
                    | Job::Fetch(_)
                    | Job::AddTarget { .. }
                    | Job::Duplicates
                    | Job::Calibrate
            )
        };
        let rows = active.iter().filter(is_ours).map(|task| Standing::new(task.clone(), &active));
        let panel = estimate.map(|id| Panel::load(queue, id)).transpose()?.flatten();
        let is_calibrated = weights_file::is_calibrated(&workspace.folder);
        Ok((targets::targets(workspace)?, panel, rows.collect(), is_calibrated))
    });
    let (targets, panel, rows, is_calibrated) = found.await?;
    let settings = &page.site.settings;
    let (in_use, others): (Vec<_>, Vec<_>) =
        settings.sources.services().into_iter().partition(|one| settings.sources.is_in_use(one));
    let template = Sources {
        page,
        reviewer: manager,
        refusal,
        has_records: estimate.is_some(),
        has_contact: run::contact(settings).is_ok(),
        is_calibrated,
        local: targets.iter().map(|target| Source::local(page, target)).collect(),
        live: [in_use, others].map(|all| all.iter().map(|one| Source::live(page, one)).collect()),
        estimate: panel,
        rows,
    };
    render(page, &template, refusal)
}

pub async fn show(page: Page, manager: Manager) -> Reply {
    form(&page, &manager, &None).await
}

pub async fn start(mut page: Page, manager: Manager, body: Bytes) -> Reply {
    receive(&mut page, &manager, &body)?;
    if page.has("action", "duplicates") {
        return starting::start(&page, &manager, Job::Duplicates, None).await;
    }
    let against: Vec<String> = values(&page, "against").map(String::from).collect();
    if against.is_empty() {
        return form(&page, &manager, &Some(message!("sources-none-chosen").into())).await;
    }
    let options = run::Options { against: against.clone(), ..run::Options::default() };
    match page.site.attempt(move |workspace, _| run::require_possible(workspace, &options)).await? {
        Ok(()) => starting::start(&page, &manager, Job::Match { against }, None).await,
        Err(error) => form(&page, &manager, &Some(error.into())).await,
    }
}

fn file_form(page: &Page, manager: &Manager, refusal: &Option<Refusal>) -> Reply {
    let schemes = Scheme::public().collect();
    render(page, &TargetFile { page, reviewer: manager, refusal, schemes }, refusal)
}

pub async fn show_file(page: Page, manager: Manager) -> Reply {
    file_form(&page, &manager, &None)
}

fn name_after(upload: &Upload) -> String {
    let folded = text::fold(upload.stem());
    let words = folded.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = format!("{:.40}", words.collect::<Vec<_>>().join("-"));
    if name.is_empty() { "file".into() } else { name }
}

fn target_job(page: &Page, upload: Upload) -> Result<Job, Refusal> {
    let name = match page.get("name").trim() {
        "" => name_after(&upload),
        given => given.to_owned(),
    };
    targets::check_name(&name)?;
    let scheme = values(page, "scheme").next().map(str::parse::<Scheme>).transpose()?;
    Ok(Job::AddTarget { upload, name, scheme, must_replace: page.has("replace", "yes") })
}

pub async fn take_file(mut page: Page, manager: Manager, request: Request) -> Reply {
    let arrived = upload::required(&mut page, &manager, request).await?;
    match arrived.and_then(|Arrived { upload, place }| Ok((target_job(&page, upload)?, place))) {
        Ok((job, place)) => starting::start(&page, &manager, job, Some(place)).await,
        Err(refusal) => file_form(&page, &manager, &Some(refusal)),
    }
}
