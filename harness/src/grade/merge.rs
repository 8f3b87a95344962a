//! Joins shards into what one run on the whole class would have written.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use reductio_class::list;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::folder::{OutputFolder, RESULTS, read_judgement};
use super::results::{Grade, Results, SCHEMA, Safety, Setup};
use super::shard::{Shard, Share};
use super::{feedback, gradebook, publish};

/// The output of one `grade --shard`.
struct ShardOutput<'a> {
    path: &'a Path,
    setup: Setup,
    share: Share,
    students: Vec<Grade>,
}

pub fn merge(shards: &[PathBuf], out: &Path, gradebook: &gradebook::Options) -> Result<()> {
    let mut outputs =
        shards.iter().map(|path| ShardOutput::read(path, out)).collect::<Result<Vec<_>>>()?;
    let setup = common_setup(&outputs)?;
    let class = outputs
        .iter_mut()
        .flat_map(|output| &mut output.students)
        .map(|it| it.naming(setup.layout));
    let gradebook = gradebook.read(&setup.exercises, class.collect(), out)?;
    let folder = OutputFolder::claim(out)?;
    let grades = || outputs.iter().flat_map(|output| &output.students);
    for output in &outputs {
        for key in output.students.iter().flat_map(Grade::judgements) {
            folder.keep_judgement(key, &read_judgement(output.path, key)?)?;
        }
    }
    folder.remove_feedback_except(grades().map(|grade| &*grade.file_stem))?;
    grades().try_for_each(|grade| feedback::write(&folder, grade))?;
    let students = outputs.into_iter().flat_map(|output| output.students).collect();
    publish::publish(&folder, Results { setup, shard: None, students }, gradebook.as_ref())
}

impl<'a> ShardOutput<'a> {
    fn read(path: &'a Path, out: &Path) -> Result<ShardOutput<'a>> {
        #[derive(Deserialize)]
        struct Versioned {
            schema: u32,
        }
        let (shown, file) = (path.display(), path.join(RESULTS));
        ensure!(file.is_file(), "{shown} has no {RESULTS}, so it is not a finished shard");
        ensure!(
            path.canonicalize().ok() != out.canonicalize().ok(),
            "{shown} is a shard; give --out another folder"
        );
        let Versioned { schema } = read_json(&file)?;
        ensure!(schema == SCHEMA, "{shown} was written by a newer reductio; merge with that one");
        let Results { setup, shard, students } = read_json(&file)?;
        let share = shard.with_context(|| format!("{shown} was not graded with --shard"))?;
        // These become paths.
        let names = || students.iter().flat_map(|it| it.judgements().chain([&*it.file_stem]));
        let is_damaged = names().any(|name| name.contains(['/', '\\', ':']));
        ensure!(!is_damaged, "{} is damaged", file.display());
        Ok(ShardOutput { path, setup, share, students })
    }

    /// The first way in which two shards are not of one run.
    fn difference(&self, other: &ShardOutput) -> Option<&'static str> {
        let (ours, theirs) = (&self.setup, &other.setup);
        let names = |setup: &Setup| setup.exercises.iter().map(|it| it.name.clone()).collect_vec();
        let differences = [
            (self.share.shard.count != other.share.shard.count, "numbers of shards"),
            (ours.tool.sha256 != theirs.tool.sha256, "builds of reductio"),
            (ours.tool != theirs.tool, "versions of the compiler"),
            (names(ours) != names(theirs), "exercises"),
            (ours.settings_sha256 != theirs.settings_sha256, "settings"),
            (ours.exercises != theirs.exercises, "cases or weights"),
            (self.share.class_sha256 != other.share.class_sha256, "submissions"),
        ];
        differences.into_iter().find(|(differs, _)| *differs).map(|(_, what)| what)
    }
}

/// Fails unless the outputs are all the shards of one run, once each.
fn common_setup(outputs: &[ShardOutput]) -> Result<Setup> {
    let first = outputs.first().context("there is no shard to merge")?;
    let mut seen = BTreeSet::new();
    for output in outputs {
        let (shown, shard) = (output.path.display(), output.share.shard);
        if let Some(what) = first.difference(output) {
            bail!("{} and {shown} were graded with different {what}", first.path.display());
        }
        ensure!(
            seen.insert(shard.index),
            "shard {shard} is given twice, the second time as {shown}"
        );
    }
    let all = |names: fn(&Safety) -> &Vec<String>| {
        outputs.iter().flat_map(|it| names(&it.setup.safety)).unique().cloned().collect()
    };
    let safety = Safety {
        missing_protections: all(|it| &it.missing_protections),
        exposed: all(|it| &it.exposed),
    };
    let Share { shard: Shard { count, .. }, class_size, .. } = first.share;
    let missing = (1..=count).filter(|index| !seen.contains(index)).take(10_000);
    let missing: Vec<_> = missing.map(|index| Shard { index, count }.to_string()).collect();
    ensure!(missing.is_empty(), "missing shards: {}", list(&missing, 20));
    let students = outputs.iter().flat_map(|it| &it.students).map(|it| &it.student);
    ensure!(
        students.clone().count() == class_size && students.clone().all_unique(),
        "the shards do not hold each of the {class_size} students once; grade them again"
    );
    Ok(Setup { safety, ..first.setup.clone() })
}

fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let read = || anyhow::Ok(serde_json::from_reader(BufReader::new(File::open(path)?))?);
    read().with_context(|| format!("cannot read {}", path.display()))
}
