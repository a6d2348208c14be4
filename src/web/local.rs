//! A server for the person at this computer, whom `rinvio open` signs in as a manager.

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::error::{Error, Result};
use crate::workspace::users::{is_same_secret, new_secret};

/// Tried in turn, so that the address is the same from day to day.
const USUAL_PORTS: Range<u16> = 7024..7034;
const TIME_FOR_THE_BROWSER: Duration = Duration::from_secs(120);

/// No name is looked up: only `localhost` is known to be this computer.
fn loopback(address: &str) -> Option<SocketAddr> {
    let address = match address.strip_prefix("localhost:") {
        Some(port) => SocketAddr::from((Ipv4Addr::LOCALHOST, port.parse().ok()?)),
        None => address.parse().ok()?,
    };
    address.ip().is_loopback().then_some(address)
}

/// On that loopback address, or else on a free port.
pub fn listen_locally(address: Option<&str>) -> Result<TcpListener> {
    let listen = |address: SocketAddr| {
        let refused =
            |cause: io::Error| Error::CannotListen { address: address.to_string(), cause };
        TcpListener::bind(address).map_err(refused)
    };
    if let Some(address) = address {
        let elsewhere = || Error::NotLoopback { address: address.to_owned() };
        return listen(loopback(address).ok_or_else(elsewhere)?);
    }
    let on_port = |port| listen((Ipv4Addr::LOCALHOST, port).into());
    USUAL_PORTS.into_iter().find_map(|port| on_port(port).ok()).map_or_else(|| on_port(0), Ok)
}

/// Its keys are never stored, so they die with the process.
pub struct LocalAccess {
    pub address: SocketAddr,
    /// The person's name on this computer.
    pub login: String,
    /// For the link that is printed.
    pub key: String,
    browser_key: Mutex<Option<(String, Instant)>>,
}

impl LocalAccess {
    pub fn new(address: SocketAddr, login: String) -> Result<Self> {
        Ok(Self { address, login, key: new_secret()?, browser_key: Mutex::default() })
    }

    /// Other users of the computer can read a browser's command line, so this key works once, and soon.
    pub fn key_for_browser(&self) -> Result<String> {
        let key = new_secret()?;
        let until = Instant::now() + TIME_FOR_THE_BROWSER;
        *self.browser_key.lock().unwrap_or_else(PoisonError::into_inner) =
            Some((key.clone(), until));
        Ok(key)
    }

    pub fn admits(&self, sent: &str, now: Instant) -> bool {
        let mut browser_key = self.browser_key.lock().unwrap_or_else(PoisonError::into_inner);
        let spent = browser_key.take_if(|(key, _)| is_same_secret(key, sent));
        spent.is_some_and(|(_, until)| now < until) || is_same_secret(&self.key, sent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_address_of_this_computer_is_taken() {
        for address in ["127.0.0.1:0", "127.0.0.2:80", "[::1]:7024", "localhost:7024"] {
            assert!(loopback(address).is_some(), "{address}");
        }
        for address in ["0.0.0.0:7024", "[::]:7024", "192.0.2.1:80", "a.invalid:80", "7024", ""] {
            assert!(loopback(address).is_none(), "{address}");
        }
    }

    #[test]
    fn the_key_of_the_browser_works_once_and_soon() {
        let access = LocalAccess::new(loopback("localhost:1").unwrap(), "anna".into()).unwrap();
        let now = Instant::now();
        let key = access.key_for_browser().unwrap();
        assert!(!access.admits("", now));
        assert!(access.admits(&key, now));
        assert!(!access.admits(&key, now));

        let key = access.key_for_browser().unwrap();
        let later = Instant::now() + TIME_FOR_THE_BROWSER;
        assert!(!access.admits(&key, later));
        assert!(access.admits(&access.key, later));
    }
}
