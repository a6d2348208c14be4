//! The form that names the institution, on the first page and among the settings.

use axum::http::StatusCode;

use crate::messages::{Localize, Message};
use crate::upkeep::configure;
use crate::web::failure::Failure;
use crate::web::page::Page;
use crate::web::serving::Serving;
use crate::workspace::Settings;
use crate::workspace::institution::Field;

#[derive(Default)]
pub struct Form {
    values: Vec<(Field, String)>,
    faults: Vec<(Field, Message)>,
    /// Why values that were right could not be saved.
    pub failure: Option<Message>,
}

impl Form {
    pub fn of(settings: &Settings) -> Self {
        let values = Field::ALL.map(|field| (field, field.of(settings).to_owned()));
        Self { values: values.into(), ..Self::default() }
    }

    /// Takes the posted form out of the page, whose links must not repeat it.
    /// A field that was not sent stays as it is.
    pub fn take_from(page: &mut Page) -> Self {
        let posted = std::mem::take(&mut page.parameters);
        let sent = |name: &str| Some(posted.iter().find(|(known, _)| known == name)?.1.clone());
        let mut form = Self::of(&page.site.settings);
        for field in Field::ALL {
            let typed = match sent(field.name()) {
                Some(choice) if field == Field::License && choice == "other" => {
                    sent("other_license")
                }
                typed => typed,
            };
            if let Some(typed) = typed {
                form.faults
                    .extend(field.fault(&typed, &page.site.settings).map(|fault| (field, fault)));
                form.set(field, typed);
            }
        }
        form
    }

    pub fn set(&mut self, field: Field, value: String) {
        self.values.retain(|(known, _)| *known != field);
        self.values.push((field, value));
    }

    pub fn value(&self, name: &str) -> &str {
        self.values.iter().find(|(field, _)| field.name() == name).map_or("", |(_, value)| value)
    }

    pub fn fault(&self, name: &str) -> Option<&Message> {
        self.faults.iter().find(|(field, _)| field.name() == name).map(|(_, fault)| fault)
    }

    pub fn is_first_fault(&self, name: &str) -> bool {
        self.faults.first().is_some_and(|(field, _)| field.name() == name)
    }

    pub fn has_faults(&self) -> bool {
        !self.faults.is_empty()
    }

    pub fn status(&self) -> StatusCode {
        match self.failure {
            Some(_) => StatusCode::CONFLICT,
            None if self.has_faults() => StatusCode::BAD_REQUEST,
            None => StatusCode::OK,
        }
    }

    /// Whether it was saved, and is in force.
    pub async fn save(&mut self, serving: Serving) -> Result<bool, Failure> {
        if self.has_faults() {
            return Ok(false);
        }
        let site = serving.site();
        let mut changed = self.values.clone();
        changed.retain(|(field, value)| value != field.of(&site.settings));
        let saved = site.attempt(move |workspace, _| {
            serving.change(|| configure::set_fields(&workspace.folder, &changed))
        });
        self.failure = saved.await?.err().map(|error| error.message());
        Ok(self.failure.is_none())
    }
}
