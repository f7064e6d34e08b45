//! Options and results through serde.

use std::fmt::Debug;

use codeseg::{Cover, Hierarchy, Options, Partition};
use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::generate::{cases, cliques, graphs};

const OPTIONS: &str = include_str!("../fixtures/v1/options.json");
const PARTITION: &str = include_str!("../fixtures/v1/partition.json");
const COVER: &str = include_str!("../fixtures/v1/cover.json");
const HIERARCHY: &str = include_str!("../fixtures/v1/hierarchy.json");
const OPTIONS_2: &str = include_str!("../fixtures/v2/options.json");
const PARTITION_2: &str = include_str!("../fixtures/v2/partition.json");
const COVER_2: &str = include_str!("../fixtures/v2/cover.json");
const HIERARCHY_2: &str = include_str!("../fixtures/v2/hierarchy.json");
const PARTITION_3: &str = include_str!("../fixtures/v3/partition.json");
const COVER_3: &str = include_str!("../fixtures/v3/cover.json");
const HIERARCHY_3: &str = include_str!("../fixtures/v3/hierarchy.json");
const HIERARCHY_4: &str = include_str!("../fixtures/v4/hierarchy.json");
const MODULARITY_4: &str = include_str!("../fixtures/v4/modularity.json");
const OPTIONS_4: &str = include_str!("../fixtures/v4/options.json");

pub fn reload<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    let text = serde_json::to_string(value).unwrap();
    let loaded: T = serde_json::from_str(&text).unwrap();
    assert_eq!(&loaded, value);
    assert_eq!(serde_json::to_string(&loaded).unwrap(), text);

    let loaded: T = toml::from_str(&toml::to_string(value).unwrap()).unwrap();
    assert_eq!(serde_json::to_string(&loaded).unwrap(), text);

    // A format without field names must not read on into what follows.
    let bytes = postcard::to_allocvec(&(value, 1_u8)).unwrap();
    let (loaded, next): (T, u8) = postcard::from_bytes(&bytes).unwrap();
    assert_eq!((serde_json::to_string(&loaded).unwrap(), next), (text, 1));
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn results_come_back_whole(graph in graphs()) {
        let (network, options) = (graph.network(), Options::new().gamma(0.2));
        reload(&options);
        reload(&network.partition(&Options::paper()).unwrap());
        reload(&network.cover(&options).unwrap());
        reload(&network.hierarchy(&options).unwrap());

        let auto = Options::auto().max_leaf_size(4);
        reload(&auto);
        reload(&network.partition(&auto).unwrap());
        reload(&network.cover(&auto).unwrap());
        reload(&network.hierarchy(&auto).unwrap());

        reload(&network.partition(&Options::new().min_size(4).max_size(4)).unwrap());
        reload(&Options::modularity(0.7));
        reload(&network.hierarchy(&Options::modularity(0.7).max_leaf_size(3)).unwrap());
    }
}

#[test]
fn sums_that_rounding_has_left_impossible_come_back_as_they_were() {
    let mut value: Value = serde_json::from_str(PARTITION).unwrap();
    let volume = value["communities"]["volumes"][0].as_f64().unwrap();
    value["communities"]["inner"][0] = json!(volume.next_up());
    value["communities"]["entropy"] = json!(1.6);
    let loaded: Partition<char> = serde_json::from_value(value.clone()).unwrap();
    assert_eq!(serde_json::to_value(&loaded).unwrap(), value);
    assert_eq!(loaded.iter().next().unwrap().cut(), 0.0);
}

#[test]
fn leaves_without_persistence_open_from_versions_3_and_4() {
    let hierarchy: Hierarchy<u32> = serde_json::from_str(HIERARCHY_4).unwrap();
    assert_eq!(serde_json::to_string(&hierarchy).unwrap(), HIERARCHY_4.trim_end());
    let older = HIERARCHY_4.replace(r#""version":4"#, r#""version":3"#).replace("[[],", "[null,");
    let older = older.replace(r#","lasting_ids":[0,1,2,3,4,5]"#, "");
    for loaded in [hierarchy, serde_json::from_str(&older).unwrap()] {
        let has_persistence: Vec<_> =
            loaded.levels().iter().map(|it| it.persistence().is_some()).collect();
        assert_eq!(has_persistence, [false, true]);
    }
}

#[test]
fn persistence_comes_back_with_or_without_a_scale() {
    let network = cliques(&[5; 12]).network();
    for options in [Options::auto(), Options::new().communities(6)] {
        let hierarchy = network.hierarchy(&options).unwrap();
        reload(&hierarchy);
        reload(&network.cover(&options).unwrap());
        let loaded: Hierarchy<u32> =
            postcard::from_bytes(&postcard::to_allocvec(&hierarchy).unwrap()).unwrap();
        for (level, again) in hierarchy.levels().iter().zip(&loaded) {
            reload(level);
            assert!(level.persistence().is_some() && level.persistence() == again.persistence());
        }
    }
}

#[test]
fn version_1_opens() {
    let options = Options::paper().resolution(2.0).effort(3).seed(4).tau(0.5).gamma(0.25);
    assert_eq!(serde_json::from_str::<Options>(OPTIONS).unwrap(), options.min_size(2).max_size(9));

    let partition: Partition<char> = serde_json::from_str(PARTITION).unwrap();
    let communities: Vec<_> =
        partition.iter().map(|each| (each.members(), each.volume(), each.cut())).collect();
    assert_eq!(communities, [(&['a', 'b', 'c'][..], 14.0, 2.0), (&['d', 'e', 'f'], 14.0, 2.0)]);
    approx::assert_abs_diff_eq!(partition.entropy(), 1.699513850320, epsilon = 1e-12);

    let cover: Cover<char> = serde_json::from_str(COVER).unwrap();
    assert_eq!(cover.iter().collect::<Vec<_>>(), [&['a', 'b', 'c', 'd'], &['c', 'd', 'e', 'f']]);
    assert_eq!(cover.memberships('d')[1].strength, 1.0 / 3.0);

    let hierarchy: Hierarchy<u32> = serde_json::from_str(HIERARCHY).unwrap();
    assert_eq!(hierarchy.levels().iter().map(Partition::len).collect::<Vec<_>>(), [4, 2]);
    assert_eq!(hierarchy.best_level(), 0);
    assert!(hierarchy.entropy() < hierarchy.levels()[0].entropy());
}

#[test]
fn what_an_older_version_can_hold_is_still_stored_so() {
    fn again<T: Serialize + DeserializeOwned>(fixture: &str) {
        let loaded: T = serde_json::from_str(fixture).unwrap();
        assert_eq!(serde_json::to_string(&loaded).unwrap(), fixture.trim_end());
    }
    again::<Options>(OPTIONS);
    again::<Partition<char>>(PARTITION);
    again::<Cover<char>>(COVER);
    again::<Hierarchy<u32>>(HIERARCHY);
    again::<Partition<char>>(PARTITION_2);
    again::<Cover<char>>(COVER_2);
    again::<Hierarchy<char>>(HIERARCHY_2);
    again::<Options>(OPTIONS_2);
}

#[test]
fn version_4_holds_a_typical_size() {
    let options = Options::auto().typical_size(12.5).min_size(2);
    assert_eq!(serde_json::from_str::<Options>(OPTIONS_4).unwrap(), options);
    reload(&options);
    reload(&cliques(&[5; 12]).network().hierarchy(&options).unwrap());
    let configured = json!({"typical_size": 12.5, "min_size": 2});
    assert_eq!(
        serde_json::from_value::<Options>(configured).unwrap().get_typical_size(),
        Some(12.5)
    );
}

#[test]
fn version_4_holds_modularity() {
    let options = Options::modularity(0.5).effort(2);
    assert_eq!(serde_json::from_str::<Options>(MODULARITY_4).unwrap(), options);
    assert_eq!(serde_json::to_string(&options).unwrap(), MODULARITY_4.trim_end());
    assert_eq!(toml::from_str::<Options>("modularity = 0.5\neffort = 2").unwrap(), options);
}

#[test]
fn version_2_opens() {
    let options = Options::auto().communities(3).max_leaf_size(50).effort(1).significance(0.05);
    assert_eq!(serde_json::from_str::<Options>(OPTIONS_2).unwrap(), options);

    let partition: Partition<char> = serde_json::from_str(PARTITION_2).unwrap();
    let cover: Cover<char> = serde_json::from_str(COVER_2).unwrap();
    let hierarchy: Hierarchy<char> = serde_json::from_str(HIERARCHY_2).unwrap();
    assert_eq!((hierarchy.best_level(), hierarchy.levels()[0].evidence()), (1, None));
    for chosen in [&partition, cover.partition(), &hierarchy.levels()[1]] {
        assert_eq!(
            (chosen.len(), chosen.resolution(), chosen.persistence()),
            (2, Some(0.25), None)
        );
        approx::assert_abs_diff_eq!(chosen.evidence().unwrap(), -3.1417, epsilon = 1e-4);
    }
}

#[test]
fn version_3_opens() {
    let partition: Partition<char> = serde_json::from_str(PARTITION_3).unwrap();
    let cover: Cover<char> = serde_json::from_str(COVER_3).unwrap();
    let hierarchy: Hierarchy<char> = serde_json::from_str(HIERARCHY_3).unwrap();
    for chosen in [&partition, cover.partition(), &hierarchy.levels()[hierarchy.best_level()]] {
        assert_eq!((chosen.len(), chosen.resolution()), (2, Some(0.25)));
        assert!(chosen.persistence() > Some(0.5));
    }
}

#[test]
fn options_that_are_written_by_hand_take_defaults_for_the_rest() {
    let load =
        |text: &str| serde_json::from_str::<Options>(text).map_err(|error| error.to_string());
    assert_eq!(load("{}"), Ok(Options::new()));
    assert_eq!(load(r#"{"auto": false, "max_size": null}"#), Ok(Options::new()));
    assert_eq!(
        load(r#"{"paper": true, "tau": 1, "gamma": 0.5, "resolution": 2, "seed": 4, "effort": 3}"#),
        Ok(Options::paper().tau(1.0).gamma(0.5).resolution(2.0).seed(4).effort(3))
    );
    assert_eq!(
        load(r#"{"communities": 3, "min_size": 2, "max_leaf_size": 9, "significance": 0.1}"#),
        Ok(Options::new().communities(3).min_size(2).max_leaf_size(9).significance(0.1))
    );
    for (text, expected) in [
        (r#"{"Auto": true}"#, "unknown field `Auto`"),
        (r#"{"max_size": 0}"#, "max_size is 0"),
        (r#"{"auto": true, "paper": true}"#, "both paper and auto"),
        (r#"{"auto": true, "modularity": 1}"#, "both auto and modularity"),
        (r#"{"modularity": 0}"#, "modularity is 0"),
        (r#"{"seed": 1, "seed": 2}"#, "duplicate field `seed`"),
        (r#"{"version": 1, "paper": true}"#, "lacks the field `resolution`"),
        (&OPTIONS.replacen('{', r#"{"auto":true,"#, 1), "beside `more`"),
        (&OPTIONS_2.replacen(r#""version":2,"#, "", 1), "no `version`"),
    ] {
        let message = load(text).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}

fn refusal<T: DeserializeOwned + Debug>(fixture: &str, pointer: &str, damage: Value) -> String {
    let mut value: Value = serde_json::from_str(fixture).unwrap();
    *value.pointer_mut(pointer).unwrap() = damage;
    serde_json::from_value::<T>(value).unwrap_err().to_string()
}

#[test]
fn damage_is_an_error_that_names_it() {
    let partition = |pointer, damage| refusal::<Partition<char>>(PARTITION, pointer, damage);
    let cover = |pointer, damage| refusal::<Cover<char>>(COVER, pointer, damage);
    let hierarchy = |pointer, damage| refusal::<Hierarchy<u32>>(HIERARCHY, pointer, damage);
    let network = cliques(&[4, 4]).network();
    let firm = serde_json::to_string(&network.partition(&Options::auto()).unwrap()).unwrap();
    let levels = serde_json::to_string(&network.hierarchy(&Options::auto()).unwrap()).unwrap();
    for (message, expected) in [
        (refusal::<Options>(OPTIONS, "/tau", json!(-1)), "tau is -1"),
        (refusal::<Options>(OPTIONS, "/version", json!(5)), "version 5 is unknown"),
        (refusal::<Options>(OPTIONS_2, "/version", json!(3)), "not those of version 3"),
        (refusal::<Partition<char>>(PARTITION_2, "/version", json!(3)), "not those of version 3"),
        (refusal::<Partition<u32>>(&firm, "/version", json!(2)), "not those of version 2"),
        (refusal::<Partition<u32>>(&firm, "/persistence/0", json!(1.5)), "one persistence"),
        (refusal::<Partition<u32>>(&firm, "/persistence", json!([0.5])), "each of 2 communities"),
        (refusal::<Hierarchy<u32>>(&levels, "/persistence", json!([])), "persistence of a level"),
        (refusal::<Options>(OPTIONS, "/version", json!(2)), "not those of version 2"),
        (refusal::<Options>(OPTIONS_2, "/version", json!(1)), "not those of version 1"),
        (refusal::<Options>(OPTIONS_2, "/paper", json!(true)), "both paper and auto"),
        (refusal::<Options>(OPTIONS_2, "/more/communities", json!(0)), "communities is 0"),
        (refusal::<Partition<char>>(PARTITION_2, "/scale/resolution", json!(0)), "resolution is 0"),
        (refusal::<Cover<char>>(COVER_2, "/scale", json!(null)), "not those of version 2"),
        (partition("/version", json!(0)), "version 0"),
        (partition("/nodes/1", json!("a")), "node 1 repeats"),
        (partition("/nodes", json!(["a"])), "1 nodes but 6 labels"),
        (partition("/communities/labels/1", json!(u32::MAX)), "not numbered in order"),
        (partition("/communities/labels/5", json!(2)), "each of 3 communities"),
        (partition("/communities/inner/1", json!(99)), "community 1 has"),
        (partition("/communities/volumes/0", json!(-1)), "community 0 has"),
        (partition("/communities/unit", json!(0)), "unit"),
        (partition("/communities/entropy", json!(2.0)), "entropy 2"),
        (partition("/communities/entropy", json!(-0.1)), "entropy -0.1"),
        (cover("/memberships", json!([])), "memberships for 0"),
        (cover("/memberships/0", json!([])), "home"),
        (cover("/memberships/2/1/0", json!(0)), "node 2 cannot be in community 0"),
        (cover("/memberships/2/1/0", json!(2)), "node 2 cannot be in community 2"),
        (cover("/memberships/2/1/1", json!(0.9)), "sum to"),
        (refusal::<Hierarchy<u32>>(HIERARCHY_4, "/lasting_ids/1", json!(0)), "an id of its own"),
        (
            refusal::<Hierarchy<u32>>(HIERARCHY_4, "/lasting_ids", json!([7])),
            "each of 6 communities",
        ),
        (hierarchy("/levels", json!([])), "no level 0"),
        (hierarchy("/best_level", json!(2)), "no level 2"),
        (hierarchy("/levels/1/labels/1", json!(1)), "does not lie within"),
        (hierarchy("/entropy", json!(9)), "entropy 9"),
    ] {
        assert!(message.contains(expected), "{message}");
    }
    assert!(serde_json::to_string(&Options::new().gamma(f64::NAN)).is_err());
}
