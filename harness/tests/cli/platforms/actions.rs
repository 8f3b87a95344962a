//! As much of a GitHub Actions runner as the generated workflow uses.

use std::collections::HashMap;
use std::fs;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value;
use yaml_rust2::{Yaml, YamlLoader};

use super::{bare, seed_cache, shell};
use crate::support::{Folder, Ran};

/// Pushes the folder `repository`. Its cache lasts from one job to the next.
pub struct Runner {
    pub folder: Folder,
    /// What every job starts with.
    pub variables: Vec<(String, String)>,
    saved_key: Option<String>,
}

#[derive(Default)]
pub struct Job {
    pub log: String,
    pub summary: String,
    /// The exit status of the step that failed, or 0.
    pub code: i32,
    pub installed: bool,
    /// What the reporter got for each of its runners, if it ran.
    pub reported: Vec<Value>,
    /// By expression: `steps.check.outputs.result`.
    pub values: HashMap<String, String>,
    variables: Vec<(String, String)>,
}

impl Runner {
    pub fn new(folder: Folder) -> Runner {
        seed_cache(&folder, "temp/reductio/cache");
        Runner { folder, variables: Vec::new(), saved_key: None }
    }

    pub fn push(&mut self) -> Job {
        let text = self.folder.read("repository/.github/workflows/reductio.yml");
        let workflow = YamlLoader::load_from_str(&text).unwrap().remove(0);
        shell(&self.folder, "rm -rf checkout summary && mkdir checkout && touch summary");
        let mut job = Job { variables: self.variables.clone(), ..Job::default() };
        job.values.insert("runner.temp".into(), self.folder.path("temp").display().to_string());
        for step in workflow["jobs"]["check"]["steps"].as_vec().unwrap() {
            match step["uses"].as_str() {
                _ if !job.wants(step) => {}
                Some(action) => self.act(action.split_once('@').unwrap().0, step, &mut job),
                None => self.run(step, &mut job),
            }
        }
        job.summary = self.folder.read("summary");
        job
    }

    fn act(&mut self, action: &str, step: &Yaml, job: &mut Job) {
        let key = step["with"]["key"].as_str().map(|key| job.expand(key));
        match action {
            "actions/checkout" => _ = shell(&self.folder, "cp -R repository/. checkout"),
            "actions/cache/restore" if self.saved_key == key => job.set(step, "cache-hit", "true"),
            "actions/cache/restore" => job.installed = true,
            "actions/cache/save" => self.saved_key = key,
            "classroom-resources/autograding-grading-reporter" => {
                for runner in step["with"]["runners"].as_str().unwrap().split(',') {
                    let name = format!("{}_RESULTS", runner.to_uppercase());
                    let value = job.expand(step["env"][&*name].as_str().unwrap());
                    job.reported.push(decode(&value));
                }
            }
            other => panic!("the mock knows no {other}"),
        }
    }

    fn run(&self, step: &Yaml, job: &mut Job) {
        let folder = &self.folder;
        folder.write("temp/output", "").write("temp/env", "");
        let directory = job.expand(step["working-directory"].as_str().unwrap_or("checkout"));
        let mut bash = bare(folder, "bash");
        bash.args(["-eo", "pipefail", "-c", &job.expand(step["run"].as_str().unwrap())])
            .current_dir(folder.path(&directory))
            .envs(job.variables.clone())
            .env("CARGO_HOME", folder.path("cargo"))
            .env("ACTIONS_RUNTIME_TOKEN", TOKEN);
        let files = [
            ("RUNNER_TEMP", "temp"),
            ("GITHUB_OUTPUT", "temp/output"),
            ("GITHUB_ENV", "temp/env"),
            ("GITHUB_STEP_SUMMARY", "summary"),
        ];
        let ran = Ran::of(bash.envs(files.map(|(name, path)| (name, folder.path(path)))));
        job.log += &(ran.stdout + &ran.stderr);
        job.code = job.code.max(ran.code.unwrap());
        let pairs = |path| -> Vec<(String, String)> {
            let text = fs::read_to_string(folder.path(path)).unwrap();
            let pairs = text.lines().map(|line| line.split_once('=').unwrap());
            pairs.map(|(name, value)| (name.into(), value.into())).collect()
        };
        job.variables.extend(pairs("temp/env"));
        pairs("temp/output").iter().for_each(|(name, value)| job.set(step, name, value));
    }
}

/// Made up, and in the environment of every step.
pub const TOKEN: &str = "made-up-token";

impl Job {
    fn set(&mut self, step: &Yaml, output: &str, value: &str) {
        let name = format!("steps.{}.outputs.{output}", step["id"].as_str().unwrap());
        self.values.insert(name, value.to_owned());
    }

    fn value(&self, expression: &str) -> &str {
        self.values.get(expression.trim()).map_or("", String::as_str)
    }

    fn expand(&self, text: &str) -> String {
        let part = |part: &str| match part.split_once("}}") {
            Some((expression, rest)) => format!("{}{rest}", self.value(expression)),
            None => part.to_owned(),
        };
        text.split("${{").map(part).collect()
    }

    fn wants(&self, step: &Yaml) -> bool {
        let Some(condition) = step["if"].as_str() else { return self.code == 0 };
        let condition = condition.trim_matches(['$', '{', '}', ' ']);
        let even_after_failure = condition.strip_prefix("!cancelled() && ");
        let parts: Vec<_> = even_after_failure.unwrap_or(condition).split(' ').collect();
        let [left, sign @ ("==" | "!="), right] = parts[..] else { panic!("{condition}") };
        (self.code == 0 || even_after_failure.is_some())
            && (self.value(left) == right.trim_matches('\'')) == (sign == "==")
    }
}

#[track_caller]
pub fn decode(output: &str) -> Value {
    assert!(output.len() < 128 << 10);
    serde_json::from_slice(&BASE64_STANDARD.decode(output).unwrap()).unwrap()
}

/// The lines that a runner could take for commands, even if it overlooked `stop-commands`.
#[track_caller]
pub fn commands(log: &str) -> Vec<&str> {
    let is_command = |line: &&str| line.trim_start().starts_with("::") || line.contains("##[");
    let mut commands: Vec<_> = log.split(['\n', '\r']).filter(is_command).collect();
    if let Some(token) = commands.first().and_then(|line| line.strip_prefix("::stop-commands::")) {
        assert_eq!(commands[1], format!("::{token}::"), "{log}");
        commands.drain(..2);
    }
    commands
}
