//! The real client, headless, driven through its HTTP commands.

use std::net::TcpListener;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{Library, csv_columns, shared, text};

struct OpenRefine {
    wrapper: Child,
    commands: String,
}

impl OpenRefine {
    fn start(library: &Library) -> Self {
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let wrapper = Command::new("openrefine")
            .args(["-i", "127.0.0.1", "-p", &port.to_string(), "-m", "768M", "-d"])
            .arg(library.path("openrefine"))
            .args(["-x", "refine.headless=true"])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .expect("openrefine is installed");
        let started = Self { wrapper, commands: format!("http://127.0.0.1:{port}/command/core") };
        started.wait_for("get-version", "full_version");
        started
    }

    fn call(&self, command: &str, arguments: &[&str]) -> String {
        let mut curl = Command::new("curl");
        curl.args(["-s", "--noproxy", "*", "-m", "60", &format!("{}/{command}", self.commands)]);
        text(&curl.args(arguments).output().unwrap().stdout)
    }

    fn wait_for(&self, command: &str, words: &str) {
        let has_come = |_| {
            std::thread::sleep(Duration::from_millis(500));
            self.call(command, &[]).contains(words)
        };
        assert!((0..240).any(has_come), "{command} never said {words}");
    }
}

impl Drop for OpenRefine {
    fn drop(&mut self) {
        // Java is the wrapper's child.
        let _ = Command::new("pkill").args(["-P", &self.wrapper.id().to_string()]).status();
        let _ = self.wrapper.kill();
        let _ = self.wrapper.wait();
    }
}

#[test]
#[ignore = "needs OpenRefine, curl and the reference data"]
fn openrefine_reconciles_and_extends_a_column() {
    let library = Library::new();
    library.ok(&["import", &shared("data/records/unimarc/sbn-names.mrc")]);
    library.write(
        "in.csv",
        "name\nClaudio Abbado\n\"ABBADO, CLAUDIO (1933-2014)\"\n\"Abbati, Pietro\"\n",
    );
    let server = library.serve();
    let (refine, service) = (OpenRefine::start(&library), format!("{}/reconcile", server.address));
    let manifest = server.get("/reconcile", "*/*").json();

    let token: Value = serde_json::from_str(&refine.call("get-csrf-token", &[])).unwrap();
    let token = format!("csrf_token={}", token["token"].as_str().unwrap());
    #[rustfmt::skip]
    let created = refine.call(&format!("create-project-from-upload?{token}"), &[
        "-o", "/dev/null", "-w", "%{redirect_url}", "-F", "project-name=names",
        "-F", &format!("project-file=@{}", library.path("in.csv").display()),
        "-F", "format=text/line-based/*sv",
        "-F", r#"options={"separator":",","encoding":"UTF-8","headerLines":1}"#,
    ]);
    let project = format!("project={}&{token}", created.rsplit('=').next().unwrap());
    let guess = format!("guess-types-of-column?{project}&columnName=name&service={service}");
    assert!(refine.call(&guess, &["-X", "POST"]).contains("\"Person\""));

    let all = json!({ "facets": [], "mode": "row-based" });
    let (ids, schema) = (&manifest["identifierSpace"], &manifest["schemaSpace"]);
    let operations = json!([
        { "op": "core/recon", "engineConfig": all, "columnName": "name",
          "config": { "mode": "standard-service", "service": service, "identifierSpace": ids,
                      "schemaSpace": schema, "type": manifest["defaultTypes"][0],
                      "autoMatch": true, "limit": 0, "columnDetails": [] } },
        { "op": "core/column-addition", "engineConfig": all, "baseColumnName": "name",
          "newColumnName": "outcome", "columnInsertIndex": 1, "onError": "set-to-blank",
          "expression": "grel:if(cell.recon.matched, cell.recon.match.id, cell.recon.candidates[0].name + '|' + cell.recon.candidates[1].name)" },
        { "op": "core/extend-reconciled-data", "engineConfig": all, "baseColumnName": "name",
          "endpoint": service, "identifierSpace": ids, "schemaSpace": schema, "columnInsertIndex": 2,
          "extension": { "properties": [{ "id": "isni", "name": "ISNI" }, { "id": "born", "name": "Born" }] } },
    ]);
    let operations = format!("operations={operations}");
    refine.call(&format!("apply-operations?{project}"), &["--data-urlencode", &operations]);
    refine.wait_for(&format!("get-processes?{project}"), "\"processes\":[]");
    let engine = format!("engine={all}");
    let exported = refine.call(
        &format!("export-rows/out.csv?{project}"),
        &["-d", "format=csv", "--data-urlencode", &engine],
    );
    assert_eq!(
        csv_columns(exported.as_bytes(), &["outcome", "ISNI", "Year of birth or beginning"]),
        [
            "CFIV059870 0000000120959719 1933",
            "CFIV059870 0000000120959719 1933",
            "Abbati, Pietro <scenografo>|Abbati, Pietro <sec. 18. ; compositore>  "
        ]
    );
}
