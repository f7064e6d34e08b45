//! The flags for reading, the summary's account of the file, and its hint.

use crate::sandbox::Sandbox;

#[test]
fn every_flag_that_a_readers_message_names_is_one_of_the_programs() {
    let help = Sandbox::new().succeed("detect --help").stdout;
    let offered: Vec<_> = help.split_whitespace().collect();
    let quoted = include_str!("../../src/io/flags.rs").split('"');
    let named: Vec<_> = quoted.filter(|text| text.starts_with("--")).collect();
    assert!(named.contains(&"--delimiter"));
    for flag in named {
        assert!(offered.contains(&flag), "{flag}");
    }
}

#[test]
fn negative_edges_are_dropped_and_counted() {
    let sandbox = Sandbox::new();
    sandbox.write("r.csv", "from,to,weight\nw,x,0.9\nx,y,-0.3\ny,z,0.6\n");
    sandbox.run("detect r.csv").exits_with(1).says("r.csv:3").says("--negative drop");
    let run = sandbox.succeed("detect r.csv --negative drop").says("4 nodes, 2 edges");
    assert_eq!(run.says("1 negative dropped").stdout, "w\tx\ny\tz\n");
}

#[test]
fn negative_edges_repel_in_every_output_but_not_in_the_papers_game() {
    let sandbox = Sandbox::new();
    sandbox.write("r.csv", "from,to,weight\nw,x,1\nx,y,1\ny,z,1\nw,y,-1\nx,z,-1\n");
    let detect = "detect r.csv --negative repel";
    let run = sandbox.succeed(&format!("{detect} --auto --overlap --report r.html"));
    assert_eq!(run.says("2 negative kept as foes").stdout, "w\tx\ny\tz\n");
    let dot = sandbox.succeed(&format!("{detect} --format dot")).stdout;
    assert!(dot.contains("0 -- 2 [weight=0, style=dashed, foe=1]"), "{dot}");
    sandbox.write("s.csv", "source,target,sign\na,b,1\nb,c,-1\n");
    sandbox.succeed("detect s.csv --negative repel").says("--negative repel has no effect");
    sandbox.run(&format!("{detect} --paper")).exits_with(2).says("--paper cannot take negative");
}

#[test]
fn the_summary_tells_each_layers_edges_and_share() {
    let sandbox = Sandbox::new();
    sandbox.write("l.csv", "from,to,weight,via\nw,x,1,a=b\ny,z,1,a=b\nx,y,9000,mail\n");
    let run = sandbox.succeed("detect l.csv --layer-column via --layer-factor a=b=4");
    assert_eq!(
        run.says(r#""a=b" (2 edges, 80.0%), "mail" (1 edge, 20.0%)"#).stdout,
        "w\tx\ny\tz\n"
    );
    sandbox.run("detect l.csv --layer-column via --layer-factor mail").exits_with(2);
    sandbox.run("detect l.csv --layer-column via --layer-factor post=2").exits_with(1).says("post");
}

#[test]
fn the_output_can_be_joined_back_by_id() {
    let sandbox = Sandbox::new();
    sandbox.write("g.gml", "graph [ node [ id 5 label \"Ann\" ] node [ id 9 label \"Bo\" ] ]");
    let csv = sandbox.succeed("detect g.gml --keep-ids --format csv").stdout;
    assert_eq!(csv, "id,community\n5,0\n9,1\n");
}

#[test]
fn edges_may_stand_in_columns() {
    let sandbox = Sandbox::new();
    sandbox.write("index.txt", "0 1 2 3 4 5\n1 2 0 4 5 3\n");
    sandbox.run("detect index.txt").exits_with(1).says("--transpose");
    assert_eq!(sandbox.succeed("detect index.txt --transpose").stdout, "0\t1\t2\n3\t4\t5\n");
}

#[test]
fn the_summary_ends_with_one_hint_where_one_applies() {
    let sandbox = Sandbox::new();
    sandbox.write("arcs.txt", "a b\nb a\nb c\n");
    sandbox.write("twice.txt", "a b\nb a\nb c\nc b\n");
    for (arguments, expected) in [
        ("triangles.txt", &["--auto"][..]),
        ("triangles.txt --auto", &[]),
        ("triangles.txt --communities 2", &[]),
        ("triangles.txt --quiet", &[]),
        ("arcs.txt", &["--directed"]),
        ("arcs.txt --directed", &["--auto"]),
        ("arcs.txt --undirected --auto", &[]),
        ("twice.txt --auto", &[]),
    ] {
        let stderr = sandbox.succeed(&format!("detect {arguments}")).stderr;
        let hints = stderr.lines().filter(|line| line.starts_with("hint:"));
        let flags = hints.flat_map(|hint| hint.split(' ').filter(|word| word.starts_with("--")));
        assert_eq!(flags.collect::<Vec<_>>(), expected, "{arguments}");
    }
}

/// Edges run out of room in the reader, and distinct names wherever they happen to.
#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_an_ordinary_error() {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let long_name = "n".repeat(1000);
    let blocks: [&dyn Fn(usize) -> String; 2] = [&|_| "1 2\n".repeat(1 << 16), &|block| {
        (0..256).map(|row| format!("a {long_name}{block}-{row}\n")).collect()
    }];
    for block in blocks {
        let sandbox = Sandbox::new();
        sandbox.write("out.txt", "old");
        let script = "ulimit -v 200000 && exec \"$0\" detect - --threads 1 -o out.txt";
        let mut command = Command::new("sh");
        command.args(["-c", script, env!("CARGO_BIN_EXE_codeseg")]).current_dir(sandbox.path(""));
        let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let _ = (0..4000).try_for_each(|number| input.write_all(block(number).as_bytes()));
        drop(input);
        let output = child.wait_with_output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && message.contains("memory"), "{output:?}");
        assert_eq!(sandbox.read("out.txt"), "old");
        assert_eq!(std::fs::read_dir(sandbox.path("")).unwrap().count(), 3);
    }
}
