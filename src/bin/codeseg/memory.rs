//! An ordinary exit when memory runs out.

/// When an allocation fails, Rust says so on standard error and aborts. This turns the abort into
/// the exit status of any other error, with no core dump.
#[cfg(unix)]
pub fn exit_instead_of_aborting() {
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;

    use signal_hook::consts::SIGABRT;
    use signal_hook::flag::register_conditional_shutdown;

    // Without the handler the program works as well, so a failure to set it is no error.
    let _ = register_conditional_shutdown(SIGABRT, 1, Arc::new(AtomicBool::new(true)));
}

#[cfg(not(unix))]
pub fn exit_instead_of_aborting() {}
