//! A run inside an application whose pool is busy, blocked or not yet started. A fault here is a hang,
//! so each test runs against a generous limit.
#![cfg(feature = "rayon")]

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Barrier, mpsc};
use std::time::Duration;

use codeseg::{Error, Network, Options, Partition};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

fn band(nodes: u32) -> Network<u32> {
    let edges =
        || (0..nodes).flat_map(move |x| (1..=5).map(move |step| (x, (x + step) % nodes, ())));
    Network::from_undirected_edges(nodes as usize, edges).unwrap()
}

/// Everything that shares work among threads.
fn work(nodes: u32) -> [Partition<u32>; 2] {
    #[cfg(feature = "io")]
    {
        let text: String = (0..8 * nodes).map(|x| format!("{x} {}\n", x + 1)).collect();
        let file = codeseg::io::GraphFile::read(
            text.as_bytes(),
            "band.txt",
            &codeseg::io::ReadOptions::new(),
        );
        assert_eq!(file.unwrap().edge_count(), 8 * nodes as usize);
    }
    let network = band(nodes);
    [Options::new(), Options::auto()]
        .map(|options| network.cover(&options).unwrap().partition().clone())
}

const LARGE: u32 = 50_000;

fn ends<T: Send + 'static>(run: impl FnOnce() -> T + Send + 'static) -> T {
    let (result, inbox) = mpsc::channel();
    std::thread::spawn(move || result.send(run()));
    inbox.recv_timeout(Duration::from_secs(300)).expect("it ends without a panic")
}

fn pool(threads: usize) -> ThreadPool {
    ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}

/// The only test that touches the global pool, which a process can start but once.
#[test]
fn a_tiny_run_leaves_the_global_pool_alone_and_a_large_one_does_not_need_it() {
    work(100);
    ThreadPoolBuilder::new().num_threads(3).build_global().expect("no run has started it");
    let gate = Arc::new(Barrier::new(4));
    let blocked = Arc::clone(&gate);
    rayon::spawn_broadcast(move |_| (0..2).for_each(|_| _ = blocked.wait()));
    gate.wait();
    let alone = ends(|| work(LARGE));
    gate.wait();
    assert_eq!(alone, work(LARGE));
}

#[test]
fn a_thread_of_the_pool_takes_up_no_other_job_while_it_waits() {
    // The other jobs block until the run has ended, so it could never return from one.
    ends(|| {
        let (pool, has_ended) = (pool(3), Arc::new(std::sync::RwLock::new(())));
        pool.install(|| {
            let _running = has_ended.write().unwrap();
            let mut calls = 0;
            let network = band(LARGE);
            let detection = network.detection(&Options::new()).on_progress(|_| {
                calls += 1;
                let has_ended = Arc::clone(&has_ended);
                if calls > 10 {
                    rayon::spawn(move || drop(has_ended.read()));
                }
                ControlFlow::Continue(())
            });
            detection.partition().unwrap();
            assert!(calls > 10, "no blocking job was spawned, so nothing was tested");
        });
    });
}

#[test]
fn runs_nest_in_parallel_calls_and_in_each_other() {
    let (all, inner) = ends(|| {
        pool(3).install(|| {
            let all: Vec<_> = (0..4).into_par_iter().map(|_| work(LARGE)).collect();
            let (network, mut inner) = (band(LARGE), None);
            let outer = network.detection(&Options::new()).on_progress(|_| {
                inner.get_or_insert_with(|| work(LARGE));
                ControlFlow::Continue(())
            });
            assert_eq!(outer.partition().unwrap(), all[0][0]);
            (all, inner.unwrap())
        })
    });
    assert!(all.iter().all(|each| *each == inner));
}

#[test]
fn a_callback_that_cancels_or_panics_leaves_the_pool_free() {
    ends(|| {
        let pool = pool(3);
        let network = pool.install(|| band(LARGE));
        for last in [1, 4, 20] {
            let run = |stop: fn() -> ControlFlow<()>| {
                let mut calls = 0;
                let callback = move |_| {
                    calls += 1;
                    if calls == last { stop() } else { ControlFlow::Continue(()) }
                };
                pool.install(|| {
                    network.detection(&Options::auto()).on_progress(callback).partition()
                })
            };
            assert_eq!(run(|| ControlFlow::Break(())), Err(Error::Cancelled));
            assert!(
                catch_unwind(AssertUnwindSafe(|| run(|| panic!("the callback fails")))).is_err()
            );
            assert_eq!(pool.broadcast(|thread| thread.index()), [0, 1, 2]);
        }
    });
}
