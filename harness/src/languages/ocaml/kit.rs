//! The kit's sources, and what is built from them: one worker, and a library for each exercise.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};

use super::installation::Installation;
use super::names::{Api, file_stem, module_of};
use super::{glue, types};
use crate::common::files::Files;
use crate::exercise::Exercise;
use crate::languages::kits::Recipe;
use crate::languages::tool::{self, Finish};

const RUNTIME: &str = "exercises/runtimes/ocaml";

/// Each list is in the order of linking.
const LIBRARY: &str = "fatal control magnitude z treap finite_map terms identity notation binding";
const WORKER: &str = "wire start transfer prints functions place limits ending worker";

/// The files that all exercises share.
pub fn library() -> Files {
    sources("library")
}

fn sources(folder: &str) -> Files {
    let folder = format!("{RUNTIME}/{folder}");
    reductio_course::below(&folder).map(|(path, file)| (path.into(), file.text().into())).collect()
}

/// The module that the student opens.
pub fn module(exercise: &Exercise) -> String {
    module_of(&stems(exercise)[1])
}

/// Of the exercise's table, and of its kit.
fn stems(exercise: &Exercise) -> [String; 2] {
    ["table", "kit"].map(|kind| format!("{}_{kind}", file_stem(exercise).trim_end_matches('_')))
}

/// The files that are made for one exercise.
pub fn generated(exercise: &Exercise) -> Files {
    let (api, [table, kit]) = (Api::of(exercise), stems(exercise));
    Files::from([
        (format!("{kit}.ml"), types::kit(&api, &table)),
        (format!("{table}.ml"), types::table(api.names.syntax)),
    ])
}

/// What every compile for these exercises needs.
pub fn flags<'a>(mut exercises: impl Iterator<Item = &'a Exercise>) -> &'static [&'static str] {
    if exercises.any(|it| it.definition().is_some_and(|it| types::has_cycle(&it.syntax))) {
        &["-rectypes"]
    } else {
        &[]
    }
}

/// The folder that has the `worker`, and the interfaces of what is linked into it.
pub fn build_worker(ocaml: &Installation) -> Result<PathBuf> {
    let files: Files = library().into_iter().chain(sources("worker")).collect();
    let linked = LIBRARY.split(' ').chain(WORKER.split(' '));
    let linked = linked.flat_map(|stem| [format!("{stem}.mli"), format!("{stem}.ml")]);
    // Without `-g`: the standard library's debugging information would be read at each first crash.
    let link = "-linkall -I +unix -I +dynlink unix.cma dynlink.cma -o worker".split(' ');
    let link =
        link.map(Into::into).chain(linked.filter(|it| files.contains_key(it)).map(Into::into));
    let interfaces =
        LIBRARY.split(' ').chain(["prints", "functions"]).map(|stem| format!("{stem}.cmi"));
    build(ocaml, &files, &[link.collect()], interfaces.chain(["worker".into()]).collect())
}

/// The folder that has `kit.cma`, and what a student's file is compiled against and packed with.
pub fn build_for(exercise: &Exercise, ocaml: &Installation, worker: &Path) -> Result<PathBuf> {
    let (api, [table, kit]) = (Api::of(exercise), stems(exercise));
    let mut files = generated(exercise);
    files.insert("answer.mli".into(), glue::interface(&api, &module_of(&kit)));
    files.insert("glue.ml".into(), glue::glue(&api, &module_of(&kit), &module_of(&table)));
    let step = |args: &str| {
        let args = flags([exercise].into_iter()).iter().copied().chain(args.split(' '));
        ["-I".into(), worker.into()].into_iter().chain(args.map(Into::into)).collect()
    };
    let steps =
        [step(&format!("-a -o kit.cma {table}.ml {kit}.ml")), step("-c answer.mli glue.ml")];
    let products = format!("kit.cma {table}.cmi {kit}.cmi answer.cmi glue.cmi glue.cmo");
    build(ocaml, &files, &steps, products.split(' ').map(Into::into).collect())
}

/// Each step is the arguments of one run of the compiler.
fn build(
    ocaml: &Installation,
    sources: &Files,
    steps: &[Vec<OsString>],
    products: Vec<String>,
) -> Result<PathBuf> {
    let (identity, args) =
        (ocaml.identity(), steps.iter().flatten().map(|arg| arg.as_encoded_bytes()));
    let key: Vec<_> = args.chain([identity.as_bytes()]).collect();
    let products: Vec<_> = products.iter().map(String::as_str).collect();
    Recipe { sources, key: &key, products: &products, is_slow: false }.build_once(|scratch| {
        let folder = scratch.join("kit");
        for args in steps {
            let launch = ocaml.compiler(args, &folder, None);
            let (finish, stderr) = tool::run(&launch, Duration::from_secs(3600))?;
            ensure!(finish == Finish::Success, "ocamlc could not build the kit\n{stderr}");
        }
        Ok(products
            .iter()
            .try_for_each(|name| fs::rename(folder.join(name), scratch.join(name)))?)
    })
}
