//! Showing a level file, and following it as another program changes it.

use std::path::PathBuf;
use std::sync::Arc;

use crate::games::learning::Pupil;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::methods::examples::Example;
use crate::model::game::Game;
use crate::studio::dialogs::{self, Done, own_levels};
use crate::studio::state::{OpenedFile, OpenedMap, Screen, Studio};
use crate::studio::widgets::{counted, sentence};
use crate::studio::work::{ShownLevel, Watch};

const STALE: &str = "This is the level as it was before that change.";

impl Studio {
    pub(super) fn show_file(
        &mut self,
        game: Arc<dyn Game>,
        name: String,
        path: Option<PathBuf>,
        maps: Vec<OpenedMap>,
    ) {
        (self.playing, self.editor) = (None, None);
        self.notices.retain(|notice| notice.is_problem);
        let read = |path: &std::path::Path, _: &mut Vec<PathBuf>| {
            dialogs::open(path, false, 0, &Job::default())
        };
        let watch = path.map(|path| Watch::new(path, &self.workers.ctx, read));
        self.view.screen = Screen::File(OpenedFile {
            name,
            game,
            maps,
            map: 0,
            solving: None,
            shown: None,
            watch,
        });
        self.show_map(0);
    }

    pub(super) fn show_map(&mut self, map: usize) {
        let Screen::File(file) = &mut self.view.screen else { return };
        let Some(origin) = file.maps.get(map).map(|opened| opened.origin.clone()) else { return };
        let ctx = self.workers.ctx.clone();
        // A level that has only changed stays in view, so that the zoom is kept.
        file.shown.take_if(|_| map != file.map);
        file.map = map;
        file.solving = Some(self.workers.start(move |job| ShownLevel::of_file(&ctx, origin, job)));
    }

    pub(super) fn learn_from_file(&mut self) {
        let Screen::File(OpenedFile { game, maps, .. }) = &self.view.screen else { return };
        let example = |map: &OpenedMap| Example {
            name: map.origin.name().to_owned(),
            rows: map.origin.level().plan().rows(game.legend()),
        };
        let (examples, seed) = (Vec::from_iter(maps.iter().map(example)), self.seed);
        // An exported level does not carry its game's art, which the run has.
        let of_run =
            self.document().map(|it| it.game.clone()).filter(|it| it.legend() == game.legend());
        let game = of_run.unwrap_or_else(|| game.clone());
        self.tell(format!("Learning from {}…", counted(examples.len(), "level")));
        let learn = move |job: &Job| {
            own_levels::learn(Pupil::of_plans(&*game, examples), &*game, seed, job)
        };
        self.opening.push_back(self.workers.start(learn));
    }

    pub(super) fn follow_file(&mut self) {
        let Screen::File(file) = &mut self.view.screen else { return };
        if let Some(result) = file.solving.as_ref().and_then(|pending| pending.take()) {
            file.solving = None;
            match result {
                Ok(shown) => file.shown = Some(Arc::new(shown)),
                Err(error) => self.warn(sentence(&error)),
            }
        } else if let Some(reading) = file.watch.as_ref().and_then(Watch::take) {
            self.take_reading(reading);
        }
    }

    fn take_reading(&mut self, reading: Result<Done>) {
        self.notices.retain(|notice| !notice.text.ends_with(STALE));
        let Screen::File(file) = &mut self.view.screen else { return };
        match reading {
            Ok(Done::Levels { game, maps, .. }) if game.is(&*file.game) => {
                let is_same =
                    maps.iter().map(|it| &it.origin).eq(file.maps.iter().map(|it| &it.origin));
                let map = file.map.min(maps.len() - 1);
                (file.game, file.maps) = (game, maps);
                if !is_same {
                    self.show_map(map);
                    self.tell("The file has changed, and was read again.".to_owned());
                }
            }
            Ok(_) => self.warn(format!("The file no longer holds a level of this game. {STALE}")),
            Err(error) => self.warn(format!("{} {STALE}", sentence(&error))),
        }
    }
}
