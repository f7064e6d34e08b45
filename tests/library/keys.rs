//! Node ids of the caller's own, and what every public type offers.

use std::collections::HashMap;

use codeseg::petgraph::graphmap::UnGraphMap;
use codeseg::{
    CommunityId, Cover, Detector, Error, Hierarchy, Network, Options, Partition, Tracker, metrics,
};

use crate::oracle::Graph;

const FRIENDS: [(&str, &str); 7] =
    [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e"), ("e", "f"), ("f", "d")];

fn borrowed() -> Network<&'static str> {
    UnGraphMap::<_, ()>::from_edges(FRIENDS).network().unwrap()
}

fn owned() -> Network<String> {
    Network::undirected(FRIENDS.map(|(a, b)| (a.to_owned(), b.to_owned(), ()))).unwrap()
}

#[test]
fn results_take_a_shorter_lived_id() {
    type Id = &'static str;
    fn ask(
        all: &(Network<Id>, Cover<Id>, Hierarchy<Id>, Tracker<Id>),
        name: &str,
    ) -> [Option<CommunityId>; 4] {
        let (network, cover, hierarchy, tracker) = all;
        assert!(network.leave_gain(cover.partition(), name).is_some());
        let home = cover.memberships(name).first().map(|home| home.community);
        [
            cover.partition().community_of(name),
            home,
            hierarchy.levels()[0].community_of(name),
            tracker.community_of(name),
        ]
    }
    let (network, options) = (borrowed(), Options::new());
    let all = (
        borrowed(),
        network.cover(&options).unwrap(),
        network.hierarchy(&options).unwrap(),
        network.tracker(&options).unwrap(),
    );
    assert_eq!(ask(&all, &String::from("e")), [Some(CommunityId::new(1)); 4]);
}

#[test]
fn owned_ids_give_what_borrowed_ones_do() {
    let options = Options::auto().significance(0.9);
    let expected = borrowed().cover(&options).unwrap();
    for network in [owned(), borrowed().map_ids(str::to_owned).unwrap()] {
        let cover = network.cover(&options).unwrap();
        assert!(cover.iter().eq(&expected));
        assert_eq!(cover.memberships_of_key("c"), expected.memberships("c"));
        assert_eq!(cover.partition().community_of_key("z"), None);
        assert_eq!(
            metrics::modularity(&network, cover.partition()),
            metrics::modularity(&borrowed(), expected.partition())
        );

        let pins = ["a", "f"].map(|name| (name.to_owned(), ()));
        let pinned: Partition<String> = network.detection(&options).pins(pins).partition().unwrap();
        assert_eq!(pinned.community_of_key("a"), pinned.community_of("f".to_owned()));
        #[cfg(feature = "serde")]
        assert_eq!(
            serde_json::from_str::<Cover<String>>(&serde_json::to_string(&cover).unwrap()).unwrap(),
            cover
        );
    }
}

#[test]
fn results_take_other_ids_as_their_network_does() {
    let options = Options::auto().significance(0.9).max_leaf_size(2);
    let (cover, hierarchy) =
        (borrowed().cover(&options).unwrap(), borrowed().hierarchy(&options).unwrap());
    let partition = cover.partition().clone().map_ids(str::to_owned).unwrap();
    assert_eq!(partition, owned().partition(&options).unwrap());
    let figures = (partition.entropy(), partition.evidence(), partition.persistence());
    let before = cover.partition();
    assert_eq!(figures, (before.entropy(), before.evidence(), before.persistence()));
    assert_eq!(cover.map_ids(str::to_owned), owned().cover(&options));
    assert_eq!(hierarchy.clone().map_ids(str::to_owned), owned().hierarchy(&options));
    assert!(matches!(hierarchy.map_ids(str::len), Err(Error::DuplicateId { position: 1, .. })));
}

#[test]
fn a_start_and_pins_take_borrowed_ids() {
    let ring = Graph::ring(60).network().map_ids(|node| node.to_string()).unwrap();
    let found = ring.partition(&Options::new()).unwrap();
    let next = |name: String| ((name.parse::<u32>().unwrap() + 1) % 60).to_string();
    let turned: HashMap<String, CommunityId> = found.map_ids(next).unwrap().assignments().collect();
    let warm = ring.detection(&Options::new()).start_by_key(&turned).partition();
    assert_eq!(warm, Ok(ring.partition_from(turned)));
    assert_ne!(warm, ring.partition(&Options::new()));

    let pins = [("0", ()), ("30", ()), ("stranger", ())];
    let pinned = ring.detection(&Options::new()).pins_by_key(pins).partition().unwrap();
    assert_eq!(pinned.community_of_key("0"), pinned.community_of_key("30"));
}

#[test]
fn bad_ids_and_weights_are_named() {
    let repeat = borrowed().map_ids(|name| name.min("d"));
    assert!(matches!(repeat, Err(Error::DuplicateId { position: 4, .. })));
    let negative = Network::directed([("a", "b", 1), ("c", "a", -1)]);
    assert!(matches!(negative, Err(Error::InvalidWeight { source: 2, target: 0, .. })));
}

#[test]
fn collections_can_be_looped_over() {
    let (network, options) = (owned(), Options::new());
    let hierarchy = network.hierarchy(&options).unwrap();
    assert!((&hierarchy).into_iter().eq(hierarchy.levels()));
    let last = hierarchy.levels()[0].iter().next_back().unwrap();
    assert!((&last).into_iter().eq(last) && last.members() == ["d", "e", "f"]);
    let tracker = network.tracker(&options).unwrap();
    assert_eq!(
        ((&tracker).into_iter().len(), metrics::compare(&tracker, &hierarchy.levels()[0]).f1()),
        (2, 1.0)
    );
}

#[test]
fn options_tell_what_was_set() {
    let options =
        Options::paper().resolution(2.0).effort(3).seed(4).tau(0.5).gamma(0.25).significance(0.1);
    let options = options.min_size(5).max_size(9).max_leaf_size(7).communities(6);
    assert!(options.is_paper() && !options.is_auto());
    assert_eq!(
        [options.get_resolution(), options.get_tau(), options.get_gamma()],
        [2.0, 0.5, 0.25]
    );
    assert_eq!((options.get_effort(), options.get_seed(), options.get_min_size()), (3, 4, 5));
    assert_eq!(
        [options.get_max_size(), options.get_max_leaf_size(), options.get_communities()],
        [9, 7, 6].map(Some)
    );
    assert_eq!([options, Options::auto()].map(|each| each.get_significance()), [Some(0.1), None]);
}

#[cfg(feature = "io")]
#[test]
fn so_do_those_for_reading() {
    use codeseg::io::{DecimalMark, Format, GraphFile, Header, ReadOptions};

    let options =
        ReadOptions::new().format(Format::EdgeList).undirected().unweighted().delimiter(';');
    let options =
        options.source_column("2").target_column("1").weight_column("3").encoding("latin1");
    let options = options.decimal_mark(DecimalMark::Comma).header(Header::Absent);
    let texts = [
        options.get_source_column(),
        options.get_target_column(),
        options.get_weight_column(),
        options.get_encoding(),
    ];
    assert_eq!(texts, ["2", "1", "3", "latin1"].map(Some));
    assert_eq!(
        (options.get_format(), options.get_directed(), options.is_unweighted()),
        (Some(Format::EdgeList), Some(false), true)
    );
    assert_eq!(
        (options.get_delimiter(), options.get_decimal_mark(), options.get_header()),
        (Some(';'), Some(DecimalMark::Comma), Some(Header::Absent))
    );

    let named =
        GraphFile::read(&b"x y\n"[..], "pair.txt", &ReadOptions::new().header(Header::Absent))
            .unwrap()
            .into_network()
            .unwrap();
    assert!((&named.clone().names).into_iter().eq(["x", "y"]));
}

#[test]
fn listed_nodes_are_kept_in_their_order_with_or_without_edges() {
    let edges = [("c", "a", 2.0), ("a", "c", 1.0)];
    let undirected = Network::from_nodes_and_edges(["a", "b", "c"], edges).unwrap();
    let directed = Network::from_nodes_and_arcs(["a", "b", "c"], edges).unwrap();
    for (network, volume) in [(undirected, 6.0), (directed, 3.0)] {
        assert_eq!(network.nodes(), ["a", "b", "c"]);
        let partition = network.partition(&Options::modularity(1.0)).unwrap();
        let found: Vec<_> = partition.iter().map(|each| (each.members(), each.volume())).collect();
        assert_eq!(found, [(&["a", "c"][..], volume), (&["b"], 0.0)]);
    }
}

#[test]
fn a_fault_in_listed_nodes_or_edges_names_its_place() {
    let refusal = |nodes: &[u32], edges: &[(u32, u32, f64)]| {
        Network::from_nodes_and_edges(nodes.to_vec(), edges.to_vec()).unwrap_err()
    };
    assert!(matches!(refusal(&[5, 7, 5], &[]), Error::DuplicateId { position: 2, .. }));
    let error = refusal(&[5, 7], &[(5, 7, 1.0), (7, 1, 1.0)]);
    assert!(matches!(error, Error::UnlistedEnd { edge: 1, end: "target", .. }));
    let error = refusal(&[5, 7], &[(7, 5, -1.0)]);
    assert!(matches!(error, Error::InvalidWeight { source: 1, target: 0, .. }));
}

#[test]
#[should_panic = "did not have this node"]
fn indexing_by_an_unknown_node_says_so() {
    let network = Network::undirected([("a", "b", ())]).unwrap();
    let _ = network.partition(&Options::auto()).unwrap()["c"];
}
