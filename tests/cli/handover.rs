//! The outputs for other tools and for the next run, and the files that guide a run.

use std::fs::File;
use std::io::Read;

use codeseg::io::{GraphFile, ReadOptions};
use flate2::read::GzDecoder;

use crate::sandbox::{AWKWARD_NAMES, Sandbox, TRIANGLES, TRIANGLES_FOUND};

/// The names, the edges and the direction of a graph file.
fn graph(sandbox: &Sandbox, name: &str, options: &ReadOptions) -> String {
    let file = GraphFile::open(sandbox.path(name), options).unwrap();
    format!("{:?} {:?} {}", file.names(), file.edges().collect::<Vec<_>>(), file.is_directed())
}

#[test]
fn a_written_graph_reads_back_with_its_communities() {
    let sandbox = Sandbox::new();
    let names =
        [&AWKWARD_NAMES[..], &[" padded ", "padded", "]]>", "cr\rhere", "\u{85}", ""]].concat();
    sandbox.write_cliques(names.chunks(4));
    sandbox.write("arcs.txt", "% asym\na b 1e-300\nb a 0.1\nb a 0\nc c 2\nc d -3\n");
    let options = ReadOptions::new().repel_negative();
    for (input, output) in ["names.graphml", "arcs.txt"]
        .into_iter()
        .flat_map(|it| [(it, "g.graphml"), (it, "g.GEXF.gz")])
    {
        let found = sandbox.succeed(&format!("detect {input} --negative repel")).stdout;
        sandbox.write("found.txt", &found);
        sandbox.succeed(&format!("detect {input} --negative repel -o {output}"));
        assert_eq!(graph(&sandbox, output, &options), graph(&sandbox, input, &options));
        assert_eq!(sandbox.succeed(&format!("detect {output} --negative repel")).stdout, found);
        assert_eq!(sandbox.score(&format!("{output} found.txt"))["ari"], 1.0);
    }
}

#[test]
fn a_written_graph_has_its_levels_overlap_and_layers() {
    let sandbox = Sandbox::new();
    sandbox.write("bow.txt", "a b x\nb c x\nc a x\nc d y\nd e y\ne c y\n");
    let flags = "--layer-column 3 --overlap --gamma 0 --level 0";
    sandbox.succeed(&format!("detect bow.txt {flags} -o found.csv"));
    for output in ["g.graphml", "g.gexf"] {
        sandbox.succeed(&format!("detect bow.txt {flags} -o {output}"));
        let text = sandbox.read(output);
        assert!(
            ["level_0", "strength", "strengths"]
                .iter()
                .all(|it| text.contains(&format!("\"{it}\"")))
        );
        assert_eq!(sandbox.score(&format!("{output} found.csv"))["f1"], 1.0);
        let again = sandbox.succeed(&format!("detect {output} --layer-column layer"));
        assert!(again.stderr.contains(r#"layers "x" (3 edges, 50.0%), "y""#), "{again:?}");
    }
    assert!(sandbox.read("found.csv").contains(",false,"));
}

#[test]
fn control_characters_become_pictures_and_keep_nodes_apart() {
    let sandbox = Sandbox::new();
    sandbox.write("odd.csv", "from,to\na\u{1},a␁\na␁,b\u{1b}\n");
    let run = sandbox.succeed("detect odd.csv -q -o g.graphml");
    assert!(
        run.stderr.contains("control characters") && run.stderr.contains("2 in all"),
        "{run:?}"
    );
    assert!(
        graph(&sandbox, "g.graphml", &ReadOptions::new()).starts_with(r#"["a␁′", "a␁", "b␛"]"#)
    );
}

#[test]
fn every_output_may_be_gzipped() {
    let sandbox = Sandbox::new();
    let detect =
        |end| format!("detect triangles.txt -o o.csv{end} --table t.csv{end} --report r.html{end}");
    sandbox.succeed(&detect(""));
    sandbox.succeed(&detect(".gz"));
    for name in ["o.csv", "t.csv", "r.html"] {
        let mut text = String::new();
        GzDecoder::new(File::open(sandbox.path(&format!("{name}.gz"))).unwrap())
            .read_to_string(&mut text)
            .unwrap();
        assert_eq!(text, sandbox.read(name));
    }
}

#[test]
fn an_extension_of_a_format_that_is_not_written_is_refused_before_reading() {
    let sandbox = Sandbox::new();
    for flags in ["-o o.parquet", "-o o.XLSX", "-o o.gml.gz", "--table t.json", "--stats s.xlsx"] {
        let run = sandbox.run(&format!("detect missing.txt {flags}")).exits_with(2);
        assert!(run.stderr.contains("is not written"), "{run:?}");
    }
    for (name, flags) in
        [("o.txt", ""), ("o.tsv", ""), ("o", ""), ("o.cmty", ""), ("o.xlsx", "--format lines")]
    {
        sandbox.succeed(&format!("detect triangles.txt -o {name} {flags}"));
        assert_eq!(sandbox.read(name), TRIANGLES_FOUND);
    }
}

#[test]
fn the_table_and_the_statistics_have_the_figures_of_the_definition() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", "a b 1\nb =c 2\n=c a 2\nd e 2\ne f 2\nf d 1\n=c d 1\n");
    sandbox.succeed("detect g.txt --table t.csv --stats s.json");
    let conductance = 1.0 / 11.0;
    let expected = format!(
        "community,size,volume,cut,conductance,persistence,parent,member_1,member_2,member_3,member_4,member_5\n\
         0,3,11,1,{conductance},,,'=c,a,b,,\n1,3,11,1,{conductance},,,e,d,f,,\n"
    );
    assert_eq!(sandbox.read("t.csv"), expected);
    approx::assert_relative_eq!(
        sandbox.json("s.json")["modularity"].as_f64().unwrap(),
        10.0 / 11.0 - 0.5
    );
}

#[test]
fn the_table_has_parents_and_persistence_where_there_are_any() {
    let sandbox = Sandbox::new();
    sandbox.write_ring(8);
    sandbox.succeed("detect ring.txt --communities 32 --level best -o o.json --table t.tsv");
    let (json, table) = (sandbox.json("o.json"), sandbox.read("t.tsv"));
    let level = &json["levels"][json["level"].as_u64().unwrap() as usize];
    assert_eq!(table.lines().count(), 33);
    for (community, row) in table.lines().skip(1).enumerate() {
        let cells: Vec<f64> = row.split('\t').take(7).map(|cell| cell.parse().unwrap()).collect();
        assert_eq!(level["persistences"][community], cells[5]);
        assert_eq!(level["parents"][community], cells[6] as u64);
    }
}

#[test]
fn a_guarded_name_gets_a_note_and_raw_names_none() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", "@a b\nc d\n");
    let guarded = sandbox.succeed("detect g.txt -q --format csv");
    assert!(
        guarded.stdout.contains("'@a,0") && guarded.stderr.contains("--raw-names"),
        "{guarded:?}"
    );
    let raw = sandbox.succeed("detect g.txt -q --format csv --raw-names");
    assert_eq!((&*raw.stdout, &*raw.stderr), ("id,community\n@a,0\nb,0\nc,1\nd,1\n", ""));
    assert_eq!(sandbox.succeed("detect g.txt -q").stderr, "");
    assert!(sandbox.succeed("detect g.txt -q --raw-names").stderr.contains("no effect"));
}

#[test]
fn kept_numbers_appear_in_every_output_and_new_ones_come_after_all_the_old() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", format!("x y\n{TRIANGLES}"));
    sandbox.write("old.csv", "id,community\na,7\nb,7\nc,7\nd,3\ne,3\ngone,9\n");
    let detect = |flags: &str| {
        sandbox.succeed(&format!("detect g.txt --start old.csv --keep-numbers {flags}"))
    };
    assert_eq!(
        detect("--format csv").stdout,
        "id,community\nx,10\ny,10\na,7\nb,7\nc,7\nd,3\ne,3\nf,3\n"
    );
    assert!(detect("--format csv --level 0").stdout.contains("\nx,10,10"));
    assert!(detect("--format dot").stdout.contains("label=\"x\", community=10,"));
    assert!(detect("--format graphml").stdout.contains("x</data><data key=\"community\">10<"));
    assert!(
        detect("--format json").stdout.contains(r#"[{"id":3,"members":["d","e","f"]},{"id":7,"#)
    );
    let lines = detect("--table t.csv");
    assert!(lines.stdout.starts_with("d\te\tf\na") && lines.stderr.contains("gaps"), "{lines:?}");
    assert!(sandbox.read("t.csv").lines().nth(3).unwrap().starts_with("10,2,"));
    sandbox.run("detect g.txt --keep-numbers").exits_with(2);
}

#[test]
fn numbers_are_kept_from_lines_and_from_a_written_graph() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "reversed.txt",
        TRIANGLES.lines().rev().skip(1).chain(["c d"]).collect::<Vec<_>>().join("\n"),
    );
    for old in ["old.txt", "old.gexf"] {
        sandbox.succeed(&format!("detect triangles.txt -o {old}"));
        let run = sandbox
            .succeed(&format!("detect reversed.txt --start {old} --keep-numbers --format csv"));
        assert!(
            run.stdout.starts_with("id,community\nf,1\n") && run.stdout.contains("a,0"),
            "{run:?}"
        );
    }
}

#[test]
fn pins_hold_in_the_partition_and_in_the_overlap() {
    let sandbox = Sandbox::new();
    sandbox.write("pins.csv", "id,group\na,left\nb,right\nf,right\nnobody,left\n");
    let run = sandbox.succeed("detect triangles.txt --pins pins.csv --overlap --gamma 0");
    let line_of = |name| run.stdout.lines().filter(|line| line.contains(name)).collect::<Vec<_>>();
    assert!(
        line_of("a").len() == 1 && line_of("b") == line_of("f") && line_of("a") != line_of("b")
    );
    assert!(run.stderr.contains("ignored for 1 name"), "{run:?}");
    sandbox.write("twice.txt", "a b c\nc d e\n");
    assert!(
        sandbox
            .run("detect triangles.txt --pins twice.txt")
            .exits_with(1)
            .stderr
            .contains("\"c\" to two")
    );
    sandbox.write("pairs.txt", "a f\n");
    assert!(
        sandbox.succeed("detect triangles.txt --pins pairs.txt").stderr.contains("--pins-layout")
    );
}

#[test]
fn the_size_limits_count_the_sizes_of_a_file() {
    let sandbox = Sandbox::new();
    for sizes in
        ["a 9\nb 2\n", "# tokens\n\nsize;note;name\n9;x;a\n2;;b\n", "who,n\r\n\"a\",9.0\r\nb,2"]
    {
        sandbox.write("sizes.txt", sizes);
        let run = sandbox.succeed("detect triangles.txt --sizes sizes.txt --max-size 9");
        assert_eq!(run.stdout, "a\nb\tc\nd\te\tf\n");
        assert!(run.stderr.contains("size 1 was assumed for 4 nodes"), "{run:?}");
    }
    for (sizes, words) in [
        ("a 10\n", "\"a\" has the size 10"),
        ("a 1\n\nb 2.5\n", "sizes.txt:3: the size \"2.5\""),
        ("a,1\nb,-1\n", "sizes.txt:2: the size \"-1\""),
        ("a 1\na 2\n", "sizes.txt:2: \"a\" has another size"),
        ("id,x,y\na,1,2\n", "sizes.txt:2: it is not clear"),
        ("z 1\n", "names none"),
    ] {
        sandbox.write("sizes.txt", sizes);
        let run = sandbox.run("detect triangles.txt --sizes sizes.txt --max-size 9").exits_with(1);
        assert!(run.stderr.contains(words), "{run:?}");
    }
}
