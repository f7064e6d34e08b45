//! Puts off an interrupt while drafts have names, so that none is left behind.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

/// A signal to end the program takes effect only once this is dropped.
#[derive(Default)]
pub struct HeldInterrupts {
    is_released: Arc<AtomicBool>,
    /// The signal that came meanwhile, or 0.
    pending: Arc<AtomicUsize>,
}

impl HeldInterrupts {
    pub fn new() -> Self {
        let held = Self::default();
        #[cfg(unix)]
        for signal in [signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM] {
            use signal_hook::flag::{register_conditional_default, register_usize};

            // Without the handlers the outputs are as good, so a failure to set them is no error.
            let _ = register_conditional_default(signal, Arc::clone(&held.is_released));
            let _ = register_usize(signal, Arc::clone(&held.pending), signal as usize);
        }
        held
    }
}

impl Drop for HeldInterrupts {
    fn drop(&mut self) {
        self.is_released.store(true, Ordering::SeqCst);
        if let signal @ 1.. = self.pending.load(Ordering::SeqCst) {
            #[cfg(unix)]
            let _ = signal_hook::low_level::emulate_default_handler(signal as i32);
            // A shell reports death by a signal in this way.
            std::process::exit(128 + signal as i32);
        }
    }
}
