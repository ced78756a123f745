//! The program, used as a user would.

mod commands;
mod docs;
mod inquiries;
mod papers;
mod results;

use serde_json::Value;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

/// The example of the claim format.
const LOGISTIC: &str = include_str!("logistic.yaml");

struct Run {
    status: i32,
    out: String,
    errors: String,
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code().unwrap(), out: text(output.stdout), errors: text(output.stderr) }
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.errors))
    }
}

/// An empty folder to work in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn with_claims(text: &str) -> Self {
        let folder = Self::new();
        folder.write("claims/paper.yaml", text);
        folder
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn write(&self, name: &str, text: &str) {
        let file = self.path().join(name);
        std::fs::create_dir_all(file.parent().unwrap()).unwrap();
        std::fs::write(file, text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    fn run(&self, arguments: &[&str]) -> Run {
        Run::of(Command::new(env!("CARGO_BIN_EXE_claimcheck")).args(arguments).current_dir(self.path()))
    }
}

fn finding(text: &str, id: &str) -> Value {
    let run = Folder::with_claims(text).run(&["check", "--format", "json", "--filter", &format!("paper::{id}")]);
    run.json()["claims"][0].take()
}

/// `text` with one passage changed, which must be there.
fn changed(text: &str, from: &str, to: &str) -> String {
    assert!(text.contains(from), "{from}");
    text.replace(from, to)
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}
