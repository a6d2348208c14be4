//! A form with a file, which is written to disk as it arrives.

use axum::extract::Request;
use axum::http::{StatusCode, header};
use multer::{Constraints, Field, Multipart, SizeLimit};
use tokio::io::{AsyncWriteExt, BufWriter};

use super::starting::{Refusal, receive};
use crate::messages::message;
use crate::tasks::{NewUpload, Upload};
use crate::web::failure::Failure;
use crate::web::page::Page;
use crate::web::review::access::Manager;
use crate::workspace;

const FILE: &str = "file";
const MOST_FIELDS: usize = 20;
const LONGEST_FIELD: u64 = 1000;
/// A browser shows the answer only once it has sent everything, so this much beyond the limit is
/// still read, and thrown away.
const PATIENCE: u64 = 1 << 30;

pub struct Arrived {
    pub upload: Upload,
    pub place: NewUpload,
}

pub type Received<T> = Result<Result<T, Refusal>, Failure>;

impl Page {
    pub fn upload_limit(&self) -> u64 {
        u64::from(self.site.settings.tasks.upload_mb) * 1_000_000
    }
}

/// For a form that is of no use without its file.
pub async fn required(page: &mut Page, manager: &Manager, request: Request) -> Received<Arrived> {
    let received = optional(page, manager, request).await?;
    Ok(received.and_then(|file| file.ok_or_else(|| message!("upload-none").into())))
}

/// The other fields become the page's parameters. The token must come before the file, so that
/// nothing is written for a form that is not ours.
pub async fn optional(
    page: &mut Page,
    manager: &Manager,
    request: Request,
) -> Received<Option<Arrived>> {
    let (parts, body) = request.into_parts();
    let header =
        |name| parts.headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default();
    let boundary = multer::parse_boundary(header(header::CONTENT_TYPE));
    let length = header(header::CONTENT_LENGTH).parse().unwrap_or(0);
    let Ok(boundary) = boundary else {
        let body = axum::body::to_bytes(body, 1 << 16).await.unwrap_or_default();
        return receive(page, manager, &body).map(|()| Ok(None));
    };
    let most = page.upload_limit() + PATIENCE;
    let sizes = SizeLimit::new().whole_stream(most).per_field(LONGEST_FIELD).for_field(FILE, most);
    let stream = body.into_data_stream();
    let mut form =
        Multipart::with_constraints(stream, boundary, Constraints::new().size_limit(sizes));
    let mut fields = Vec::new();
    let file = read_fields(&mut form, &mut fields).await;
    receive(page, manager, encoded(&fields).as_bytes())?;
    let rest = async {
        let Some(mut file) = file? else { return Ok(None) };
        let saved = save(page, &mut file, length).await;
        while let Ok(Some(_)) = file.chunk().await {}
        drop(file);
        let arrived = saved?;
        match read_fields(&mut form, &mut fields).await? {
            Some(_) => Err(message!("upload-several").into()),
            None => Ok(arrived),
        }
    };
    let arrived = rest.await;
    receive(page, manager, encoded(&fields).as_bytes())?;
    Ok(arrived)
}

fn encoded(fields: &[(String, String)]) -> String {
    form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish()
}

fn cut_off(_: multer::Error) -> Refusal {
    message!("upload-cut-off").into()
}

/// Up to the next file, which it returns.
async fn read_fields(
    form: &mut Multipart<'static>,
    fields: &mut Vec<(String, String)>,
) -> Result<Option<Field<'static>>, Refusal> {
    while fields.len() < MOST_FIELDS
        && let Some(field) = form.next_field().await.map_err(cut_off)?
    {
        let name = field.name().unwrap_or_default().to_owned();
        if name == FILE {
            return Ok(Some(field));
        }
        fields.push((name, field.text().await.map_err(cut_off)?));
    }
    Ok(None)
}

/// None if no file was chosen.
async fn save(
    page: &Page,
    file: &mut Field<'static>,
    length: u64,
) -> Result<Option<Arrived>, Refusal> {
    let Some(name) = file.file_name().filter(|name| !name.is_empty()) else { return Ok(None) };
    let limit = page.upload_limit();
    let too_large = || Refusal {
        status: StatusCode::PAYLOAD_TOO_LARGE,
        reason: message!("upload-too-large", limit = page.file_size(limit)),
    };
    // The length counts the rest of the form too.
    if length > limit + 2 * LONGEST_FIELD * MOST_FIELDS as u64 {
        return Err(too_large());
    }
    let place = NewUpload::begin(&page.site.folder, name, length)?;
    let failed = |error| Refusal {
        status: StatusCode::INSUFFICIENT_STORAGE,
        ..workspace::Error::in_file::<std::io::Error>(place.name().as_ref())(error).into()
    };
    let created = tokio::fs::File::create(place.path()).await.map_err(failed)?;
    let (mut out, mut bytes) = (BufWriter::with_capacity(1 << 20, created), 0);
    while let Some(chunk) = file.chunk().await.map_err(cut_off)? {
        bytes += chunk.len() as u64;
        if bytes > limit {
            return Err(too_large());
        }
        out.write_all(&chunk).await.map_err(failed)?;
    }
    out.flush().await.map_err(failed)?;
    out.get_ref().sync_all().await.map_err(failed)?;
    Ok(Some(Arrived { upload: place.as_upload(bytes), place }))
}
