//! Downloading a source: which, what part of it, and what that takes, before anything is asked.

use askama::Template;
use axum::body::Bytes;

use super::starting::{self, Refusal, receive, render, values};
use crate::linking::run;
use crate::messages::message;
use crate::model::{Kind, Scheme};
use crate::sources::dumps::subset;
use crate::targets::{
    self,
    fetch::{Origin, Plan},
};
use crate::tasks::{Fetch, Job};
use crate::web::failure::{Failure, Reply};
use crate::web::page::Page;
use crate::web::review::access::Manager;

const FIELDS: [&str; 7] = ["origin", "name", "kind", "from", "to", "countries", "having"];

#[derive(Template)]
#[template(path = "workbench/jobs/fetch.html", config = "src/web/askama.toml")]
struct Fetching<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
    refusal: &'a Option<Refusal>,
    origin: Option<Origin>,
    proposal: Option<Proposal>,
}

struct Proposal {
    job: Fetch,
    plan: Plan,
    replaces: bool,
}

impl Fetching<'_> {
    fn about(&self, origin: &Origin) -> &'static str {
        self.page.t(match origin {
            Origin::Wikidata => "origin-wikidata",
            Origin::Viaf => "origin-viaf",
            Origin::Isni => "origin-isni",
            Origin::Gnd => "origin-gnd",
            Origin::Ror => "origin-ror",
            Origin::Geonames => "origin-geonames",
        })
    }

    fn is_chosen(&self, kind: &Kind) -> bool {
        let mut chosen = values(self.page, "kind").peekable();
        match chosen.peek() {
            Some(_) => chosen.any(|own| own == kind.as_str()),
            None => self.origin != Some(Origin::Wikidata) || *kind == Kind::Person,
        }
    }

    /// Those by which Wikidata can be narrowed.
    fn schemes(&self) -> Vec<Scheme> {
        Scheme::public().filter(|&scheme| subset::properties(scheme).next().is_some()).collect()
    }

    /// The choices so far, for the next form to carry.
    fn fields(&self) -> Vec<&(String, String)> {
        self.page.parameters.iter().filter(|(name, _)| FIELDS.contains(&name.as_str())).collect()
    }

    fn has_contact(&self) -> bool {
        run::contact(&self.page.site.settings).is_ok()
    }
}

fn posted(page: &Page) -> Result<Fetch, Refusal> {
    let [from, to] = ["from", "to"].map(|name| page.get(name).trim());
    let countries = page.get("countries").split([',', ';', ' ']).filter(|code| !code.is_empty());
    Ok(Fetch {
        name: page.get("name").trim().to_owned(),
        origin: page.get("origin").to_owned(),
        kinds: values(page, "kind").map(str::parse).collect::<Result<_, _>>()?,
        period: if from.is_empty() && to.is_empty() {
            String::new()
        } else {
            format!("{from}..{to}")
        },
        countries: countries.map(String::from).collect(),
        having: values(page, "having").map(str::parse).collect::<Result<_, _>>()?,
    })
}

async fn propose(page: &Page) -> Result<Result<Proposal, Refusal>, Failure> {
    let job = posted(page);
    let proposed = page.site.attempt(|workspace, _| {
        let job = job?;
        let replaces = targets::has_target(workspace, &job.name);
        Ok(Proposal { plan: job.plan(workspace)?, job, replaces })
    });
    proposed.await
}

fn form(page: &Page, manager: &Manager, outcome: Option<Result<Proposal, Refusal>>) -> Reply {
    let (proposal, refusal) = match outcome.transpose() {
        Ok(proposal) => (proposal, &None),
        Err(refusal) => (None, &Some(refusal)),
    };
    let origin = page.get("origin").parse().ok();
    render(page, &Fetching { page, reviewer: manager, refusal, origin, proposal }, refusal)
}

pub async fn show(page: Page, manager: Manager) -> Reply {
    let outcome = if page.has("step", "plan") { Some(propose(&page).await?) } else { None };
    form(&page, &manager, outcome)
}

pub async fn start(mut page: Page, manager: Manager, body: Bytes) -> Reply {
    receive(&mut page, &manager, &body)?;
    match (propose(&page).await?, run::contact(&page.site.settings)) {
        (Ok(proposal), Ok(_)) => {
            starting::start(&page, &manager, Job::Fetch(proposal.job), None).await
        }
        (Err(refusal), _) => form(&page, &manager, Some(Err(refusal))),
        (_, Err(error)) => form(&page, &manager, Some(Err(error.into()))),
    }
}
