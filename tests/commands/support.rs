use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Output, Stdio};

use serde_json::Value;

/// A scratch folder in which commands run, with the default data folder inside it.
pub struct Library(tempfile::TempDir);

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap()
}

impl Library {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// The example records, matched against the example target.
    pub fn example() -> Self {
        let library = Self::new();
        library.ok(&["demo", "--no-serve", "--data", "rinvio-data"]);
        library
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        // Set it to try another build, such as the release.
        let program =
            std::env::var_os("RINVIO_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_rinvio").into());
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env_remove("RINVIO_DATA")
            .env("LC_ALL", "C")
            .stdin(Stdio::null());
        command
    }

    /// The command's output, once it has ended with this status.
    pub fn exits(&self, status: i32, arguments: &[&str]) -> Output {
        let output = self.command(arguments).output().unwrap();
        assert_eq!(
            output.status.code(),
            Some(status),
            "{arguments:?}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        output
    }

    pub fn ok(&self, arguments: &[&str]) -> String {
        text(&self.exits(0, arguments).stdout)
    }

    /// What the command said when it did nothing.
    pub fn refusal(&self, arguments: &[&str]) -> String {
        text(&self.exits(2, arguments).stderr)
    }

    pub fn json(&self, arguments: &[&str]) -> Value {
        serde_json::from_str(&self.ok(&[arguments, &["--json"]].concat())).unwrap()
    }

    /// Imports this content, and gives the counts that are not zero.
    pub fn import(&self, content: impl AsRef<[u8]>, flags: &[&str]) -> String {
        let output = self
            .write("input", content)
            .command(&[&["import", "input", "--json"], flags].concat())
            .output()
            .unwrap();
        let summary: Value = serde_json::from_slice(&output.stdout)
            .unwrap_or_else(|_| panic!("{}", text(&output.stderr)));
        let count = |name: &str| summary[name].as_u64().unwrap();
        let names = ["created", "updated", "unchanged", "deleted", "skipped", "rejected"];
        assert_eq!(names.map(count).iter().sum::<u64>(), count("read"));
        assert_eq!(output.status.code(), Some(i32::from(count("rejected") > 0)));
        let counted = names.into_iter().chain(["withdrawn"]).filter(|name| count(name) > 0);
        counted.map(|name| format!("{} {name}", count(name))).collect::<Vec<_>>().join(", ")
    }

    /// The rows of a query's answer, as CSV without the header and the base URI.
    pub fn rows(&self, query: &str) -> Vec<String> {
        let csv = self.ok(&["query", query, "--format", "csv"]);
        csv.lines().skip(1).map(|line| line.replace("http://localhost:7024/id/", "")).collect()
    }

    /// Every triple, sorted.
    pub fn graph(&self) -> Vec<String> {
        let mut triples: Vec<_> =
            self.ok(&["export", "--format", "ntriples"]).lines().map(String::from).collect();
        triples.sort();
        triples
    }

    /// The named columns of each row that a command prints as CSV.
    pub fn table(&self, arguments: &[&str], columns: &[&str]) -> Vec<String> {
        csv_columns(self.ok(arguments).as_bytes(), columns)
    }

    pub fn serve(&self) -> Server {
        self.serve_with(&[], "serve.log")
    }

    pub fn serve_with(&self, flags: &[&str], log: &str) -> Server {
        let serve = self.command(&[&["serve", "--bind", "127.0.0.1:0", "--json"], flags].concat());
        self.start(serve, log).0
    }

    /// Starts a command that serves, and gives the line of JSON with which it begins.
    pub fn start(&self, mut command: Command, log: &str) -> (Server, Value) {
        let mut process = command
            .stderr(fs::File::create(self.path(log)).unwrap())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let announced: Value = serde_json::from_str(&line).unwrap();
        let address = announced["listening"].as_str().unwrap().to_owned();
        let config = ureq::Agent::config_builder()
            .http_status_as_error(false)
            .max_redirects(0)
            // The server closes a connection whose body it refused unread, and ureq does not retry.
            .max_idle_connections(0)
            .max_idle_connections_per_host(0)
            .proxy(None)
            .accept("");
        (Server { process, address, agent: config.build().into() }, announced)
    }
}

pub fn csv_columns(csv: &[u8], columns: &[&str]) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(csv);
    let header = reader.headers().unwrap().clone();
    let places: Vec<usize> = columns
        .iter()
        .map(|name| header.iter().position(|column| column == *name).unwrap())
        .collect();
    reader
        .records()
        .map(Result::unwrap)
        .map(|row| places.iter().map(|&at| &row[at]).collect::<Vec<_>>().join(" "))
        .collect()
}

pub struct Server {
    process: Child,
    pub address: String,
    agent: ureq::Agent,
}

pub struct Reply {
    pub status: u16,
    headers: ureq::http::HeaderMap,
    pub body: String,
    pub bytes: Vec<u8>,
}

impl Reply {
    pub fn header(&self, name: &str) -> String {
        self.headers
            .get_all(name)
            .iter()
            .map(|value| value.to_str().unwrap())
            .collect::<Vec<_>>()
            .join(", ")
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.body)
            .unwrap_or_else(|_| panic!("{}: {}", self.status, self.body))
    }
}

impl Server {
    pub fn send(&self, method: &str, path: &str, headers: &[(&str, &str)], body: &str) -> Reply {
        self.send_bytes(method, path, headers, body.as_bytes())
    }

    pub fn send_bytes(
        &self,
        method: &str,
        path: &str,
        headers: &[(&str, &str)],
        body: &[u8],
    ) -> Reply {
        let request =
            ureq::http::Request::builder().method(method).uri(format!("{}{path}", self.address));
        let request =
            headers.iter().fold(request, |request, (name, value)| request.header(*name, *value));
        let response = if body.is_empty() {
            self.agent.run(request.body(()).unwrap())
        } else {
            self.agent.run(request.body(body).unwrap())
        };
        let (parts, mut body) = response.unwrap().into_parts();
        let bytes = body.read_to_vec().unwrap();
        let body = String::from_utf8_lossy(&bytes).into_owned();
        Reply { status: parts.status.as_u16(), headers: parts.headers, body, bytes }
    }

    pub fn get(&self, path: &str, accept: &str) -> Reply {
        self.send("GET", path, &[("Accept", accept)], "")
    }

    pub fn bytes(&self, path: &str) -> Vec<u8> {
        self.agent
            .get(format!("{}{path}", self.address))
            .call()
            .unwrap()
            .body_mut()
            .read_to_vec()
            .unwrap()
    }

    /// Sends a request, and leaves it open for as long as the connection is kept.
    pub fn begin(&self, path: &str) -> TcpStream {
        let mut connection = TcpStream::connect(&self.address["http://".len()..]).unwrap();
        write!(connection, "GET {path} HTTP/1.1\r\nHost: localhost\r\n\r\n").unwrap();
        connection
    }

    /// As a service manager would.
    pub fn stop(mut self) -> ExitStatus {
        Command::new("sh").args(["-c", &format!("kill {}", self.process.id())]).status().unwrap();
        self.process.wait().unwrap()
    }

    /// The status of a path, and where it redirects to.
    pub fn outcome(&self, path: &str) -> String {
        let reply = self.get(path, "*/*");
        format!("{} {}", reply.status, reply.header("location")).trim().to_owned()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

pub fn encoded(text: &str) -> String {
    form_urlencoded::byte_serialize(text.as_bytes()).collect()
}

/// A record as its status and type (leader/05-06), then fields such as `001 a` and `100 1_$aName`.
pub type Lines<'a> = &'a [&'a str];

fn fields<'a>(record: Lines<'a>) -> impl Iterator<Item = (&'a str, String)> {
    record[1..].iter().map(|line| match line[4..].split_once('$') {
        Some((indicators, rest)) => {
            (&line[..3], format!("{}${rest}", indicators.replace('_', " ")))
        }
        None => (&line[..3], line[4..].to_owned()),
    })
}

/// Written apart from the program's own writer, so that the two check each other.
pub fn iso2709(records: &[Lines<'_>]) -> Vec<u8> {
    let one = |record: &Lines<'_>| {
        let (mut directory, mut data) = (String::new(), String::new());
        for (tag, content) in fields(record) {
            directory += &format!("{tag}{:04}{:05}", content.len() + 1, data.len());
            data += &(content.replace('$', "\x1f") + "\x1e");
        }
        let base = 25 + directory.len();
        format!(
            "{:05}{}  a22{base:05}n  4500{directory}\x1e{data}\x1d",
            base + data.len() + 1,
            record[0]
        )
    };
    records.iter().map(one).collect::<String>().into_bytes()
}

/// A file of the reference data, which is kept beside the repository and not in it.
pub fn shared(path: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(path);
    assert!(path.exists(), "{} is missing", path.display());
    path.display().to_string()
}

/// Runs a script of `tests/browser`, and gives what it printed.
pub fn in_chromium(script: &str, arguments: &[&str]) -> String {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/browser").join(script);
    let output = Command::new("python3").arg(script).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", text(&output.stderr));
    text(&output.stdout).trim().to_owned()
}
