use std::collections::BTreeMap;

use kit::kfae::{Env, Name};
use proptest::prelude::*;

use crate::support::{number, seeded};

type Binding = (u8, i64);

fn name(index: u8) -> Name {
    Name::from(format!("x{index}").as_str())
}

fn env(bindings: impl IntoIterator<Item = Binding>) -> Env {
    bindings.into_iter().fold(Env::empty(), |env, (x, n)| env.extend(name(x), number(n)))
}

fn bindings(names: u8, most: usize) -> impl Strategy<Value = Vec<Binding>> {
    prop::collection::vec((0..names, 0..2i64), 0..most)
}

fn map(bindings: &[Binding]) -> BTreeMap<u8, i64> {
    bindings.iter().copied().collect()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn an_environment_is_a_map(history in bindings(60, 100)) {
        let (env, map) = (env(history.clone()), map(&history));
        prop_assert_eq!((env.len(), env.iter().count()), (map.len(), map.len()));
        prop_assert_eq!(env.is_empty(), map.is_empty());
        for x in 0..60 {
            prop_assert_eq!(env.lookup(&name(x)), map.get(&x).copied().map(number));
        }
        prop_assert!(env.iter().all(|(x, v)| env.lookup(x).as_ref() == Some(v)));
    }

    #[test]
    fn order_and_hidden_bindings_leave_no_trace(history in bindings(60, 100)) {
        prop_assert_eq!(env(map(&history).into_iter().rev()), env(history));
    }

    #[test]
    fn environments_are_equal_just_when_their_maps_are(a in bindings(3, 6), b in bindings(3, 6)) {
        prop_assert_eq!(env(a.clone()) == env(b.clone()), map(&a) == map(&b));
    }

    #[test]
    fn extending_a_copy_leaves_the_original(history in bindings(20, 40), x in 0..20u8) {
        let original = env(history.clone());
        prop_assert_ne!(&original.clone().extend(name(x), number(7)), &original);
        prop_assert_eq!(original.lookup(&name(x)), map(&history).get(&x).copied().map(number));
    }
}
