//! The settings that a manager can change, and the base URI.

use askama::Template;
use axum::Extension;
use axum::body::Bytes;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect};

use super::access::{Manager, Reviewer};
use super::institution::Form;
use crate::graph::Base;
use crate::messages::{Localize, Message, message};
use crate::upkeep::configure::{self, Example};
use crate::web::failure::Reply;
use crate::web::page::Page;
use crate::web::serving::Serving;
use crate::workspace::institution::{is_provisional, typed_base};

/// Each with the id of its description.
const LICENCES: [(&str, &str, &str); 3] = [
    ("CC0 1.0", "https://creativecommons.org/publicdomain/zero/1.0/", "setup-license-cc0"),
    ("CC BY 4.0", "https://creativecommons.org/licenses/by/4.0/", "setup-license-by"),
    ("CC BY-SA 4.0", "https://creativecommons.org/licenses/by-sa/4.0/", "setup-license-by-sa"),
];

#[derive(Template)]
#[template(path = "workbench/settings.html", config = "src/web/askama.toml")]
struct SettingsPage<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    form: &'a Form,
    base: &'a Base,
    is_base_fixed: bool,
    example: Option<Example>,
    /// A base URI as it was typed, and why it is not taken.
    refused: Option<(String, Message)>,
}

impl SettingsPage<'_> {
    fn has_license(&self, address: &str) -> bool {
        self.form.value("license") == address
    }

    fn has_other_license(&self) -> bool {
        let license = self.form.value("license");
        !license.is_empty() && LICENCES.iter().all(|(_, address, _)| *address != license)
    }

    fn is_base_provisional(&self) -> bool {
        is_provisional(self.base)
    }
}

#[derive(Template)]
#[template(path = "workbench/address.html", config = "src/web/askama.toml")]
struct Confirmation<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    base: &'a Base,
    wanted: &'a Base,
    example: Option<Example>,
}

fn example_uri(base: &Base, example: &Option<Example>) -> String {
    base.entity(example.as_ref().map_or("12345", |example| &example.key)).into_string()
}

async fn render(
    page: &Page,
    reviewer: &Reviewer,
    form: &Form,
    refused: Option<(String, Message)>,
) -> Reply {
    let is_base_fixed = page.site.with(|workspace, _| configure::is_base_fixed(workspace)).await?;
    let example = page.site.with(|workspace, _| configure::example(workspace)).await?;
    let status = if refused.is_some() { StatusCode::BAD_REQUEST } else { form.status() };
    let base = &page.site.settings.base_uri;
    let settings = SettingsPage { page, reviewer, form, base, is_base_fixed, example, refused };
    Ok((status, page.render(&settings)?).into_response())
}

async fn refuse_base(page: &Page, reviewer: &Reviewer, typed: String, why: Message) -> Reply {
    render(page, reviewer, &Form::of(&page.site.settings), Some((typed, why))).await
}

pub async fn show(page: Page, manager: Manager) -> Reply {
    render(&page, &manager, &Form::of(&page.site.settings), None).await
}

pub async fn save(
    mut page: Page,
    manager: Manager,
    Extension(serving): Extension<Serving>,
    body: Bytes,
) -> Reply {
    manager.receive(&mut page, &body)?;
    let mut form = Form::take_from(&mut page);
    if form.save(serving.clone()).await? {
        return Ok(
            Redirect::to(&serving.site().path("review/settings?saved=fields")).into_response()
        );
    }
    render(&page, &manager, &form, None).await
}

/// Shows what a new base URI would do, and changes nothing.
pub async fn preview(page: Page, manager: Manager) -> Reply {
    let (base, typed) = (&page.site.settings.base_uri, page.get("base_uri").to_owned());
    if typed.is_empty()
        || page.site.with(|workspace, _| configure::is_base_fixed(workspace)).await?
    {
        return Ok(Redirect::to(&page.path("review/settings#address")).into_response());
    }
    let wanted = match typed_base(&typed) {
        Ok(wanted) if wanted != *base => wanted,
        Ok(_) => return refuse_base(&page, &manager, typed, message!("setup-base-same")).await,
        Err(why) => return refuse_base(&page, &manager, typed, why).await,
    };
    let example = page.site.with(|workspace, _| configure::example(workspace)).await?;
    page.render(&Confirmation { page: &page, reviewer: &manager, base, wanted: &wanted, example })
}

pub async fn set_base(
    mut page: Page,
    manager: Manager,
    Extension(serving): Extension<Serving>,
    body: Bytes,
) -> Reply {
    manager.receive(&mut page, &body)?;
    let (typed, is_confirmed) = (page.get("base_uri").to_owned(), page.has("confirmed", "yes"));
    page.parameters = vec![("base_uri".to_owned(), typed.clone())];
    let Some(wanted) = typed_base(&typed).ok().filter(|_| is_confirmed) else {
        return preview(page, manager).await;
    };
    let changing = serving.clone();
    let saved = page.site.attempt(move |workspace, _| {
        changing.change(|| configure::set_base(&workspace.folder, wanted))
    });
    if let Err(error) = saved.await? {
        return refuse_base(&page, &manager, typed, error.message()).await;
    }
    let site = serving.site();
    // The base URI is saved whatever comes of this. A failure is logged, and the server tries again.
    let _ = site.with(|workspace, site| site.indexes.refresh(workspace, &())).await;
    let settings = Redirect::to(&site.path("review/settings?saved=address"));
    Ok((manager.carried_to(&site), settings).into_response())
}
