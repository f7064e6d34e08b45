//! The flags of `codeseg detect`.

use std::fs::File;

use crate::sandbox::{Run, Sandbox, TRIANGLES_FOUND};

#[test]
fn communities_go_to_standard_output_and_the_summary_to_standard_error() {
    let run = Sandbox::new().succeed("detect triangles.txt");
    assert_eq!(run.stdout, TRIANGLES_FOUND);
    run.says("edge list, undirected, unweighted").says("6 nodes, 7 edges").says("2 communities");
}

#[test]
fn a_dash_reads_standard_input_and_quiet_says_nothing() {
    let sandbox = Sandbox::new();
    let input = File::open(sandbox.path("triangles.txt")).unwrap();
    let run = Run::of(sandbox.command("detect - --quiet").stdin(input)).exits_with(0);
    assert_eq!((&*run.stdout, &*run.stderr), (TRIANGLES_FOUND, ""));
}

#[test]
fn the_example_has_its_four_groups() {
    assert_eq!(
        Sandbox::new().succeed("detect friends.txt").stdout,
        "Ada\tBruno\tCleo\tDev\tElif\nFarah\tGus\tHana\tIvo\tJuno\n\
         Kofi\tLena\tMateo\tNia\nOmar\tPriya\tQuinn\tRosa\tSven\n"
    );
}

#[test]
fn stats_hold_the_counts_the_entropy_and_the_times() {
    let sandbox = Sandbox::new();
    sandbox.write("graph.txt", "a b\na b\nb a\nb b\nc d\n");
    sandbox.succeed("detect graph.txt --directed --stats stats.json -o found.txt");
    let stats = sandbox.json("stats.json");
    for (key, count) in [("nodes", 4), ("edges", 5), ("loops", 1), ("repeats", 1)] {
        assert_eq!(stats[key], count, "{key}");
    }
    assert_eq!(stats["directed"], true);
    assert_eq!(stats["communities"], sandbox.read("found.txt").lines().count());
    assert!(["read", "build", "detect"].iter().all(|key| stats["seconds"][key].is_f64()));
    assert!(stats.get("levels").is_none());

    let scores = sandbox.score("found.txt found.txt --edges graph.txt --directed");
    assert_eq!(stats["entropy_bits"], scores["entropy_bits"]);
}

#[test]
fn each_level_is_coarser_and_takes_overlap_and_none_is_past_the_top() {
    let sandbox = Sandbox::new();
    sandbox.write_ring(12);
    sandbox.succeed("detect ring.txt --level best --stats stats.json");
    let levels = sandbox.json("stats.json")["levels"].as_u64().unwrap();
    assert!(levels >= 2);

    let mut finer = usize::MAX;
    for level in 0..levels {
        let plain = sandbox.succeed(&format!("detect ring.txt --level {level}")).stdout;
        let cover = sandbox.succeed(&format!("detect ring.txt --level {level} --overlap")).stdout;
        assert!(plain.lines().count() < finer);
        finer = plain.lines().count();
        assert_eq!(cover.lines().count(), finer);
        for (home, all) in plain.lines().zip(cover.lines()) {
            assert!(home.split('\t').all(|name| all.split('\t').any(|other| other == name)));
        }
    }
    let past = sandbox.run(&format!("detect ring.txt --level {levels}"));
    past.exits_with(1).says(&format!("has {levels} levels"));
}

#[test]
fn size_limits_and_resolution_reach_the_search() {
    let sandbox = Sandbox::new();
    let sizes = |flags: &str| -> Vec<usize> {
        let found = sandbox.succeed(&format!("detect friends.txt {flags}")).stdout;
        found.lines().map(|line| line.split('\t').count()).collect()
    };
    assert!(sizes("--max-size 3").iter().all(|&size| size <= 3));
    assert!(sizes("--min-size 6").iter().all(|&size| size >= 6));
    assert!(sizes("--resolution 8").len() > sizes("--effort 2 --seed 7").len());
}

#[test]
fn values_out_of_range_are_refused_before_the_file_is_read() {
    let sandbox = Sandbox::new();
    for bad in [
        "--tau -1",
        "--tau nan",
        "--gamma -1e-3",
        "--gamma -inf",
        "--resolution 0",
        "--effort -1",
        "--effort 5000 --paper",
        "--seed -1",
        "--threads 0",
        "--threads -2",
        "--max-size 0",
        "--min-size 5 --max-size 4",
        "--level -1",
        "--level top",
        "--format xlsx",
    ] {
        let run = sandbox.run(&format!("detect absent.txt {bad}")).exits_with(2);
        assert!(!run.stderr.contains("unexpected argument"), "{}", run.stderr);
        run.says(bad.split(' ').next().unwrap());
    }
}

#[test]
fn flags_without_effect_get_a_warning() {
    let sandbox = Sandbox::new();
    for idle in [
        "--tau 0.1",
        "--gamma 2",
        "--gamma 1 --modularity 1 --overlap",
        "--effort 1 --paper",
        "--seed 1 --paper",
        "--seed 5 --auto",
        "--auto --communities 2",
    ] {
        let flag = idle.split(' ').next().unwrap();
        sandbox
            .succeed(&format!("detect triangles.txt {idle}"))
            .says(&format!("warning: {flag} has no effect"));
    }
    let useful = sandbox.succeed("detect triangles.txt -q --paper --tau 0.1 --overlap --gamma 2");
    assert_eq!(useful.stderr, "");
    assert_eq!(sandbox.succeed("detect triangles.txt -q --auto --seed 5 --effort 1").stderr, "");
    for flags in ["--paper --effort 1 --seed 5 --table t.csv", "--auto --communities 2 --overlap"] {
        assert_eq!(sandbox.succeed(&format!("detect triangles.txt -q {flags}")).stderr, "");
    }
}

#[test]
fn a_start_decides_between_equally_good_results() {
    let sandbox = Sandbox::new();
    sandbox.write("square.txt", "a b\nb c\nc d\nd a\n");
    for start in ["a\tb\nc\td\n", "a\td\nb\tc\n"] {
        sandbox.write("start.txt", format!("{start}gone\n"));
        assert_eq!(sandbox.succeed("detect square.txt --start start.txt").stdout, start);
    }
}

#[test]
fn a_start_must_name_some_node() {
    let sandbox = Sandbox::new();
    sandbox.write("start.txt", "x y\nz\n");
    let run = sandbox.run("detect triangles.txt --start start.txt");
    run.exits_with(1).says("start.txt names none of the graph's nodes");
    sandbox.run("detect - --start -").exits_with(1).says("only one input");
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    let sandbox = Sandbox::new();
    for command in ["", "detect", "score", "completions"] {
        assert!(sandbox.succeed(&format!("{command} --help")).stdout.contains("Examples:"));
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(sandbox.succeed(&format!("completions {shell}")).stdout.contains("min-truth-size"));
    }
}

#[test]
fn auto_tells_its_resolution_and_evidence() {
    let sandbox = Sandbox::new();
    let run = sandbox.succeed("detect friends.txt --auto --stats stats.json -o found.json");
    let (stats, found) = (sandbox.json("stats.json"), sandbox.json("found.json"));
    let [resolution, evidence] = ["resolution", "evidence_bits"].map(|key| {
        assert_eq!(stats[key], found[key]);
        stats[key].as_f64().unwrap()
    });
    run.says("4 communities")
        .says(&format!("resolution {resolution:.3}, evidence {evidence:.0} bits\n"));

    sandbox.write("star.txt", "1 0\n2 0\n3 0\n4 0\n5 0\n6 0\n");
    let run = sandbox.succeed("detect star.txt --auto --directed");
    run.says("1 community").says("evidence 0 bits (weak or no structure)");

    sandbox.succeed("detect friends.txt --stats stats.json");
    assert!(sandbox.json("stats.json").get("evidence_bits").is_none());
}

#[test]
fn each_level_and_each_community_tells_its_persistence() {
    let sandbox = Sandbox::new();
    let run =
        sandbox.succeed("detect friends.txt --auto --level best --stats stats.json -o found.json");
    let (stats, found) = (sandbox.json("stats.json"), sandbox.json("found.json"));
    run.says(&format!("persistence {:.2}", stats["persistence"].as_f64().unwrap()));
    let (levels, chosen) =
        (found["levels"].as_array().unwrap(), found["level"].as_u64().unwrap() as usize);
    assert!(levels.len() > 1 && levels[chosen]["persistence"] == found["persistence"]);
    for (index, level) in levels.iter().enumerate() {
        assert!(
            level["persistence"].is_f64()
                && level["persistence"] == stats["level_persistences"][index]
        );
    }
    for (index, community) in found["communities"].as_array().unwrap().iter().enumerate() {
        assert!(
            community["persistence"].is_f64()
                && community["persistence"] == levels[chosen]["persistences"][index]
        );
    }

    sandbox.succeed("detect friends.txt --level best --stats stats.json -o found.json");
    assert!(
        ["stats.json", "found.json"]
            .iter()
            .all(|file| !sandbox.json(file).to_string().contains("persistence"))
    );
}

#[test]
fn a_count_out_of_reach_gives_the_nearest_and_a_note() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.succeed("detect friends.txt --communities 3").stdout.lines().count(), 3);
    sandbox.write("pairs.txt", "a b\nc d\ne f\n");
    for (count, nearest, obstacle) in [(2, 3, "unconnected parts"), (9, 6, "number of nodes")] {
        let run = sandbox
            .succeed(&format!("detect pairs.txt --communities {count} --quiet --stats stats.json"));
        assert_eq!(run.stdout.lines().count(), nearest);
        run.says(&format!("gave {nearest} communities for --communities {count}")).says(obstacle);
        assert_eq!(sandbox.json("stats.json")["notes"].as_array().unwrap().len(), 1);
    }
}

#[test]
fn a_leaf_size_gives_the_leaves_unless_a_level_is_named() {
    let sandbox = Sandbox::new();
    let leaves = sandbox.succeed("detect friends.txt --auto --max-leaf-size 4").stdout;
    assert!(leaves.lines().all(|line| line.split('\t').count() <= 4));
    assert!(leaves.contains("Kofi\tLena\tMateo\tNia\n"));
    let chosen = sandbox.succeed("detect friends.txt --auto --max-leaf-size 4 --level best").stdout;
    assert_eq!(chosen, sandbox.succeed("detect friends.txt --auto").stdout);
}

#[test]
fn two_ways_to_set_the_scale_are_refused() {
    for flags in ["--auto --paper", "--auto --resolution 2", "--communities 2 --resolution 2"] {
        Sandbox::new()
            .run(&format!("detect friends.txt {flags}"))
            .exits_with(2)
            .says("cannot be used with");
    }
    Sandbox::new()
        .run("detect friends.txt --communities 0")
        .exits_with(2)
        .says("--communities is 0");
}

#[test]
fn significance_finds_the_node_that_two_cliques_share() {
    let sandbox = Sandbox::new();
    let clique = |first: u32| {
        (first..first + 6).flat_map(move |x| (first..x).map(move |y| format!("{x} {y}\n")))
    };
    sandbox.write("shared.txt", clique(0).chain(clique(5)).collect::<String>());
    let rows_of_5 = |flags: &str| {
        let table =
            sandbox.succeed(&format!("detect shared.txt --overlap --format csv {flags}")).stdout;
        table.lines().filter(|row| row.starts_with("5,")).map(str::to_owned).collect::<Vec<_>>()
    };
    let strengths: Vec<_> =
        rows_of_5("--auto").iter().map(|row| row.split(',').nth(2).unwrap().to_owned()).collect();
    assert_eq!(strengths, ["0.5", "0.5"]);
    assert_eq!(rows_of_5("--auto --significance 1e-9").len(), 1);
    assert_eq!(rows_of_5("--communities 2 --gamma 9").len(), 1);
    assert_eq!(rows_of_5("--communities 2 --gamma 9 --significance 0.01").len(), 2);

    sandbox
        .succeed("detect shared.txt --auto --overlap --gamma 2")
        .says("--gamma has no effect with --auto");
    sandbox.succeed("detect shared.txt --significance 0.1").says("no effect without --overlap");
    sandbox.run("detect shared.txt --significance 2").exits_with(2).says("--significance is 2");
}
