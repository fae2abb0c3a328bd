//! The cost lab: run a program for each value of a param, and see how its costs grow.

mod chart;
mod fit;
mod series;
mod sweep;

pub use chart::{Chart, Curve, Dot, Tick};
pub use fit::Growth;
pub use series::{Failure, Point, Series};
pub use sweep::Sweep;
