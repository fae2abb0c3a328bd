//! The light theme's colours, as hex digits.

use crate::notation::Side;

pub const TEXT: &str = "1F2328";
pub const MUTED: &str = "5F6368";
pub const EDGE: &str = "A39C8D";
pub const RULE: &str = "D9D4C7";
pub const PAPER: &str = "FFFFFF";
pub const PRODUCER: &str = "17519E";
pub const PRODUCER_WASH: &str = "DDE9FB";
pub const CONSUMER: &str = "A33A0B";
pub const CONSUMER_WASH: &str = "FAE3D1";
pub const STORE: &str = "5F3A9E";
pub const STORE_WASH: &str = "ECE4F8";
pub const FRESH: &str = "FCEBA6";
pub const FRESH_EDGE: &str = "8A6A00";
pub const RESULT: &str = "E3F2E2";
pub const RESULT_EDGE: &str = "1C6B35";
pub const WRONG: &str = "B3261E";

/// Each with the name that LaTeX knows it by.
pub const NAMED: &[(&str, &str)] = &[
    ("cuttext", TEXT),
    ("cutmuted", MUTED),
    ("cutedge", EDGE),
    ("cutrule", RULE),
    ("cutpaper", PAPER),
    ("cutproducer", PRODUCER),
    ("cutproducerwash", PRODUCER_WASH),
    ("cutconsumer", CONSUMER),
    ("cutconsumerwash", CONSUMER_WASH),
    ("cutstore", STORE),
    ("cutstorewash", STORE_WASH),
    ("cutfresh", FRESH),
    ("cutfreshedge", FRESH_EDGE),
    ("cutresult", RESULT),
    ("cutresultedge", RESULT_EDGE),
    ("cutwrong", WRONG),
];

pub fn of(side: Option<Side>) -> &'static str {
    side.map_or(TEXT, |side| side.pick(PRODUCER, CONSUMER))
}
