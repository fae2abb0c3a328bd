//! How the panes are arranged, and the plan of their stages. It changes with the run and the room, never with the step.

use super::Model;
use cutaway_wasm::stage::{Needs, Plan, Room, sampled_positions};
use cutaway_wasm::{Fold, Gauge, Notation, Pace, Part};

/// How many states are measured to size the stage, in all panes together.
const SAMPLES: usize = 28;
/// On the page, the least width of a pane, in ems: of two, and of more.
const NARROWEST_OF_TWO: u32 = 20;
const NARROWEST_OF_MORE: u32 = 21;
/// In a hall, a box with fewer pixels across stacks its panes.
const NARROW_BOX: u32 = 520;

/// What the host has measured. See `static/scripts/stage/room.ts`.
#[derive(Clone, PartialEq)]
pub struct Measured {
    /// The whole view: in pixels, and across in ems.
    width: u32,
    height: u32,
    ems: u32,
    /// In hundredths of the code's em.
    stage_height: u32,
    stage_widths: Vec<u32>,
}

impl Measured {
    pub(super) fn parse(numbers: &str) -> Option<Measured> {
        let numbers: Vec<u32> = numbers.split(' ').map(|number| number.parse().ok()).collect::<Option<_>>()?;
        let [width, height, ems, stage_height, ref widths @ ..] = numbers[..] else { return None };
        Some(Measured { width, height, ems, stage_height, stage_widths: widths.to_vec() })
    }
}

impl Default for Measured {
    fn default() -> Measured {
        Measured { width: 1400, height: 800, ems: 80, stage_height: 1400, stage_widths: Vec::new() }
    }
}

/// The ems that the whole view needs to be comfortable.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Demand {
    pub across: u32,
    pub down: u32,
}

/// What the widths of the code depend on.
#[derive(PartialEq)]
struct Sampling {
    run_number: u64,
    notation: Notation,
    /// For each pane.
    positions: Vec<Vec<u64>>,
    open: Vec<Vec<Fold>>,
}

#[derive(Default)]
pub(super) struct Staging {
    pub measured: Measured,
    sampled: Option<(Sampling, Vec<Needs>)>,
}

impl Staging {
    pub fn forget_run(&mut self) {
        self.sampled = None;
    }
}

impl Model {
    /// How many panes stand side by side.
    pub(super) fn panes_across(&self) -> usize {
        let Measured { width, height, ems, .. } = self.staging.measured;
        let count = self.setup().pane_ids().len();
        let fitting = if !self.is_compact {
            ems / if count > 2 { NARROWEST_OF_MORE } else { NARROWEST_OF_TWO }
        } else if width < NARROW_BOX || width < height {
            1
        } else if width > 3 * height {
            4
        } else {
            3
        };
        if count <= fitting as usize { count } else { (fitting as usize).clamp(1, 2) }
    }

    /// The stops where there are any, since the other states only flash by.
    fn positions_to_sample(&self, pane: usize, count: usize) -> Vec<u64> {
        let stops = self.session.stops();
        let place = self.session.live_panes().iter().position(|&live| live == pane);
        let Some(place) = place.filter(|_| !stops.is_empty()) else {
            return sampled_positions(self.session.length(pane), count as u64);
        };
        let spread = stops.iter().step_by(stops.len().div_ceil(count));
        spread.filter_map(|stop| stop.positions.get(place).copied()).collect()
    }

    /// `gauges` has each pane's, in order.
    pub(super) fn needs(&mut self, gauges: &[Vec<Gauge>]) -> Vec<Needs> {
        let ids = self.setup().pane_ids();
        let positions = |&pane: &usize| self.positions_to_sample(pane, SAMPLES / ids.len().max(2));
        let sampling = Sampling {
            run_number: self.session.run_number(),
            notation: self.session.notation(),
            positions: ids.iter().map(positions).collect(),
            open: ids.iter().map(|&pane| self.open[pane].clone()).collect(),
        };
        let mut needs = match self.staging.sampled.take() {
            Some((sampled, needs)) if sampled == sampling => needs,
            _ => {
                let measure = |(place, &pane): (usize, &usize)| {
                    let mut positions = sampling.positions[place].clone();
                    // What has just been unfolded is on show now, and perhaps at no sample.
                    positions.extend((!self.open[pane].is_empty()).then(|| self.session.position(pane)));
                    let run = self.session.run(pane);
                    run.map_or_else(Needs::default, |run| Needs::measure(run, &positions, &sampling.open[place]))
                };
                ids.iter().enumerate().map(measure).collect()
            }
        };
        self.staging.sampled = Some((sampling, needs.clone()));
        for (needs, gauges) in needs.iter_mut().zip(gauges) {
            needs.deepen(gauges);
        }
        needs
    }

    pub(super) fn plan(&self, needs: &[Needs]) -> Plan {
        let measured = &self.staging.measured;
        let width = |place: usize| measured.stage_widths.get(place).copied().unwrap_or(3000);
        let widths = (0..needs.len()).map(width).collect();
        Plan::new(needs, &Room { widths, height: measured.stage_height, has_labels: self.shows(Part::Reading) })
    }

    /// The heights are those of `static/styles/hall.css`, in hundredths of an em.
    pub(super) fn demand_of(&self, needs: &[Needs], longest_caption: &str) -> Demand {
        const GUTTER: u32 = 120;
        let (width, stage) = Plan::comfortable(needs);
        let height_if = |is_shown: bool, height: u32| if is_shown { height } else { 0 };
        let pane = stage
            + 70
            + height_if(self.shows(Part::Title), 125)
            + height_if(self.shows(Part::Reading), 160)
            + height_if(self.shows(Part::Rule) || self.shows(Part::Result), 150)
            + height_if(self.shows(Part::Sentence), 110)
            + height_if(self.shows(Part::Sparklines), 210)
            + height_if(self.setup().pace == Pace::Beta, 90);
        let shared = height_if(!longest_caption.is_empty(), 270)
            + height_if(self.shows(Part::Parting) && self.session.parting().is_some(), 120);
        let across = self.panes_across();
        let rows = needs.len().div_ceil(across) as u32;
        Demand {
            across: (across as u32 * (width + GUTTER) - GUTTER).div_ceil(100),
            down: (rows * pane + shared).div_ceil(100),
        }
    }
}
