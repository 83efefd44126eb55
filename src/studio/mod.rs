//! The window. No other module imports egui.

mod play;
