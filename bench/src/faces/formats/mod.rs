//! The forms of a report on faces.

mod chart;
mod data;
mod text;
