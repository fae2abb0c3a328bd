//! Step and Back, at a pace or from stop to stop.

use super::state::Session;
use super::terms::{Arrival, Panes};
use cutaway_core::{Found, Pace, Stop};

/// Up to this position, a pane's β steps are counted to keep it level with the others.
const COUNTED: u64 = 1024;

impl Session {
    /// Whether `Move::Next` leads anywhere.
    pub fn has_next(&self, panes: Panes) -> bool {
        if self.follows_stops() {
            return self.stop_after(panes).is_some() || self.landmarks.awaits_stops() && self.is_busy();
        }
        self.chosen(panes).into_iter().any(|pane| !self.is_at_rest(pane))
    }

    pub fn has_previous(&self, panes: Panes) -> bool {
        self.lead(panes) > 0
    }

    /// At β pace, how many other steps were taken since the β before this position.
    pub fn passed_over(&mut self, pane: usize) -> u64 {
        let (pace, position) = (self.pace(), self.position(pane));
        let Some(run) = self.run(pane).filter(|_| pace == Pace::Beta && position > 0) else { return 0 };
        let is_beta = run.find_previous(&cutaway_core::Search::Beta, position + 1) == Found::At(position);
        position - pace.previous(run, position) - u64::from(is_beta)
    }

    /// An exercise asks about every rule.
    pub(super) fn pace(&self) -> Pace {
        if self.setup.exercise.is_some() { Pace::EveryRule } else { self.setup.pace }
    }

    pub(super) fn follows_stops(&self) -> bool {
        self.setup.exercise.is_none() && (!self.landmarks.stops().is_empty() || self.landmarks.awaits_stops())
    }

    fn is_at_rest(&self, pane: usize) -> bool {
        let position = self.position(pane);
        position >= self.ceiling(pane) || position >= self.length(pane) && !self.is_growing(pane)
    }

    /// Each pane goes on from where it is.
    pub(super) fn forward(&mut self, panes: Panes, pace: Pace) -> Arrival {
        let readback = self.steps_readback();
        let mut targets = Vec::new();
        for pane in self.chosen(panes) {
            let (from, ceiling) = (self.position(pane), self.ceiling(pane));
            match self.run(pane).filter(|_| from < ceiling).map(|run| pace.next(run, from, readback)) {
                Some(Found::At(position)) => targets.push((pane, position)),
                Some(Found::NotYet) => return Arrival::Waiting,
                Some(Found::Nowhere) | None => {}
            }
        }
        self.put_each(targets)
    }

    pub(super) fn back(&mut self, panes: Panes, pace: Pace) -> Arrival {
        let mut movers = self.chosen(panes);
        if !self.setup.apart && self.setup.exercise.is_none() {
            movers = self.last_to_move(&movers, pace);
        }
        let mut targets = Vec::new();
        for pane in movers {
            let from = self.position(pane);
            targets.extend(self.run(pane).filter(|_| from > 0).map(|run| (pane, pace.previous(run, from))));
        }
        self.put_each(targets)
    }

    pub(super) fn put_each(&mut self, targets: Vec<(usize, u64)>) -> Arrival {
        for &(pane, position) in &targets {
            self.put(pane, position);
        }
        if targets.is_empty() { Arrival::Nowhere } else { Arrival::Arrived }
    }

    /// Back undoes Step, so a pane that ended early waits for the others to come back to it.
    fn last_to_move(&mut self, panes: &[usize], pace: Pace) -> Vec<usize> {
        let has_ended = |pane: usize| self.is_at_rest(pane) || self.final_state(pane) == Some(self.position(pane));
        let ended: Vec<usize> = panes.iter().copied().filter(|&pane| has_ended(pane)).collect();
        if ended.is_empty() || panes.len() == 1 {
            return panes.to_vec();
        }
        let progress: Vec<Progress> = panes.iter().map(|&pane| self.progress(pane, pace)).collect();
        let waits = |pane: usize, own: &Progress| {
            let is_behind = progress.iter().any(|other| other.moves > own.moves);
            // After End, the panes go through read-back level with each other, however long their runs were.
            let is_overtaken_in_readback =
                |other: &Progress| !other.is_at_rest && other.moves < own.moves && other.in_readback > own.in_readback;
            ended.contains(&pane) && (is_behind || own.is_at_rest && progress.iter().any(is_overtaken_in_readback))
        };
        panes.iter().zip(&progress).filter(|(pane, own)| !waits(**pane, own)).map(|(pane, _)| *pane).collect()
    }

    fn progress(&mut self, pane: usize, pace: Pace) -> Progress {
        let position = self.position(pane);
        let final_state = self.final_state(pane).unwrap_or(u64::MAX);
        let is_at_rest = self.is_at_rest(pane);
        let Some(run) = self.run(pane).filter(|_| pace == Pace::Beta && position <= COUNTED) else {
            return Progress { moves: position, in_readback: position.saturating_sub(final_state), is_at_rest };
        };
        let mut progress = Progress { moves: 0, in_readback: 0, is_at_rest };
        let mut at = position;
        while at > 0 {
            progress.moves += 1;
            progress.in_readback += u64::from(at > final_state);
            at = pace.previous(run, at);
        }
        progress
    }

    /// The stops' positions for these panes alone, and where those stand now.
    fn stops_for(&self, panes: Panes) -> (Vec<Stop>, Stop) {
        let (live, chosen) = (self.live_panes(), self.chosen(panes));
        let here: Vec<u64> = live.iter().map(|&pane| self.position(pane)).collect();
        let narrowed = |stop: &Stop| {
            let position =
                |index: usize| if chosen.contains(&live[index]) { stop.positions[index] } else { here[index] };
            Stop::new((0..live.len()).map(position).collect(), None)
        };
        (self.landmarks.stops().iter().map(narrowed).collect(), Stop::new(here, None))
    }

    fn stop_after(&self, panes: Panes) -> Option<Stop> {
        let (stops, here) = self.stops_for(panes);
        stops.into_iter().filter(|stop| stop.is_after(&here)).min_by(Stop::order)
    }

    pub(super) fn next_stop(&mut self, panes: Panes) -> Arrival {
        match self.stop_after(panes) {
            Some(stop) => self.each_to(panes, &stop.positions),
            None if self.landmarks.awaits_stops() => Arrival::Waiting,
            None => Arrival::Nowhere,
        }
    }

    pub(super) fn previous_stop(&mut self, panes: Panes) -> Arrival {
        let (stops, here) = self.stops_for(panes);
        match stops.into_iter().filter(|stop| here.is_after(stop)).max_by(Stop::order) {
            Some(stop) => self.each_to(panes, &stop.positions),
            None if self.has_previous(panes) => self.all_to(panes, 0),
            None => Arrival::Nowhere,
        }
    }
}

/// How many Steps it takes to bring a pane to where it is.
struct Progress {
    moves: u64,
    /// Those of them that come after the final state.
    in_readback: u64,
    is_at_rest: bool,
}
