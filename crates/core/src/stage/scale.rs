//! How tall a stack of each depth is drawn. Deeper is never shorter.

/// A bar is at first no thinner than this, and the rows above give way to keep it so.
const BAR: u32 = 30;
/// Bars thinner than this would blur, so they merge into a band.
const THINNEST_BAR: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Scale {
    /// From one legible row to the next.
    pub pitch: u32,
    /// The depth at which the stage is full.
    pub capacity: u32,
    /// What a full stack still gains on its way to the peak, so that the deeper of two stays the taller.
    headroom: u32,
    peak: u32,
}

impl Scale {
    /// The scale at which a stack of depth `peak` fits in `room`.
    pub fn new(pitch: u32, room: u32, peak: u32) -> Scale {
        if peak <= room / pitch {
            return Scale { pitch, capacity: peak.max(1), headroom: 0, peak };
        }
        let capacity = (room.saturating_sub(pitch / 2) / pitch).max(1);
        Scale { pitch, capacity, headroom: room.saturating_sub(capacity * pitch), peak }
    }

    pub fn height(self, depth: u32) -> u32 {
        if depth <= self.capacity || self.peak <= self.capacity {
            return depth.min(self.capacity) * self.pitch;
        }
        let excess = |depth: u32| (f64::from(depth) / f64::from(self.capacity)).ln();
        let share = excess(depth.min(self.peak)) / excess(self.peak);
        self.capacity * self.pitch + (f64::from(self.headroom) * share) as u32
    }

    /// How many of the newest rows are drawn in full.
    pub fn legible(self, depth: u32) -> u32 {
        if depth <= self.capacity {
            return depth;
        }
        let height = u64::from(self.height(depth));
        let fits = |rows: &u32| u64::from(rows * self.pitch) + u64::from(depth - rows) * u64::from(BAR) <= height;
        // However deep the stack, half the stage stays legible, and the rest has a row's room for its count.
        let fewest = self.capacity.div_ceil(2).min((self.height(depth) / self.pitch).saturating_sub(1)).max(1);
        (fewest..=self.capacity).rev().find(fits).unwrap_or(fewest)
    }
}

/// Whether so many old rows in this height can be told apart.
pub(super) fn are_bars(count: u32, height: u32) -> bool {
    height / count.max(1) >= THINNEST_BAR
}

#[cfg(test)]
mod tests {
    use super::Scale;

    #[test]
    fn deeper_is_never_shorter_and_always_fits() {
        for room in [160, 400, 777, 1500] {
            for peak in [0, 1, 4, 9, 10, 60, 1_000_000] {
                let scale = Scale::new(155, room, peak);
                let depths = (0..200).chain([5_000, 999_999, 1_000_000, u32::MAX]);
                let heights: Vec<u32> = depths.clone().map(|depth| scale.height(depth)).collect();
                assert!(heights.is_sorted() && heights.iter().all(|&height| height <= room), "{scale:?}");
                for depth in depths.skip(1) {
                    let legible = scale.legible(depth);
                    assert!((1..=depth).contains(&legible) && legible * 155 <= scale.height(depth), "{scale:?}");
                }
            }
        }
    }

    #[test]
    fn a_run_that_fits_has_no_bars() {
        let scale = Scale::new(155, 1500, 9);
        assert_eq!((scale.height(9), scale.legible(9)), (9 * 155, 9));
    }
}
