//! `--update`.

use std::collections::BTreeMap;

use crate::sandbox::Sandbox;

const FLAGS: &str = "--auto --max-leaf-size 6";

/// Each node's cells after its name.
fn rows(csv: &str) -> BTreeMap<&str, &str> {
    csv.lines().filter_map(|line| line.split_once(',')).collect()
}

fn with_tree() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write_ring(12);
    sandbox.succeed(&format!("detect ring.txt {FLAGS} -o tree.csv"));
    sandbox
}

#[test]
fn the_same_graph_gives_the_same_file() {
    let sandbox = with_tree();
    for flags in
        [FLAGS, "--auto --level best", "--level 1", "--auto --level best --overlap --roles"]
    {
        sandbox.succeed(&format!("detect ring.txt {flags} -o old.csv"));
        let run =
            sandbox.succeed(&format!("detect ring.txt {flags} --update old.csv --format csv"));
        assert_eq!(
            run.says("0 changed, 0 new and 0 gone").stdout,
            sandbox.read("old.csv"),
            "{flags}"
        );
    }
}

#[test]
fn numbers_carry_on_at_every_level_and_the_table_marks_what_changed() {
    let sandbox = with_tree();
    let before = sandbox.read("tree.csv");
    // The newcomers come first in the file, so a fresh run would number everything anew.
    let topic = "p q\np r\np s\nq r\nq s\nr s\n";
    sandbox.write("more.txt", format!("{topic}new 100\nnew 101\n{}", sandbox.read("ring.txt")));
    let outputs = "-o tree.csv --table table.csv --stats stats.json --report r.html";
    sandbox
        .succeed(&format!("detect more.txt {FLAGS} --update tree.csv {outputs}"))
        .says("1 new and 0 gone");

    let after = sandbox.read("tree.csv");
    let (before, after) = (rows(&before), rows(&after));
    assert!(before.iter().all(|(node, cells)| after[node] == *cells));
    assert_eq!(after["new"], after["100"]);
    assert_eq!(sandbox.json("stats.json")["update"]["new"], 1);

    let table = sandbox.read("table.csv");
    let statuses = rows(&table);
    let leaf_of = |node: &str| after[node].split(',').next().unwrap();
    for (node, status) in [("new", ",changed"), ("p", ",new"), ("0", ",unchanged")] {
        assert!(statuses[leaf_of(node)].ends_with(status), "{node}");
    }
    let parent = statuses[leaf_of("0")].split(',').nth(5);
    assert_eq!(parent, after["0"].split(',').nth(2));
}

#[test]
fn a_column_of_communities_that_was_edited_gets_a_note() {
    const NOTE: &str = "matches no column of levels";
    let sandbox = with_tree();
    let update = format!("detect ring.txt {FLAGS} --update tree.csv");
    assert!(!sandbox.succeed(&update).stderr.contains(NOTE));

    let edited = sandbox.read("tree.csv").replacen("\n0,0,", "\n0,7,", 1);
    sandbox.write("tree.csv", edited);
    sandbox.succeed(&update).says(NOTE);
}

#[test]
fn a_file_that_is_no_hierarchy_of_this_graph_is_refused_by_its_cause() {
    let sandbox = Sandbox::new();
    for (text, cause) in [
        ("id,community\na,0\n", "no header with id and level_0"),
        ("id,level_0,level_2\na,0,0\n", "no level_1"),
        ("id,level_0,level_0\na,0,0\n", "level_0 twice"),
        ("id,level_0,level_1\na,0,0\nb,0,\n", "old.csv:3: this row lacks a whole number"),
        (
            "id,level_0,level_1\na,0,0\nb,0,1\n",
            "do not nest: \"b\" is in community 0 of level_0 and in 1",
        ),
        ("id,level_0\na,0\na,1\n", "puts \"a\" in two communities"),
        ("id,level_0\nx,0\n", "names none of the graph's nodes"),
    ] {
        sandbox.write("old.csv", text);
        sandbox.run("detect triangles.txt --update old.csv").exits_with(1).says(cause);
    }
    sandbox.write("old.csv", "id,level_0\na,0\n");
    sandbox.run("detect triangles.txt --update old.csv --start old.csv").exits_with(2);
    assert!(
        sandbox
            .run("detect triangles.txt --update old.csv --table old.csv")
            .stderr
            .contains("--update")
    );
    sandbox
        .succeed("detect triangles.txt --update old.csv --communities 2")
        .says("--communities has no effect");
}

#[test]
fn a_level_that_comes_to_repeat_the_one_below_keeps_its_column() {
    let sandbox = Sandbox::new();
    let header = "id,community,level_0,level_1,level_2\n";
    let stayers = "a,0,0,0,0\nb,0,0,0,0\nc,1,2,1,0\nd,1,2,1,0\nx,2,3,2,1\ny,2,3,2,1\n";
    sandbox.write("old.csv", format!("{header}{stayers}q,0,1,0,0\n"));
    sandbox.write("g.txt", "a b\nb c\nc d\nx y\n");
    for _ in 0..2 {
        sandbox.succeed("detect g.txt --auto --level best --update old.csv -o old.csv");
        assert_eq!(sandbox.read("old.csv"), format!("{header}{stayers}"));
    }
}

#[test]
fn the_status_in_the_table_is_that_of_the_number_beside_it() {
    let sandbox = Sandbox::new();
    sandbox.write("old.csv", "id,level_0\na,0\nb,0\nc,0\nx,1\ny,1\nz,1\n");
    sandbox.write("g.txt", "a b\nb c\na c\nc d\nx y\ny z\nx z\n");
    sandbox.succeed("detect g.txt --auto --max-leaf-size 3 --update old.csv --table table.csv");
    let table = sandbox.read("table.csv");
    for (number, status) in [("0", ",changed"), ("1", ",unchanged"), ("2", ",new")] {
        assert!(rows(&table)[number].ends_with(status), "{table}");
    }
}
