//! Side-view levels drawn by agents, under the rules of the Mario AI Framework.

pub mod art;
pub mod layout;
pub mod legend;
pub mod player;
pub mod rules;
