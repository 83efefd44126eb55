//! How far a new designer has come through the hints of a first start.

use super::Document;
use crate::studio::command::Command;
use crate::studio::dialogs::FileTask;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Pick,
    Breed,
    Play,
    Export,
}

/// They follow what the designer does, and so need no Next button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hints {
    Off,
    Begun,
    HasBred,
    HasPlayed,
}

impl Hints {
    /// One who breeds a second time or exports needs no more of them.
    pub fn after(self, command: &Command, document: Option<&Document>) -> Self {
        let hint = document.and_then(|document| self.current(document));
        match (command, hint) {
            (Command::ShowHints(true), _) => Self::Begun,
            (Command::ShowHints(false), _) => Self::Off,
            (Command::Breed, Some(Hint::Pick | Hint::Breed)) => Self::HasBred,
            (Command::Play | Command::Watch, Some(Hint::Play)) => Self::HasPlayed,
            (
                Command::Breed | Command::Ask(FileTask::ExportLevels),
                Some(Hint::Play | Hint::Export),
            ) => Self::Off,
            _ => self,
        }
    }

    pub fn current(self, document: &Document) -> Option<Hint> {
        let run = &document.run;
        // Breeding may have been stopped or undone.
        let has_children = !run.generations[run.current].picks.is_empty();
        Some(match self {
            Self::Off => return None,
            Self::HasBred if has_children => Hint::Play,
            Self::HasPlayed if has_children => Hint::Export,
            _ if run.marked.len() < 2 => Hint::Pick,
            _ => Hint::Breed,
        })
    }
}
