//! The slides of a PowerPoint file, and the stage as one picture. `static/scripts/slides` makes the files.

use crate::page::Page;
use cutaway_wasm::limits::SOURCE_BYTES;
use cutaway_wasm::{Outlines, Position, Session, Stop, grouped, stage_picture_text, stage_pictures};
use serde::Serialize;

/// The shape of the room that a slide leaves under its caption.
const STAGE: [u32; 2] = [1273, 560];

/// `Slide` in `static/scripts/slides/powerpoint.ts`.
#[derive(Serialize)]
struct Slide {
    svg: String,
    place: String,
    caption: Option<String>,
    description: String,
    link: Option<String>,
}

#[derive(Serialize)]
struct Deck {
    title: String,
    slides: Vec<Slide>,
}

/// As JSON.
pub fn deck(page: &mut Page, stops: Vec<Stop>) -> String {
    let title = page.example().map_or("A Cutaway trace", |example| &example.title).to_owned();
    let base = page.host.base();
    let outlines = Outlines(page.exports.outlines.as_deref().unwrap_or_default());
    let session = &mut page.model.session;
    let pictures = stage_pictures(&mut session.shown_runs(), &stops, STAGE, outlines);
    let slide = |(stop, svg): (Stop, String)| {
        let positions = positions_of(session, &stop);
        Slide {
            svg,
            place: place_in_words(&positions),
            description: stage_picture_text(&mut session.shown_runs(), &stop),
            link: fragment(session, &stop).map(|fragment| format!("{base}#{fragment}")),
            caption: stop.caption,
        }
    };
    let slides = stops.into_iter().zip(pictures).map(slide).collect();
    serde_json::to_string(&Deck { title, slides }).expect("slides are plain data")
}

/// The stage on show, as SVG.
pub fn picture(page: &mut Page) -> String {
    let outlines = Outlines(page.exports.outlines.as_deref().unwrap_or_default());
    let here = page.model.session.here();
    stage_pictures(&mut page.model.session.shown_runs(), &[here], STAGE, outlines).concat()
}

fn positions_of(session: &mut Session, stop: &Stop) -> Vec<Position> {
    let runs = session.shown_runs();
    runs.iter().zip(&stop.positions).map(|(run, &position)| Position::split(position, run.steps())).collect()
}

fn place_in_words(positions: &[Position]) -> String {
    let furthest = |part: fn(&Position) -> u64| positions.iter().map(part).max().unwrap_or(0);
    match furthest(|position| position.readback) {
        0 => format!("Step {}", grouped(furthest(|position| position.step))),
        readback => format!("Step {} of read-back", grouped(readback)),
    }
}

/// A program past the limit has no link.
fn fragment(session: &mut Session, stop: &Stop) -> Option<String> {
    let mut setup = session.setup().clone();
    setup.stand_at(&stop.positions, &session.shown_runs());
    (setup.source.len() <= SOURCE_BYTES).then(|| setup.to_fragment())
}
