//! What a tracker with auto or modularity stores besides: the field of version 3.

use serde::{Deserialize, Serialize};

use super::bits::{Bits, Checksum};
use super::require;
use crate::game::resolution::Resolution;
use crate::modes::{Contrast, HeldScale};
use crate::network::Node;
use crate::tracker::{LiveGame, VALID};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredHeldScale {
    rung: Option<StoredResolution>,
    chosen_at: Option<usize>,
    /// The graph's volume in the weights of the game.
    volume: Bits,
    floor: Bits,
    cap: Bits,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredResolution {
    /// Otherwise the objective is the entropy.
    modularity: bool,
    resolution: Bits,
}

impl StoredHeldScale {
    /// `None` in the fine mode.
    pub(super) fn of(game: &LiveGame) -> Option<Self> {
        if !game.options.chooses_rung() && game.options.get_modularity().is_none() {
            return None;
        }
        let Contrast { floor, cap } = game.board.graph().contrast.unwrap_or(Contrast::NONE);
        let rung = game.scale.rung.map(|rung| {
            let (Resolution::Entropy(resolution) | Resolution::Modularity(resolution)) = rung;
            let modularity = matches!(rung, Resolution::Modularity(_));
            StoredResolution { modularity, resolution: Bits::of(resolution) }
        });
        let [volume, floor, cap] = [game.volume, floor, cap].map(Bits::of);
        Some(Self { rung, chosen_at: game.scale.chosen_at, volume, floor, cap })
    }

    pub(super) fn check(&self) -> Result<(), String> {
        let resolution = self.rung.map_or(1.0, |rung| rung.resolution.value());
        let [floor, cap] = [self.floor, self.cap].map(Bits::value);
        let is_sound = resolution > 0.0 && resolution.is_finite() && floor >= 0.0 && cap > 0.0;
        require(is_sound, || {
            format!("its rung's resolution is {resolution}, its floor {floor} and its cap {cap}")
        })
    }

    pub(super) fn restore(&self, game: &mut LiveGame) {
        game.scale.rung = self.rung.map(|rung| {
            if rung.modularity {
                Resolution::Modularity(rung.resolution.value())
            } else {
                Resolution::Entropy(rung.resolution.value())
            }
        });
        game.scale.chosen_at = self.chosen_at;
        game.volume = self.volume.value();
        if let Some(contrast) = &mut game.board.graph_mut().contrast {
            *contrast = Contrast { floor: self.floor.value(), cap: self.cap.value() };
        }
    }

    pub(super) fn add_to(&self, sum: &mut Checksum) {
        sum.add(self.rung.iter().flat_map(|rung| [rung.modularity.into(), rung.resolution.word()]));
        sum.add(self.chosen_at.map(|size| size as u64));
        sum.add([self.volume, self.floor, self.cap].map(Bits::word));
    }
}

/// Version 2 did not store auto's objective, and its sums are of the caller's weights. So the objective is
/// that of a fresh run on the stored graph, and the sums are made afresh. No node moves.
pub(super) fn migrate(game: &mut LiveGame) {
    let network = game.network(Node::clone);
    let chosen = game.detection(&network).partition().expect(VALID).scale;
    let resolution = game.scale.resolution;
    game.scale = HeldScale { resolution, ..HeldScale::of(chosen, &network.csr, &game.options) };
    game.credit = 0;
    game.remeasure();
}
