//! States as plain data with roles. The page, the terminal, LaTeX and SVG only draw it.
//!
//! `read` turns objects into a `tree`, which `print` and `layout` turn into `text`. The rest put those together.

pub(crate) mod answer;
pub(crate) mod explain;
mod layout;
mod marks;
mod names;
mod ordinary;
mod pieces;
pub(crate) mod print;
pub(crate) mod read;
pub(crate) mod reading;
pub(crate) mod rows;
mod rules;
pub(crate) mod scene;
pub(crate) mod stacks;
pub(crate) mod state;
pub(crate) mod text;
pub(crate) mod tree;
pub(crate) mod words;
