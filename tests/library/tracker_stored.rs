//! Trackers across a restart. `CODESEG_STREAMS` names the folder of the real streams; see
//! CONTRIBUTING.md.

use std::collections::BTreeSet;

use codeseg::{Change, CommunityId, Event, Options, Tracker, Update};
use serde_json::{Value, json};

use crate::generate::planted;
use crate::support::stream_file;
use crate::tracker::{assert_explains, assert_same, restarted};
use crate::window;

const TRACKER: &str = include_str!("../fixtures/v2/tracker.json");
const TRACKER_3: &str = include_str!("../fixtures/v3/tracker.json");
const TRACKER_4: &str = include_str!("../fixtures/v4/tracker.json");
const CHANGES_3: &str = include_str!("../fixtures/v3/changes.json");
const UPDATE_3: &str = include_str!("../fixtures/v3/update.json");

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

#[test]
fn version_3_opens_and_is_stored_again_as_it_was() {
    let tracker: Tracker<String> = serde_json::from_str(TRACKER_3).unwrap();
    assert_eq!(serde_json::to_string(&tracker).unwrap(), TRACKER_3.trim_end());
    let members: Vec<_> = tracker.iter().map(|each| each.members().concat()).collect();
    assert_eq!(
        (members, tracker.weight("f", "f")),
        (vec!["abc".to_owned(), "def".to_owned()], 2.0)
    );
}

#[test]
fn version_4_opens_with_its_typical_size() {
    let tracker: Tracker<String> = serde_json::from_str(TRACKER_4).unwrap();
    assert_eq!(serde_json::to_string(&tracker).unwrap(), TRACKER_4.trim_end());
    let members: Vec<_> = tracker.iter().map(|each| each.members().concat()).collect();
    assert_eq!(members, ["abc", "def"]);
    assert_eq!(tracker.options().get_typical_size(), Some(3.0));
}

#[test]
fn changes_and_updates_go_over_the_wire() {
    let changes: Vec<Change<char>> = serde_json::from_str(CHANGES_3).unwrap();
    let expected = [
        Change::AddNode('a'),
        Change::EnsureNode('b'),
        Change::AddEdge('a', 'b', 2.0),
        Change::SubtractWeight('a', 'b', 0.5),
        Change::SetWeight('a', 'b', 3.0),
        Change::Decay { factor: 0.5, min_weight: 0.1 },
        Change::RemoveEdge('a', 'b'),
        Change::RemoveNode('b'),
    ];
    assert_eq!(changes, expected);
    let update: Update<char> = serde_json::from_str(UPDATE_3).unwrap();
    assert!(matches!(
        update.events[..],
        [Event::Merged { .. }, Event::Vanished(_), Event::Split { .. }, Event::Born(_)]
    ));
    assert_eq!((update.moves[0].node, update.moves[0].from), ('a', None));

    let both = (changes, update);
    let text = format!("[{},{}]", CHANGES_3.trim_end(), UPDATE_3.trim_end());
    assert_eq!(serde_json::to_string(&both).unwrap(), text);
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&both).unwrap()), Ok(both));
}

fn load(value: Value) -> Result<Tracker<String>, String> {
    serde_json::from_value(value).map_err(|error| error.to_string())
}

#[test]
fn damage_is_an_error_that_names_it() {
    let negative = (-1f64).to_bits().cast_signed();
    for (pointer, damage, expected) in [
        ("/version", json!(1), "version 1 has no tracker"),
        ("/version", json!(3), "not those of version 3"),
        ("/version", json!(5), "version 5 is unknown"),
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
    for fixture in [TRACKER, TRACKER_3] {
        let digits = fixture.bytes().enumerate().filter(|(_, byte)| byte.is_ascii_digit());
        for (at, digit) in digits.filter(|&(at, _)| Some(at) > fixture.find("\"body\"")) {
            let mut text = fixture.as_bytes().to_vec();
            text[at] = digit ^ 1;
            assert!(
                serde_json::from_slice::<Tracker<String>>(&text).is_err(),
                "{}",
                &fixture[..=at]
            );
        }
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
    for (name, is_directed) in [("primary-school-contacts", false), ("college-messages", true)] {
        let events = window::events(&stream_file(name, "events.txt"));
        let mut tracker = window::empty_network(is_directed).tracker(&Options::new()).unwrap();
        let mut other = tracker.clone();
        for batch in window::batches(&events, 5000, 250) {
            other = serde_json::from_str(&serde_json::to_string(&other).unwrap()).unwrap();
            assert_eq!(tracker.apply(batch.clone()).unwrap(), other.apply(batch).unwrap());
            assert_same(&tracker, &other);
            let fresh = tracker.network().partition(&Options::new()).unwrap();
            assert!(tracker.entropy() <= 1.03 * fresh.entropy(), "{name}: {tracker:?}");
        }
    }
}
