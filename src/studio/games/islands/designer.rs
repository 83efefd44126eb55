//! A dialog in which designed islands are typed or pasted, seen, and added to the run.

use egui::{Color32, RichText, ScrollArea, TextEdit, TextureHandle, TextureOptions, Ui, vec2};
use image::RgbaImage;

use crate::games::islands::art;
use crate::games::islands::designs::{Design, adding, text};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::store::Database;
use crate::studio::command::{Command, Commands};
use crate::studio::games::{Tool, ToolButton};
use crate::studio::state::Document;
use crate::studio::theme;
use crate::studio::widgets::{self, counted, pictures};
use crate::studio::work::{Pending, Workers};

pub const DESIGNER: ToolButton = ToolButton {
    label: "Your islands…",
    tooltip: "Draw islands as text, and have this run's generators use them",
    open: || Box::<Designer>::default(),
};

/// Its name among the run's drafts.
const TOOL: &str = "islands";
const SIDE: f32 = 330.0;
const HOW_TO: &str = "Draw each island as the player meets it, coming from the left. Its sides \
                      must be odd, and its middle free ground.";
const EXAMPLE: &str = "island: My Island
~~~.....~~~
~.........~
..%%...%.r.
..%........
......!!...
......!.g..
......!!...
..%........
..%%...%.r.
~...;;;...~
~~~.....~~~
";

#[derive(Default)]
struct Designer {
    /// `None` until the first frame, when the run is at hand.
    typed: Option<String>,
    /// What the text holds, or what is wrong with it.
    read: Option<std::result::Result<Vec<Design>, String>>,
    drawing: Option<Pending<RgbaImage>>,
    /// Of the last text that could be read.
    picture: Option<TextureHandle>,
    saving: Option<Pending<Command>>,
    commands: Commands,
}

impl Tool for Designer {
    fn show(&mut self, ui: &mut Ui, document: &Document, workers: &Workers) -> Option<Database> {
        let typed = self.typed.get_or_insert_with(|| first_text(document));
        ui.label(HOW_TO);
        ui.weak(format!("Tiles: {}", text::key()));
        ui.horizontal_top(|ui| {
            let edit = TextEdit::multiline(typed).code_editor().min_size(vec2(SIDE, SIDE));
            let edit = edit.desired_width(SIDE).interactive(self.saving.is_none());
            let area = ScrollArea::vertical().max_height(SIDE).min_scrolled_height(SIDE);
            if area.show(ui, |ui| ui.add(edit)).inner.changed() {
                let text = Some(typed.as_str().into());
                self.commands.push(Command::SetDraft { tool: TOOL, step: "drawing islands", text });
                self.read = None;
            }
            if let Some(picture) = &self.picture {
                let size = picture.size_vec2();
                ui.image((picture.id(), size * (SIDE / size.max_elem())));
            }
        });
        let read = self.read.get_or_insert_with(|| {
            let designs = text::parse(typed).map_err(|cause| widgets::sentence(&cause))?;
            let drawn = designs.clone();
            self.drawing = Some(workers.start(move |_| Ok(art::design_sheet(&drawn))));
            Ok(designs)
        });

        let (verdict, colour): (_, Color32) = match &*read {
            Ok(designs) => (counted(designs.len(), "island"), theme::TEXT),
            Err(cause) => (cause.clone(), theme::BAD),
        };
        ui.label(RichText::new(verdict).color(colour));
        let button = widgets::primary_button("Use in this run");
        if ui.add_enabled(read.is_ok() && self.saving.is_none(), button).clicked()
            && let Ok(designs) = read.clone()
        {
            let document = document.clone();
            self.saving = Some(workers.start(move |job| add(&designs, &document, job)));
        }
        self.collect(ui);
        None
    }

    fn take_commands(&mut self) -> Commands {
        std::mem::take(&mut self.commands)
    }
}

impl Designer {
    fn collect(&mut self, ui: &Ui) {
        if let Some(Ok(image)) = self.drawing.as_ref().and_then(Pending::take) {
            self.picture = Some(pictures::texture(ui.ctx(), &image, TextureOptions::LINEAR));
        }
        match self.saving.as_ref().and_then(Pending::take) {
            Some(Ok(command)) => self.commands.push(command),
            Some(Err(cause)) => {
                (self.saving, self.read) = (None, Some(Err(widgets::sentence(&cause))))
            }
            None => {}
        }
    }
}

/// The draft, or else the run's own islands, or else one to start from.
fn first_text(document: &Document) -> String {
    let own = adding::own_designs(document.run.members());
    match document.run.drafts.get(TOOL) {
        Some(draft) => draft.to_string(),
        None if own.is_empty() => EXAMPLE.to_owned(),
        None => text::write(&own),
    }
}

fn add(designs: &[Design], document: &Document, job: &Job) -> Result<Command> {
    let database = Database { library: document.library.to_vec(), ..document.to_database() };
    let database = adding::replaced(designs.to_vec(), database)?;
    let sightings = designs.iter().zip(adding::sightings(designs, &database));
    let unseen = Vec::from_iter(sightings.filter(|it| it.1 == 0).map(|(design, _)| &*design.name));
    let mut news = format!("This run now draws on {} of yours.", counted(designs.len(), "island"));
    if !unseen.is_empty() {
        news += &format!(" Not seen in any level: {}. {}", unseen.join(", "), adding::UNSEEN);
    }
    let mut document = Document::of(database, 0, job)?;
    document.run.drafts.remove(TOOL);
    Ok(Command::CarryOver { step: "adding your islands", document: Box::new(document), news })
}
