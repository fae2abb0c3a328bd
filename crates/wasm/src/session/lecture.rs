//! Captions and stops as the reader meets them, and the moments that a deck or an export is made of.

use super::state::{Session, shown_runs};
use super::terms::Panes;
use cutaway_core::{CaptionEdit, Diagnostic, Excerpt, Pace, Stop};
use std::ops::RangeInclusive;

impl Session {
    /// The caption on show.
    pub fn caption(&self) -> Option<String> {
        let positions = self.positions();
        if self.is_in_step() && self.pace() == Pace::EveryRule && !self.follows_stops() {
            self.landmarks.caption_in_step(&positions, self.lead(Panes::All))
        } else {
            self.landmarks.caption_at(&positions)
        }
    }

    /// The moment on show.
    pub fn here(&self) -> Stop {
        Stop::new(self.positions(), self.caption())
    }

    fn positions(&self) -> Vec<u64> {
        self.live_panes().into_iter().map(|pane| self.position(pane)).collect()
    }

    /// Each moment that has a caption, in order.
    pub fn captioned(&self) -> Vec<Stop> {
        self.landmarks.captioned()
    }

    /// The stops in force that are known so far; empty if there are none.
    pub fn stops(&self) -> &[Stop] {
        if self.follows_stops() { self.landmarks.stops() } else { &[] }
    }

    /// About captions and stops at places that do not exist. A program that does not run has none.
    pub fn warnings(&self) -> &[Diagnostic] {
        let is_current = self.live_panes().into_iter().any(|pane| self.error(pane).is_none());
        if is_current { self.landmarks.warnings() } else { &[] }
    }

    /// The edit that adds a caption at the positions on show. If they have one, it only finds its words.
    pub fn caption_edit(&self, words: &str) -> CaptionEdit {
        let runs: Vec<_> = self.live_panes().into_iter().filter_map(|pane| self.panes[pane].run.as_ref()).collect();
        self.landmarks.caption_edit(&self.setup.source, &self.positions(), &runs, words)
    }

    /// Step 0 and every moment that `Move::Next` visits from there, `most` in all. `None` until enough is computed.
    pub fn itinerary(&mut self, most: usize) -> Option<Vec<Stop>> {
        if self.follows_stops() {
            if self.landmarks.awaits_stops() {
                return None;
            }
            let start = vec![0; self.live_panes().len()];
            let caption = self.landmarks.caption_at(&start);
            let mut stops = vec![Stop::new(start, caption)];
            stops.extend_from_slice(self.landmarks.stops());
            stops.dedup();
            stops.truncate(most);
            return Some(stops);
        }
        if self.live_panes().into_iter().any(|pane| self.is_growing(pane) && self.length(pane) < most as u64) {
            return None;
        }
        let (pace, readback) = (self.pace(), self.steps_readback());
        let runs = &mut shown_runs(&self.setup, &mut self.panes);
        let walked = Excerpt::walk(runs, 0..=u64::MAX, pace, readback, most.saturating_sub(1));
        Some(walked.with_captions(&self.landmarks, pace).stops)
    }

    /// What an export of `shown_runs` shows of a range of positions. It goes through read-back if the setup asks, or
    /// if the range has an end that lies past every final state.
    pub fn excerpt(&mut self, range: RangeInclusive<u64>) -> Excerpt {
        let mut setup = self.setup.clone();
        let is_in_readback = |position: u64| {
            position <= self.reach(Panes::All)
                && self
                    .live_panes()
                    .into_iter()
                    .all(|pane| self.final_state(pane).is_some_and(|steps| steps < position))
        };
        setup.readback |= is_in_readback(*range.start()) || is_in_readback(*range.end());
        Excerpt::new(&setup, &mut self.shown_runs(), range)
    }
}
