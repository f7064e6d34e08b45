//! What happens to output files.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::process::Command;

use crate::sandbox::{Run, Sandbox, TRIANGLES, TRIANGLES_FOUND};

#[test]
fn a_failed_run_leaves_every_file_as_it_was() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.txt", "a b 1\nb c 2\nc d -1\n");
    sandbox.write("out.txt", "old");
    sandbox.write("stats.json", "old");
    for (failing, message) in [
        ("bad.txt", "bad.txt:3"),
        ("absent.txt", "absent.txt"),
        ("triangles.txt --level 9", "past the top"),
        ("triangles.txt --report absent/report.html", "cannot write absent/report.html"),
        ("triangles.txt --report .", "directory"),
        ("triangles.txt --report /dev/full", "cannot write /dev/full"),
    ] {
        let run = sandbox.run(&format!("detect {failing} -o out.txt --stats stats.json"));
        run.exits_with(1).says(message);
        assert_eq!([sandbox.read("out.txt"), sandbox.read("stats.json")], ["old", "old"]);
        assert_eq!(fs::read_dir(sandbox.path(".")).unwrap().count(), 5, "a draft was left behind");
    }
}

#[test]
fn an_old_file_keeps_its_permissions_and_a_new_one_gets_the_usual() {
    let sandbox = Sandbox::new();
    let mode = |name| fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777;
    sandbox.write("out.txt", "old");
    fs::set_permissions(sandbox.path("out.txt"), Permissions::from_mode(0o640)).unwrap();
    sandbox.succeed("detect triangles.txt -o out.txt --stats new.json");
    assert_eq!(sandbox.read("out.txt"), TRIANGLES_FOUND);
    assert_eq!((mode("out.txt"), mode("new.json")), (0o640, mode("triangles.txt")));
}

#[test]
fn symbolic_links_are_followed_even_to_a_new_file() {
    let sandbox = Sandbox::new();
    sandbox.write("old.txt", "old");
    for target in ["old.txt", "new.txt"] {
        let link = format!("link-to-{target}");
        symlink(target, sandbox.path(&link)).unwrap();
        sandbox.succeed(&format!("detect triangles.txt -o {link}"));
        assert!(sandbox.path(&link).is_symlink());
        assert_eq!(sandbox.read(target), TRIANGLES_FOUND);
    }
    symlink("loop", sandbox.path("loop")).unwrap();
    sandbox.run("detect triangles.txt -o loop").exits_with(1).says("symbolic links");
}

#[test]
fn no_output_lands_on_the_input_or_on_another_output() {
    let sandbox = Sandbox::new();
    symlink("triangles.txt", sandbox.path("link")).unwrap();
    for clash in ["-o triangles.txt", "--stats ./triangles.txt", "--report link", "-o x --stats x"]
    {
        sandbox.run(&format!("detect triangles.txt {clash}")).exits_with(1).says("would overwrite");
    }
    let input = File::open(sandbox.path("triangles.txt")).unwrap();
    Run::of(sandbox.command("detect - -o triangles.txt").stdin(input)).exits_with(1);
    assert_eq!(sandbox.read("triangles.txt"), TRIANGLES);
    let output = File::create(sandbox.path("out.txt")).unwrap();
    Run::of(sandbox.command("detect triangles.txt --stats out.txt").stdout(output)).exits_with(1);
}

#[test]
fn only_the_communities_may_replace_their_start() {
    let sandbox = Sandbox::new();
    sandbox.write("found.txt", "a b\n");
    sandbox.run("detect triangles.txt --start found.txt --stats found.txt").exits_with(1);
    sandbox.succeed("detect triangles.txt --start found.txt -o found.txt");
    assert_eq!(sandbox.read("found.txt"), TRIANGLES_FOUND);
}

#[test]
fn dev_stdout_is_written_to_even_when_it_leads_to_a_file() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.succeed("detect triangles.txt -o /dev/stdout").stdout, TRIANGLES_FOUND);

    sandbox.write("log.txt", "before\n");
    let log = File::options().append(true).open(sandbox.path("log.txt")).unwrap();
    Run::of(sandbox.command("detect triangles.txt -o /dev/stdout").stdout(log)).exits_with(0);
    assert_eq!(sandbox.read("log.txt"), format!("before\n{TRIANGLES_FOUND}"));
}

#[test]
fn a_fifo_is_written_to_and_stays_a_fifo() {
    let sandbox = Sandbox::new();
    let fifo = sandbox.path("fifo");
    Run::of(Command::new("mkfifo").arg(&fifo)).exits_with(0);
    let reader = std::thread::spawn(move || fs::read_to_string(fifo).unwrap());
    sandbox.succeed("detect triangles.txt -o fifo");
    assert!(fs::metadata(sandbox.path("fifo")).unwrap().file_type().is_fifo());
    assert_eq!(reader.join().unwrap(), TRIANGLES_FOUND);
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_an_error() {
    let sandbox = Sandbox::new();
    // More output than any buffer holds, so that the failure comes in the middle of writing.
    sandbox.write_ring(1200);
    for format in ["lines", "csv", "json", "dot"] {
        let mut command = sandbox.command(&format!("detect ring.txt -q --paper --format {format}"));
        let (_, closed) = std::io::pipe().unwrap();
        assert_eq!(Run::of(command.stdout(closed)).exits_with(0).stderr, "");

        let full = File::options().write(true).open("/dev/full").unwrap();
        Run::of(command.stdout(full)).exits_with(1).says("cannot write to standard output");
    }
}

#[test]
fn an_input_is_not_overwritten_under_another_name() {
    let sandbox = Sandbox::new();
    sandbox.write("edges.csv", "a,b\n");
    std::fs::hard_link(sandbox.path("edges.csv"), sandbox.path("twin.csv")).unwrap();
    sandbox.run("detect edges.csv -o twin.csv").exits_with(1).says("would overwrite");
}
