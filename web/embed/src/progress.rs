//! Where a trace stands, for the scripts round it. `static/scripts/viewer/progress.ts` reads it.

use serde::Serialize;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Progress {
    pub position: u64,
    pub length: u64,
    pub place: String,
    pub at_start: bool,
    pub at_end: bool,
    pub is_busy: bool,
    pub is_playing: bool,
    pub stop_count: Option<usize>,
    pub stop_index: usize,
}

impl Progress {
    /// Of something that has no steps, such as a plot or an error.
    pub fn still(is_busy: bool) -> Progress {
        Progress {
            position: 0,
            length: 0,
            place: String::new(),
            at_start: true,
            at_end: true,
            is_busy,
            is_playing: false,
            stop_count: Some(0),
            stop_index: 0,
        }
    }
}
