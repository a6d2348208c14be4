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

fn new_secret() -> Result<String> {
    let random = generate::<[u8; 32]>(&SystemRandom::new());
    Ok(hex(&random.map_err(|_| Error::NoRandomNumbers)?.expose()))
}

/// What a form must send back, which a page of another site cannot know.
pub fn form_token(session: &str) -> String {
    digest_of(&format!("form {session}"))
}

/// Digests are compared, so that the time taken says nothing of the token.
pub fn is_form_token(session: &str, sent: &str) -> bool {
    digest_of(&form_token(session)) == digest_of(sent)
}

/// The user's secret, which replaces any earlier one and is never shown again.
pub fn add_user(workspace: &Workspace, name: &str, role: Role) -> Result<String> {
    if name.is_empty() || name.len() > 100 || text::clean(name) != name {
        return Err(Error::BadUserName);
    }
    let secret = new_secret()?;
    workspace.catalog.write(|| workspace.catalog.add_user(name, role, &digest_of(&secret)))?;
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
    let (session, until) = (new_secret()?, Time(Time::now().0 + SESSION_SECONDS));
    Ok(workspace
        .catalog
        .open_session(&digest_of(secret), &digest_of(&session), until)?
        .then_some(session))
}

pub fn sign_out(workspace: &Workspace, session: &str) -> Result<()> {
    Ok(workspace.catalog.close_session(&digest_of(session))?)
}

pub fn session_user(workspace: &Workspace, session: &str) -> Result<Option<User>> {
    Ok(workspace.catalog.session_user(&digest_of(session))?)
}
