//! The window. No other module imports egui.
//!
//! Panels read the [`Studio`] and emit [`Command`]s; `apply/` alone changes it. Whatever takes
//! time is asked of `work/`, which answers in a later frame.

mod actions;
mod apply;
mod board;
mod command;
#[cfg(windows)]
mod console;
mod dialogs;
mod editor;
mod frame;
mod games;
mod panels;
mod play;
mod state;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;
mod work;

use std::path::PathBuf;

use self::command::Command;
use self::state::Studio;
use crate::formats::png;
use crate::kit::error::{Result, invalid};

/// Opens the studio, and returns when its window closes.
pub fn open(file: Option<PathBuf>, seed: u64) -> Result<()> {
    check_display()?;
    let viewport = egui::ViewportBuilder::default()
        .with_title("Levelbreeder")
        .with_app_id("levelbreeder")
        .with_icon(icon())
        .with_inner_size([1440.0, 900.0])
        .with_min_inner_size([1024.0, 640.0]);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create = |creation: &eframe::CreationContext| {
        // Only now, so that a window that cannot open still says why.
        #[cfg(windows)]
        console::leave();
        play::mouse_look::note_window_system(creation);
        let mut studio = Studio::new(&creation.egui_ctx, state::autosave::usual_folder(), seed);
        studio.apply(Command::OpenFiles(file.into_iter().collect()));
        Ok(Box::new(studio) as Box<dyn eframe::App>)
    };
    eframe::run_native("Levelbreeder", options, Box::new(create)).map_err(|error| match error {
        eframe::Error::WinitEventLoop(_) | eframe::Error::Winit(_) => {
            invalid!("the display cannot be reached")
        }
        eframe::Error::NoGlutinConfigs(..) => invalid!("this display has no OpenGL"),
        other => invalid!("OpenGL is not available ({other})"),
    })
}

fn icon() -> egui::IconData {
    let icon = png::decode(include_bytes!("../../assets/icon.png"), ("the icon", 256));
    let icon = icon.expect("the icon is part of the program");
    egui::IconData { width: icon.width(), height: icon.height(), rgba: icon.into_raw() }
}

fn check_display() -> Result<()> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_variable = cfg!(all(unix, not(target_os = "macos")));
    if needs_variable && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        return Err(invalid!("there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set)"));
    }
    Ok(())
}

impl eframe::App for Studio {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }

    fn raw_input_hook(&mut self, ctx: &egui::Context, input: &mut egui::RawInput) {
        self.prepare_keys(ctx, &mut input.events);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.finish_saving();
    }
}
