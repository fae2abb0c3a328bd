//! Captions and stops: which moments of a run are shown, and what is said at each.

mod comments;
mod excerpt;
mod landmarks;
mod locate;
mod pace;
mod selection;
mod stop;

pub use comments::{Caption, CaptionEdit, captions};
pub use excerpt::{Excerpt, MOST_EXPORTED_STEPS};
pub use landmarks::Landmarks;
pub use locate::{Located, earliest_parting};
pub use selection::Selection;
pub use stop::Stop;
