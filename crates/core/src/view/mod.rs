//! States as plain data with roles. The page, the terminal, LaTeX and SVG only draw it.

pub(crate) mod explain;
mod layout;
pub(crate) mod marks;
mod names;
pub(crate) mod print;
pub(crate) mod read;
pub(crate) mod scene;
mod stack;
pub(crate) mod state;
pub(crate) mod text;
pub(crate) mod tree;
