//! How the panes are arranged, and the plan of their stages. It changes with the run and the room, never with the step.

use super::Model;
use cutaway_wasm::stage::{Needs, Plan, Room};
use cutaway_wasm::{Pace, Part};

/// On the page, the least width of a pane, in ems: of two, and of more.
const NARROWEST_OF_TWO: u32 = 20;
const NARROWEST_OF_MORE: u32 = 21;
/// In a hall, a box with fewer pixels across stacks its panes.
const NARROW_BOX: u32 = 520;

/// What the host has measured. See `static/scripts/stage/geometry.ts`.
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

impl Model {
    /// How many panes stand side by side.
    pub(super) fn panes_across(&self) -> usize {
        let Measured { width, height, ems, .. } = self.measured;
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

    pub(super) fn plan(&self, needs: &[Needs]) -> Plan {
        let measured = &self.measured;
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
