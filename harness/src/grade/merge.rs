//! Joins shards into what one run on the whole class would have written.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use reductio_class::list;

use super::adjust::Adjuster;
use super::earlier::{Earlier, named};
use super::exceptions::{Exceptions, ExceptionsFile};
use super::folder::{OutputFolder, RESULTS, read_judgement};
use super::results::{Grade, Results, Safety, Setup};
use super::shard::{Shard, Share};
use super::{feedback, gradebook, publish};
use crate::common::console::print;
use crate::common::prose::printable;

/// The output of one `grade --shard`.
struct ShardOutput<'a> {
    path: &'a Path,
    setup: Setup,
    share: Share,
    students: Vec<Grade>,
}

pub fn merge(
    shards: &[PathBuf],
    out: &Path,
    gradebook: &gradebook::Options,
    exceptions: Option<&Path>,
) -> Result<()> {
    let mut outputs =
        shards.iter().map(|path| ShardOutput::read(path, out)).collect::<Result<Vec<_>>>()?;
    let setup = common_setup(&outputs)?;
    let exceptions = common_exceptions(exceptions, shards, out, &setup)?;
    let mut earlier = Earlier::read(out);
    let gradebook = gradebook.read(&setup.exercises, out)?;
    let class = outputs.iter_mut().flat_map(|output| &mut output.students).map(Grade::naming);
    let (adjuster, gradebook) = Adjuster::new(
        setup.late.as_ref(),
        setup.max_score(),
        &exceptions,
        class.collect(),
        gradebook,
        &earlier,
    )?;

    let folder = OutputFolder::claim(out)?;
    exceptions.file.iter().try_for_each(|file| file.remember(&folder))?;
    print(&printable(&exceptions.describe(&adjuster.decisions)))?;
    for output in &outputs {
        for key in output.students.iter().flat_map(Grade::judgements) {
            folder.keep_judgement(key, &read_judgement(output.path, key)?)?;
        }
    }
    let students = outputs.into_iter().flat_map(|output| output.students);
    let mut students = students.map(|grade| adjuster.adjust(grade)).collect_vec();
    let absent = adjuster.absent(setup.max_score());
    let stems = students.iter().chain(&absent).map(|grade| &*grade.file_stem);
    earlier.drop_all_but(&folder, &named(&students), stems)?;
    students.extend(absent);
    students.iter().try_for_each(|grade| feedback::write(&folder, grade))?;
    let results = Results { setup, shard: None, students };
    publish::publish(&folder, results, gradebook.as_ref(), &earlier)
}

/// Fails unless every shard judged the files that they call for.
fn common_exceptions(
    flag: Option<&Path>,
    shards: &[PathBuf],
    out: &Path,
    setup: &Setup,
) -> Result<Exceptions> {
    let folders = shards.iter().map(PathBuf::as_path).chain([out]).collect_vec();
    let exceptions = Exceptions::read(ExceptionsFile::find(flag, &folders)?, setup.late.as_ref())?;
    for shard in shards {
        let theirs = Exceptions::read(ExceptionsFile::copy_in(shard)?, setup.late.as_ref())?;
        ensure!(
            exceptions.has_the_files_of(&theirs),
            "{} was graded with other `file` or `choose` exceptions; grade the shards again with these",
            shard.display()
        );
    }
    Ok(exceptions)
}

impl<'a> ShardOutput<'a> {
    fn read(path: &'a Path, out: &Path) -> Result<ShardOutput<'a>> {
        let (shown, file) = (path.display(), path.join(RESULTS));
        ensure!(file.is_file(), "{shown} has no {RESULTS}, so it is not a finished shard");
        ensure!(
            path.canonicalize().ok() != out.canonicalize().ok(),
            "{shown} is a shard; give --out another folder"
        );
        let Results { setup, shard, students } = Results::read(&file)?;
        let share = shard.with_context(|| format!("{shown} was not graded with --shard"))?;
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
            (ours.late != theirs.late, "late policies"),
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
    let mut setup = Setup { safety, ..first.setup.clone() };
    setup.downloads.resize(setup.downloads.len().max(1), setup.layout);
    Ok(setup)
}
