//! Trackers across a restart. `CODESEG_STREAMS` names the folder of the real streams; see
//! CONTRIBUTING.md.

#[path = "../../benches/support/window.rs"]
mod window;

use std::collections::BTreeSet;
use std::path::PathBuf;

use codeseg::{Change, CommunityId, Network, Options, Tracker};
use serde_json::{Value, json};

use crate::generate::planted;
use crate::tracker::{assert_explains, assert_same, restarted};

const TRACKER: &str = include_str!("../fixtures/v2/tracker.json");

#[test]
fn version_2_opens_and_goes_on() {
    let mut tracker: Tracker<String> = serde_json::from_str(TRACKER).unwrap();
    let communities: Vec<_> = tracker
        .iter()
        .map(|each| (each.id().index(), each.members().concat(), each.volume()))
        .collect();
    assert_eq!(communities, [(0, "abc".to_owned(), 4.6), (1, "def".to_owned(), 6.8)]);
    assert!(tracker.options().is_auto() && tracker.network().is_directed());

    // The next id is new, and a pin keeps its node from its only neighbours.
    let name = String::from;
    tracker
        .apply([Change::AddNode(name("z")), Change::SetWeight(name("a"), name("d"), 100.0)])
        .unwrap();
    assert_eq!(tracker.community_of_key("z"), Some(CommunityId::new(3)));
    assert_ne!(tracker.community_of_key("a"), tracker.community_of_key("d"));
}

fn load(value: Value) -> Result<Tracker<String>, String> {
    serde_json::from_value(value).map_err(|error| error.to_string())
}

#[test]
fn damage_is_an_error_that_names_it() {
    let negative = (-1f64).to_bits().cast_signed();
    for (pointer, damage, expected) in [
        ("/version", json!(1), "version 1 has no tracker"),
        ("/version", json!(4), "version 4 is unknown"),
        ("/options/more/communities", json!(2), "not for a tracker"),
        ("/options/max_size", json!(2), "larger than max_size"),
        ("/nodes/1", json!("a"), "node 1 repeats"),
        ("/body/unit", json!(0), "its unit 0"),
        ("/body/vacant_places/0", json!(99), "place 99 cannot be vacant"),
        ("/body/edges/2/0", json!(99), "edge 2 ends at no node"),
        ("/body/weights/1", json!(negative), "edge 1 has weight -1"),
        ("/body/weights", json!([1]), "but 1 weights"),
        ("/body/pinned/0", json!(99), "a pin holds no node"),
        ("/body/communities/1/id", json!(0), "community 1 has a wrong id"),
        ("/body/communities/1/members/0", json!(0), "community 1 cannot hold place 0"),
        ("/body/communities/0/members", json!([0]), "in no community"),
        ("/body/vacant_communities", json!([]), "not the empty ones"),
        ("/body/next_review", json!(99), "next review"),
        ("/body/totals/1", json!(5), "checksum"),
    ] {
        let mut value: Value = serde_json::from_str(TRACKER).unwrap();
        *value.pointer_mut(pointer).unwrap() = damage;
        let message = load(value).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn no_digit_of_its_body_can_change_unseen() {
    let body = TRACKER.find("\"body\"").unwrap();
    for (at, digit) in
        TRACKER.bytes().enumerate().skip(body).filter(|(_, byte)| byte.is_ascii_digit())
    {
        let mut text = TRACKER.as_bytes().to_vec();
        text[at] = digit ^ 1;
        assert!(serde_json::from_slice::<Tracker<String>>(&text).is_err(), "{}", &TRACKER[..=at]);
    }
}

#[test]
fn a_past_peak_leaves_no_trace_but_the_ids() {
    let network = planted(200, 10, 800).network().map_ids(|node| node as usize).unwrap();
    let mut tracker =
        network.detection(&Options::new()).pins([(0, ()), (199, ())]).tracker().unwrap();
    let size = |tracker: &Tracker<usize>| postcard::to_allocvec(tracker).unwrap().len();
    let (at_first, mut ever_used) =
        (size(&tracker), BTreeSet::from_iter((0..tracker.len()).map(CommunityId::new)));
    let crowd = 1000..6000;
    let batches: [Vec<_>; 4] = [
        crowd
            .clone()
            .flat_map(|node| [Change::AddNode(node), Change::AddEdge(node, node / 50, 0.01)])
            .collect(),
        crowd.chain(20..40).map(Change::RemoveNode).collect(),
        vec![Change::AddNode(7000), Change::AddEdge(7000, 50, 1.0)],
        (1..10).map(|node| Change::SetWeight(0, node, 9.0)).collect(),
    ];
    for batch in batches {
        let (before, mut other) = (tracker.assignments().collect(), restarted(&tracker));
        let update = tracker.apply(batch.clone()).unwrap();
        assert_eq!(other.apply(batch).as_ref(), Ok(&update));
        assert_explains(&update, before, &tracker, &mut ever_used);
        assert_eq!(tracker.community_of(0), tracker.community_of(199));
    }
    assert!(size(&tracker) < 2 * at_first);
}

#[test]
#[ignore = "needs CODESEG_STREAMS"]
fn a_sliding_window_stays_near_a_fresh_run_across_restarts() {
    let folder =
        PathBuf::from(std::env::var_os("CODESEG_STREAMS").expect("CODESEG_STREAMS is set"));
    for (name, is_directed) in [("primary-school-contacts", false), ("college-messages", true)] {
        let events =
            window::events(&std::fs::read_to_string(folder.join(name).join("events.txt")).unwrap());
        let nothing: [(u32, u32, ()); 0] = [];
        let empty =
            if is_directed { Network::directed(nothing) } else { Network::undirected(nothing) };
        let mut tracker = empty.unwrap().tracker(&Options::new()).unwrap();
        let mut other = tracker.clone();
        for batch in window::batches(&events, is_directed, 5000, 250) {
            other = serde_json::from_str(&serde_json::to_string(&other).unwrap()).unwrap();
            assert_eq!(tracker.apply(batch.clone()).unwrap(), other.apply(batch).unwrap());
            assert_same(&tracker, &other);
            let fresh = tracker.network().partition(&Options::new()).unwrap();
            assert!(tracker.entropy() <= 1.03 * fresh.entropy(), "{name}: {tracker:?}");
        }
    }
}
