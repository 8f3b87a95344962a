//! Files of cases without their hidden ones.

use std::collections::BTreeMap;

use anyhow::Result;
use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use crate::common::points::Points;
use crate::course::suite::GroupFile;

#[derive(Default, Serialize, Deserialize)]
struct Group<Case> {
    order: Option<i64>,
    points: Option<Points>,
    held_back: Option<usize>,
    #[serde(default = "Vec::new")]
    case: Vec<Case>,
}

#[derive(Deserialize)]
struct Visibility {
    #[serde(default)]
    hidden: bool,
}

/// The text of each group that has a public case.
pub fn by_group(files: Vec<GroupFile>) -> Result<Vec<(String, String)>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    files.into_iter().for_each(|file| groups.entry(file.group).or_default().push(file.source));
    let mut texts = Vec::new();
    for (name, sources) in groups {
        if let [only] = &sources[..] {
            let cases = only.parse_toml::<Group<Visibility>>()?.case;
            if !cases.is_empty() && cases.iter().all(|case| !case.hidden) {
                texts.push((name, only.text.clone()));
                continue;
            }
        }
        // Written anew, since any comment might speak of a hidden case.
        let mut public = Group::default();
        for source in sources {
            let group: Group<Table> = source.parse_toml()?;
            let is_public = |case: &Table| case.get("hidden") != Some(&Value::Boolean(true));
            public.order = public.order.or(group.order);
            if group.points.is_some() {
                let hidden = group.case.iter().filter(|case| !is_public(case)).count();
                public.points = group.points;
                public.held_back = Some(hidden + group.held_back.unwrap_or(0));
            }
            public.case.extend(group.case.into_iter().filter(is_public));
        }
        if !public.case.is_empty() {
            texts.push((name, toml::to_string(&public)?));
        }
    }
    Ok(texts)
}
