//! The draft as the run keeps it, and making it the set that the generators build from.

use std::collections::HashSet;
use std::sync::Arc;

use egui::{Context, Id};

use super::draft::Draft;
use crate::games::labyrinth::modules::ModuleSet;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::store::Database;
use crate::studio::command::Command;
use crate::studio::state::Document;
use crate::studio::widgets::counted;

/// Its name among the run's drafts.
const TOOL: &str = "modules";

/// The last draft and its text. It stays in egui's memory for the sake of its undo.
type Remembered = (Option<Arc<str>>, Draft);

/// The run's draft or else a new one, with anything that the designer should know about it.
pub fn resume(ctx: &Context, document: &Document) -> (Draft, Option<String>) {
    let (source, saved) =
        (ModuleSet::of(&document.run.members()[0]), document.run.drafts.get(TOOL));
    let remembered = ctx.data(|data| data.get_temp::<Remembered>(Id::unique(TOOL)));
    let is_current =
        |(text, draft): &Remembered| text.as_ref() == saved && draft.source.name() == source.name();
    if let Some((_, draft)) = remembered.filter(is_current) {
        return (draft, None);
    }
    match saved.map(|text| Draft::resumed(source.clone(), text)) {
        None => (Draft::new(source.clone()), None),
        Some(Ok((draft, true))) => (draft, None),
        Some(Ok((draft, false))) => {
            let warning = "This draft began from other modules than the cards now have. Saving replaces theirs; Discard changes shows them.";
            (draft, Some(warning.to_owned()))
        }
        Some(Err(cause)) => {
            let warning = format!(
                "The run's draft cannot be read, and your next change replaces it: {cause}."
            );
            (Draft::new(source.clone()), Some(warning))
        }
    }
}

pub fn keep(ctx: &Context, draft: &Draft) -> Command {
    let text = draft.to_text();
    ctx.data_mut(|data| {
        data.insert_temp::<Remembered>(Id::unique(TOOL), (text.clone(), draft.clone()))
    });
    Command::SetDraft { tool: TOOL, step: "editing the modules", text }
}

/// Another set of the designer's own may be in no other file, so its generators keep it.
pub fn adopt(draft: &Draft, document: &Document, job: &Job) -> Result<Command> {
    let set = Arc::new(ModuleSet::new(draft.modules())?);
    let database = Database { library: document.library.to_vec(), ..document.to_database() };
    let replaces = |old: &ModuleSet| old.is_shipped() || old.name() == draft.source.name();
    let others = database.everything().filter(|it| !replaces(ModuleSet::of(it)));
    let starred: HashSet<_> =
        document.run.starred.iter().filter_map(|it| Some(it.generator()?.id())).collect();
    let others: HashSet<_> = others.map(|it| it.id()).filter(|id| !starred.contains(id)).collect();

    let mut news = match others.len() {
        0 => "Saved the modules. This run's generators now build from them.".to_owned(),
        count => format!(
            "Saved the modules. This run now builds from them, except {} with another set of yours.",
            counted(count, "generator")
        ),
    };
    if !starred.is_empty() {
        news += " Starred levels stay as they were.";
    }
    let mut document = Document::of(set.adopted_by(database, replaces), 0, job)?;
    document.run.drafts.remove(TOOL);
    Ok(Command::CarryOver { step: "saving the modules", document: Box::new(document), news })
}
