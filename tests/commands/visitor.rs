//! A user of the workbench, without a browser.

use crate::support::{Library, Reply, Server, encoded};

/// A browser, as far as its session goes.
pub struct Visitor<'s> {
    pub server: &'s Server,
    pub cookie: String,
}

impl<'s> Visitor<'s> {
    pub fn by_link(server: &'s Server, link: &str) -> Self {
        let reply = follow(server, link);
        assert_eq!(reply.status, 303, "{link}");
        Self::from_reply(server, &reply)
    }

    pub fn from_reply(server: &'s Server, reply: &Reply) -> Self {
        Self { server, cookie: reply.header("set-cookie").split(';').next().unwrap().to_owned() }
    }

    pub fn added(library: &Library, server: &'s Server, name: &str, role: &str) -> Self {
        let user = library.json(&["users", "add", name, "--role", role]);
        let key = user["key"].as_str().unwrap();
        Self::by_link(server, &format!("{}/review/sign-in?key={key}", server.address))
    }

    pub fn get(&self, path: &str) -> Reply {
        self.server.send("GET", path, &[("Cookie", &self.cookie)], "")
    }

    /// Every page has it, even one that refuses a reviewer.
    pub fn token(&self) -> String {
        between(&self.get("/review/team").body, "name=\"token\" value=\"", "\"")
    }

    pub fn post_as_is(&self, path: &str, form: &str) -> Reply {
        self.server.send("POST", path, &[("Cookie", &self.cookie)], form)
    }

    pub fn post(&self, path: &str, fields: &[(&str, &str)]) -> Reply {
        let fields = fields.iter().map(|(name, value)| format!("&{name}={}", encoded(value)));
        self.post_as_is(path, &format!("token={}{}", self.token(), String::from_iter(fields)))
    }
}

pub fn follow(server: &Server, link: &str) -> Reply {
    server.get(link.strip_prefix(&server.address).unwrap(), "*/*")
}

pub fn between(text: &str, start: &str, end: &str) -> String {
    let (_, rest) = text.split_once(start).unwrap_or_else(|| panic!("no {start} in {text}"));
    rest.split(end).next().unwrap().to_owned()
}
