//! The captions and stops of one set of runs, placed as the runs are computed.

use super::comments::{self, Caption, CaptionEdit, warning};
use super::locate::{Located, Locator};
use super::stop::Stop;
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::setup::{Place, Setup, Spot, Stops};
use crate::sorting::Sorting;
use crate::stepper::Stepper;

/// Steps computed between two looks for the places that are not yet known.
const SLICE: u64 = 1 << 16;

/// Every method takes the same runs in the same order, and none but `complete` computes them further.
#[derive(Default)]
pub struct Landmarks {
    locator: Locator,
    unplaced_captions: Vec<Caption>,
    unplaced_stops: Vec<Place>,
    captions_are_stops: bool,
    leads_into_readback: bool,
    captioned: Vec<Captioned>,
    stops: Vec<Stop>,
    warnings: Vec<Diagnostic>,
}

struct Captioned {
    positions: Vec<u64>,
    last_to_arrive: usize,
    text: String,
    words: Span,
}

impl Landmarks {
    /// `captions_by_default` decides what `Stops::Usual` means: true for an embed or an export.
    pub fn new(setup: &Setup, runs: &mut [&mut Stepper], captions_by_default: bool) -> Landmarks {
        let comments::Comments { mut captions, warnings } = comments::read(&setup.source);
        // A program's captions may be meant for more panes than one reader shows.
        captions.retain(|caption| runs.len() > 1 || !caption.place.spots.contains(&Spot::Part));
        let (captions_are_stops, listed) = match &setup.stops {
            Stops::Usual => (captions_by_default, Vec::new()),
            Stops::All => (false, Vec::new()),
            Stops::Captions => (true, Vec::new()),
            Stops::Listed(places) => (false, places.clone()),
        };
        let leads_into_readback = listed.iter().any(Place::is_in_readback)
            || captions_are_stops && captions.iter().any(|caption| caption.place.is_in_readback());
        let mut landmarks = Landmarks {
            locator: Locator::new(setup, runs),
            unplaced_captions: captions,
            unplaced_stops: listed,
            captions_are_stops,
            leads_into_readback,
            captioned: Vec::new(),
            stops: Vec::new(),
            warnings,
        };
        landmarks.update(runs);
        landmarks
    }

    /// Places what has come within reach since the last call.
    pub fn update(&mut self, runs: &mut [&mut Stepper]) {
        if self.is_complete() {
            return;
        }
        for caption in std::mem::take(&mut self.unplaced_captions) {
            match self.locator.locate(&caption.place, runs) {
                Located::At { positions, last_to_arrive } => {
                    if self.captions_are_stops {
                        self.stops.push(Stop::new(positions.clone(), None));
                    }
                    self.captioned.push(Captioned {
                        positions,
                        last_to_arrive,
                        text: caption.text,
                        words: caption.words,
                    });
                }
                Located::NotYet => self.unplaced_captions.push(caption),
                Located::Nowhere(reason) => {
                    let message = format!("this caption's place, `{}`, does not exist", caption.place);
                    self.warnings.push(warning(caption.span, message, reason));
                }
            }
        }
        for place in std::mem::take(&mut self.unplaced_stops) {
            match self.locator.locate(&place, runs) {
                Located::At { positions, .. } => self.stops.push(Stop::new(positions, None)),
                Located::NotYet => self.unplaced_stops.push(place),
                Located::Nowhere(reason) => {
                    let message = format!("the stop `{}` does not exist", Stops::Listed(vec![place]));
                    self.warnings.push(Diagnostic::general(message, reason).with_severity(Severity::Warning));
                }
            }
        }
        self.captioned.order_by_key(|captioned| captioned.words.start);
        self.warnings.order_by_key(|warning| warning.span.map_or(u32::MAX, |span| span.start));
        self.stops = self.in_order(self.stops.iter().map(|stop| &stop.positions));
    }

    /// Computes the runs as far as the last place needs.
    pub fn complete(&mut self, runs: &mut [&mut Stepper]) {
        while !self.is_complete() {
            for run in runs.iter_mut() {
                run.advance(SLICE);
            }
            self.update(runs);
        }
    }

    fn is_complete(&self) -> bool {
        self.unplaced_captions.is_empty() && self.unplaced_stops.is_empty()
    }

    fn in_order<'a>(&self, moments: impl Iterator<Item = &'a Vec<u64>>) -> Vec<Stop> {
        let mut stops: Vec<Stop> =
            moments.map(|positions| Stop::new(positions.clone(), self.caption_at(positions))).collect();
        stops.order_by(Stop::order);
        stops.dedup();
        stops
    }

    /// The stops in force that are known so far, in order.
    pub fn stops(&self) -> &[Stop] {
        &self.stops
    }

    /// Whether more stops may come as the runs are computed.
    pub fn awaits_stops(&self) -> bool {
        !self.unplaced_stops.is_empty() || self.captions_are_stops && !self.unplaced_captions.is_empty()
    }

    /// Whether a stop asks for read-back to be stepped.
    pub fn leads_into_readback(&self) -> bool {
        self.leads_into_readback
    }

    /// Each moment that has a caption, in order.
    pub fn captioned(&self) -> Vec<Stop> {
        self.in_order(self.captioned.iter().map(|captioned| &captioned.positions))
    }

    /// About places that are misspelt or do not exist.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The caption at exactly these positions. Several are joined.
    pub fn caption_at(&self, positions: &[u64]) -> Option<String> {
        joined(self.captioned.iter().filter(|captioned| captioned.positions == positions))
    }

    /// For panes that take each step together, and so would never stand at `9,5`: a caption also shows as the last
    /// of its panes gets there. `lead` is the step that they share.
    pub fn caption_in_step(&self, positions: &[u64], lead: u64) -> Option<String> {
        let is_due = |captioned: &&Captioned| captioned.positions[captioned.last_to_arrive] == lead;
        self.caption_at(positions).or_else(|| joined(self.captioned.iter().filter(is_due)))
    }

    pub fn locate(&mut self, place: &Place, runs: &mut [&mut Stepper]) -> Located {
        self.locator.locate(place, runs)
    }

    /// The edit that adds a caption at these positions. If they have one, it only finds its words.
    pub fn caption_edit(&self, source: &str, positions: &[u64], runs: &[&Stepper], words: &str) -> CaptionEdit {
        match self.captioned.iter().find(|captioned| captioned.positions == positions) {
            Some(captioned) => CaptionEdit::selecting(captioned.words),
            None => CaptionEdit::adding(source, &self.locator.place_of(positions, runs), words),
        }
    }
}

fn joined<'a>(captions: impl Iterator<Item = &'a Captioned>) -> Option<String> {
    let texts: Vec<&str> = captions.map(|captioned| captioned.text.as_str()).filter(|text| !text.is_empty()).collect();
    (!texts.is_empty()).then(|| texts.join(" "))
}
