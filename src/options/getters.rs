//! Reads the options back.

use super::{Algorithm, Options};

/// Each getter gives the default if its setter was not called.
impl Options {
    /// Whether these options began as [`auto`](Self::auto).
    pub fn is_auto(&self) -> bool {
        self.algorithm == Algorithm::Auto
    }

    /// Whether these options began as [`paper`](Self::paper).
    pub fn is_paper(&self) -> bool {
        self.algorithm == Algorithm::Paper
    }

    /// The resolution, if these options began as [`modularity`](Self::modularity).
    pub fn get_modularity(&self) -> Option<f64> {
        match self.algorithm {
            Algorithm::Modularity(resolution) => Some(resolution),
            _ => None,
        }
    }

    /// What [`resolution`](Self::resolution) set.
    pub fn get_resolution(&self) -> f64 {
        self.resolution
    }

    /// What [`communities`](Self::communities) set.
    pub fn get_communities(&self) -> Option<usize> {
        self.communities
    }

    /// What [`typical_size`](Self::typical_size) set.
    pub fn get_typical_size(&self) -> Option<f64> {
        self.typical_size
    }

    /// What [`effort`](Self::effort) set.
    pub fn get_effort(&self) -> u32 {
        self.effort
    }

    /// What [`seed`](Self::seed) set.
    pub fn get_seed(&self) -> u64 {
        self.seed
    }

    /// What [`tau`](Self::tau) set.
    pub fn get_tau(&self) -> f64 {
        self.tau
    }

    /// What [`gamma`](Self::gamma) set.
    pub fn get_gamma(&self) -> f64 {
        self.gamma
    }

    /// What [`significance`](Self::significance) set.
    pub fn get_significance(&self) -> Option<f64> {
        self.significance
    }

    /// What [`min_size`](Self::min_size) set.
    pub fn get_min_size(&self) -> usize {
        self.min_size
    }

    /// What [`max_size`](Self::max_size) set.
    pub fn get_max_size(&self) -> Option<usize> {
        self.max_size
    }

    /// What [`max_leaf_size`](Self::max_leaf_size) set.
    pub fn get_max_leaf_size(&self) -> Option<usize> {
        self.max_leaf_size
    }
}
