//! Looking round with the mouse in first person. A click takes the pointer. A right-click frees
//! it, and so do a pause, a dialog and the end of the game.

use egui::{
    Align2, Context, CursorGrab, CursorIcon, InputState, Painter, Rect, Vec2, ViewportCommand, vec2,
};

use super::hud;
use crate::studio::theme;

#[derive(Default)]
pub struct MouseLook {
    wants_pointer: bool,
    /// False in a frame that is paused or watched.
    was_read: bool,
    is_played: bool,
    grab: Option<Grab>,
}

impl MouseLook {
    /// Gives how far the mouse has moved, if it is looking.
    pub fn read(&mut self, input: &InputState, screen: Rect) -> Option<Vec2> {
        let pointer = &input.pointer;
        let is_over = pointer.latest_pos().is_some_and(|at| screen.contains(at));
        self.wants_pointer |= is_over && pointer.primary_clicked();
        self.wants_pointer &= input.focused && !pointer.secondary_pressed();
        self.was_read = true;
        self.grab.is_some().then(|| pointer.motion().unwrap_or_default())
    }

    /// Called in each frame, before drawing.
    pub fn hold_pointer(&mut self, ctx: &Context, screen: Rect, is_running: bool) {
        self.is_played = std::mem::take(&mut self.was_read) && is_running;
        self.wants_pointer &= self.is_played;
        if !self.wants_pointer {
            self.grab = None;
            return;
        }
        self.grab.get_or_insert_with(|| Grab::new(ctx));
        ctx.set_cursor_icon(CursorIcon::None);
        // Unseen, it must not stray onto the buttons around the view.
        let middle = screen.shrink2(screen.size() / 4.0);
        if ctx.pointer_latest_pos().is_some_and(|at| !middle.contains(at)) {
            ctx.send_viewport_cmd(ViewportCommand::CursorPosition(screen.center()));
        }
    }

    pub fn draw_hint(&self, painter: &Painter, screen: Rect) {
        let hint = match self.grab {
            _ if !self.is_played => return,
            Some(_) => "Right-click frees the mouse",
            None => "Click to look with the mouse",
        };
        let place = screen.center_top() + vec2(0.0, 12.0);
        hud::label(painter, place, Align2::CENTER_TOP, hint, 13.0, theme::TEXT);
    }
}

/// The pointer, hidden and kept in the window until this is dropped.
struct Grab(Context);

impl Grab {
    fn new(ctx: &Context) -> Self {
        // Each system has only one of the two.
        let kind =
            if cfg!(target_os = "macos") { CursorGrab::Locked } else { CursorGrab::Confined };
        ctx.send_viewport_cmd(ViewportCommand::CursorGrab(kind));
        Self(ctx.clone())
    }
}

impl Drop for Grab {
    fn drop(&mut self) {
        self.0.send_viewport_cmd(ViewportCommand::CursorGrab(CursorGrab::None));
    }
}
