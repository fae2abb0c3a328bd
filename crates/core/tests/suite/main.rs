//! Core's tests, as one program so that they link once.

#![allow(clippy::disallowed_methods, clippy::disallowed_types)]

mod cases;
mod conformance;
mod costs;
mod declarations;
mod endings;
mod exercises;
mod exports;
mod fixes;
mod gallery;
mod language;
mod limits;
mod links;
mod literal;
mod messages;
mod pitfalls;
mod properties;
mod scenes;
mod stage;
mod support;
