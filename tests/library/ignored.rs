//! The options that have no effect on a run.

use codeseg::{Network, Options, Task};
use proptest::prelude::*;
use proptest::sample::select;

use crate::generate::{cases, graphs, large, planted};

fn names(network: &Network<u32>, options: &Options, tasks: &[Task]) -> Vec<&'static str> {
    network.detection(options).ignored(tasks).iter().map(|option| option.name).collect()
}

#[test]
fn each_is_named_where_it_does_nothing_and_only_there() {
    use Task::{Cover, Hierarchy, Partition, Scales, Tracker};
    let network = planted(100, 10, 400).network();
    let cases: [(Options, &[Task], &[&str]); 17] = [
        (Options::fine(), &[Partition], &[]),
        (Options::paper().tau(0.1), &[Partition], &[]),
        (Options::paper().tau(0.1).effort(1), &[Tracker], &["paper", "tau"]),
        (Options::fine().tau(0.1).gamma(2.0), &[Hierarchy], &["tau", "gamma"]),
        (Options::fine().gamma(2.0), &[Hierarchy, Cover], &[]),
        (Options::modularity(1.0).gamma(2.0), &[Cover], &["gamma"]),
        (Options::auto().significance(0.1), &[Partition], &["significance"]),
        (Options::auto().seed(1), &[Hierarchy], &["seed"]),
        (Options::auto().seed(1).effort(1), &[Partition], &[]),
        (Options::fine().seed(1), &[Partition], &[]),
        (Options::paper().seed(1).effort(1), &[Cover], &["effort", "seed"]),
        (Options::paper().seed(1).effort(1), &[Hierarchy], &[]),
        (Options::fine().max_leaf_size(5), &[Tracker], &["max_leaf_size"]),
        (Options::auto().communities(3), &[Partition], &["auto"]),
        (Options::auto().communities(3), &[Cover], &[]),
        (Options::auto().communities(3), &[Scales], &["communities"]),
        (Options::modularity(2.0).seed(1), &[Scales], &["modularity", "seed"]),
    ];
    for (options, tasks, expected) in cases {
        assert_eq!(names(&network, &options, tasks), expected, "{options:?} for {tasks:?}");
    }

    let sized = network.with_sizes(|_| 2);
    let leaves = Options::auto().max_leaf_size(5);
    assert_eq!(names(&sized, &leaves, &[Partition]), ["max_leaf_size", "with_sizes"]);
    assert!(names(&sized, &leaves, &[Hierarchy]).is_empty());
}

#[test]
fn the_seed_does_nothing_to_the_fine_mode_on_a_large_graph() {
    let network = large().network();
    let seeded = Options::fine().seed(1);
    assert_eq!(names(&network, &seeded, &[Task::Partition]), ["seed"]);
    assert_eq!(network.partition(&seeded), network.partition(&Options::fine()));
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn what_is_named_changes_no_result(
        graph in graphs(),
        mode in select(vec![Options::fine(), Options::auto(), Options::paper(), Options::modularity(1.0)]),
    ) {
        let network = graph.network();
        let set = |options: Options, name| match name {
            "tau" => options.tau(50.0),
            "gamma" => options.gamma(0.0),
            "significance" => options.significance(1.0),
            "max_leaf_size" => options.max_leaf_size(2),
            "effort" => options.effort(3),
            _ => options.seed(7),
        };
        for name in ["tau", "gamma", "significance", "max_leaf_size", "effort", "seed"] {
            let options = set(mode.clone(), name);
            if names(&network, &options, &[Task::Cover]).contains(&name) {
                assert_eq!(network.cover(&options), network.cover(&mode), "{name}");
            }
            if names(&network, &options, &[Task::Hierarchy]).contains(&name) {
                assert_eq!(network.hierarchy(&options), network.hierarchy(&mode), "{name}");
            }
        }
    }
}
