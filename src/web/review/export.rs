//! The changed records, at once and for any reviewer.

use axum::http::header;
use axum::response::IntoResponse;

use super::access::Reviewer;
use crate::publish::{self, export};
use crate::web::failure::{Failure, Reply};
use crate::web::page::Page;

/// The enriched records, private fields and all, which is why it needs a reviewer.
pub async fn download(page: Page, _: Reviewer) -> Reply {
    let format: export::Format = page
        .get("format")
        .parse()
        .map_err(|error: crate::model::Error| Failure::bad_request(page.say(&error)))?;
    let source = page.parameters.iter().find(|(name, _)| name == "source");
    let source = source.map(|(_, value)| value.clone());
    let written = page.site.attempt(move |workspace, _| {
        let mut bytes = Vec::new();
        let options = export::Options { changed: true, source, ..export::Options::all(format) };
        export::export(workspace, &options, &mut bytes, &()).map(|summary| (summary.failed, bytes))
    });
    let bytes = match written.await? {
        Ok((0, bytes)) => bytes,
        Ok(_) => return Err(Failure::bad_request(page.t("desk-records-do-not-fit"))),
        Err(cause @ (publish::Error::NoCards | publish::Error::Format(_))) => {
            return Err(Failure::bad_request(page.say(&cause)));
        }
        Err(other) => return Err(Failure::internal(other)),
    };
    let extension = match format {
        export::Format::Iso2709 => "mrc",
        export::Format::MarcXml | export::Format::Iccd => "xml",
        other => other.as_str(),
    };
    let name = format!("attachment; filename=\"enriched.{extension}\"");
    Ok(([(header::CONTENT_DISPOSITION, name)], bytes).into_response())
}
