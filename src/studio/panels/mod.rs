//! The parts of the main screen. Each reads the studio and emits commands.

mod birth;
mod breeding;
mod card;
pub mod cards;
pub mod compare;
pub mod family;
pub mod footer;
pub mod genes;
pub mod hints;
pub mod inspect;
mod metric_table;
pub mod notice;
pub mod opened_file;
mod sample;
pub mod side;
mod starred;
pub mod steering;
pub mod top_bar;
pub mod waiting;
