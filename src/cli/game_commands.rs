//! Commands that belong to one game, each under that game's name.

use clap::Subcommand;

use super::output::Output;
use crate::error::Result;

#[derive(Debug, Subcommand)]
pub enum GameCommand {}

impl GameCommand {
    pub fn run(self, _seed: u64, _output: &Output) -> Result<()> {
        match self {}
    }
}
