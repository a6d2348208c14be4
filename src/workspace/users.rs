//! Named users, who sign in with a secret that the program makes for them.
//!
//! A secret is 256 random bits, so one round of SHA-256 keeps it as safe as a slow hash would.

use super::Workspace;
use super::error::{Error, Result};
use ring::digest::{SHA256, digest};
use ring::rand::{SystemRandom, generate};

pub use crate::catalog::{Role, User};
use crate::model::{Time, text};

pub const SESSION_SECONDS: i64 = 12 * 3600;

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn digest_of(secret: &str) -> String {
    hex(digest(&SHA256, secret.trim().as_bytes()).as_ref())
}

pub fn new_secret() -> Result<String> {
    let random = generate::<[u8; 32]>(&SystemRandom::new());
    Ok(hex(&random.map_err(|_| Error::NoRandomNumbers)?.expose()))
}

/// What a form must send back, which a page of another site cannot know.
pub fn form_token(session: &str) -> String {
    digest_of(&format!("form {session}"))
}

/// Digests are compared, so that the time taken says nothing of the secret.
pub fn is_same_secret(known: &str, sent: &str) -> bool {
    digest_of(known) == digest_of(sent)
}

pub fn is_form_token(session: &str, sent: &str) -> bool {
    is_same_secret(&form_token(session), sent)
}

/// `site` is the address at which the site is reached, without a final slash.
pub fn sign_in_link(site: &str, secret: &str) -> String {
    format!("{site}/review/sign-in?key={secret}")
}

/// The secret in a pasted link. Anything else is taken as the secret itself.
pub fn secret_in(pasted: &str) -> &str {
    let rest = pasted.rsplit_once("key=").map_or(pasted, |(_, rest)| rest);
    rest.split(['&', '#']).next().unwrap_or_default()
}

pub(super) fn is_name(name: &str) -> bool {
    !name.is_empty() && name.len() <= 100 && text::clean(name) == name
}

/// The user's secret, which replaces any earlier one and is never shown again.
/// Without a role, a known user keeps theirs and a new one is a reviewer.
pub fn add_user(workspace: &Workspace, name: &str, role: Option<Role>) -> Result<String> {
    if !is_name(name) {
        return Err(Error::BadUserName);
    }
    let (catalog, secret) = (&workspace.catalog, new_secret()?);
    catalog.write(|| {
        let role = role.or(catalog.role_of(name)?).unwrap_or(Role::Reviewer);
        catalog.add_user(name, role, &digest_of(&secret))
    })?;
    Ok(secret)
}

pub fn remove_user(workspace: &Workspace, name: &str) -> Result<()> {
    let was_known = workspace.catalog.write(|| workspace.catalog.remove_user(name))?;
    if was_known { Ok(()) } else { Err(Error::UnknownUser { name: name.to_owned() }) }
}

pub fn users(workspace: &Workspace) -> Result<Vec<User>> {
    Ok(workspace.catalog.users()?)
}

/// A new session, if the secret is someone's.
pub fn sign_in(workspace: &Workspace, secret: &str) -> Result<Option<String>> {
    let user = workspace.catalog.owner_of_secret(&digest_of(secret))?;
    user.map(|name| open_session(workspace, &name)).transpose()
}

/// A session for whoever has the data folder itself, as a manager named after their login.
/// A reviewer of that name may be someone else, so the manager is then `NAME (2)`.
pub fn sign_in_owner(workspace: &Workspace, login: &str) -> Result<String> {
    let login = if is_name(&format!("{login} (1000)")) { login } else { "manager" };
    workspace.catalog.write(|| {
        let (mut name, mut number) = (login.to_owned(), 1);
        while workspace.catalog.role_of(&name)? == Some(Role::Reviewer) {
            number += 1;
            name = format!("{login} ({number})");
        }
        if workspace.catalog.role_of(&name)?.is_none() {
            add_user(workspace, &name, Some(Role::Manager))?;
        }
        open_session(workspace, &name)
    })
}

fn open_session(workspace: &Workspace, name: &str) -> Result<String> {
    let (session, until) = (new_secret()?, Time(Time::now().0 + SESSION_SECONDS));
    workspace.catalog.open_session(name, &digest_of(&session), until)?;
    Ok(session)
}

pub fn sign_out(workspace: &Workspace, session: &str) -> Result<()> {
    Ok(workspace.catalog.close_session(&digest_of(session))?)
}

pub fn session_user(workspace: &Workspace, session: &str) -> Result<Option<User>> {
    Ok(workspace.catalog.session_user(&digest_of(session))?)
}
