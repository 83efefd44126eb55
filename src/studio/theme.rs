//! The studio's colours, type and spacing.

use egui::{Color32, Context, CornerRadius, FontId, Margin, Stroke, TextStyle, Theme, Vec2, vec2};

pub const BACKGROUND: Color32 = Color32::from_rgb(0x0e, 0x11, 0x17);
pub const PANEL: Color32 = Color32::from_rgb(0x18, 0x1c, 0x25);
pub const CARD: Color32 = Color32::from_rgb(0x22, 0x27, 0x33);
pub const CONTROL: Color32 = Color32::from_rgb(0x2d, 0x34, 0x43);
pub const LINE: Color32 = Color32::from_rgb(0x3b, 0x44, 0x57);
pub const TEXT: Color32 = Color32::from_rgb(0xdf, 0xe4, 0xee);
pub const BRIGHT: Color32 = Color32::WHITE;
pub const QUIET: Color32 = Color32::from_rgb(0x9b, 0xa6, 0xba);
/// Parents, and the way forward.
pub const ACCENT: Color32 = Color32::from_rgb(0x5f, 0xe0, 0xb0);
pub const SELECTED: Color32 = Color32::from_rgb(0x1f, 0x52, 0x48);
pub const GOLD: Color32 = Color32::from_rgb(0xff, 0xc9, 0x4d);
// Blue against orange, which no common colour blindness confuses.
pub const GOOD: Color32 = Color32::from_rgb(0x6c, 0xb8, 0xff);
pub const BAD: Color32 = Color32::from_rgb(0xff, 0x8a, 0x4c);

/// The hard end of a playability bar. Its height says the same.
pub const HARD: Color32 = Color32::from_rgb(0xf0, 0x9c, 0xff);

pub const ROUNDING: CornerRadius = CornerRadius::same(5);
pub const GAP: f32 = 8.0;

pub fn install(ctx: &Context) {
    ctx.set_theme(Theme::Dark);
    ctx.style_mut_of(Theme::Dark, |style| {
        let sizes = [
            (TextStyle::Small, 12.0),
            (TextStyle::Body, 14.0),
            (TextStyle::Button, 14.0),
            (TextStyle::Heading, 20.0),
        ];
        style.text_styles.extend(sizes.map(|(kind, size)| (kind, FontId::proportional(size))));
        style.interaction.selectable_labels = false;

        let spacing = &mut style.spacing;
        spacing.item_spacing = vec2(6.0, 6.0);
        spacing.button_padding = vec2(9.0, 4.0);
        spacing.interact_size = vec2(28.0, 25.0);
        (spacing.icon_width, spacing.icon_width_inner) = (17.0, 10.0);
        // A scroll bar that hides would hide that there is more.
        spacing.scroll = egui::style::ScrollStyle::thin();
        spacing.tooltip_width = 320.0;
        spacing.window_margin = Margin::same(18);

        let visuals = &mut style.visuals;
        visuals.panel_fill = PANEL;
        visuals.window_fill = PANEL;
        visuals.window_stroke = Stroke::new(1.0, LINE);
        visuals.extreme_bg_color = BACKGROUND;
        visuals.weak_text_color = Some(QUIET);
        visuals.error_fg_color = BAD;
        visuals.selection.bg_fill = SELECTED;
        visuals.selection.stroke = Stroke::new(1.0, ACCENT);
        visuals.slider_trailing_fill = true;

        let widgets = &mut visuals.widgets;
        for (state, fill, outline, text) in [
            (&mut widgets.noninteractive, PANEL, CONTROL, TEXT),
            (&mut widgets.inactive, CONTROL, Color32::TRANSPARENT, TEXT),
            (&mut widgets.hovered, LINE, LINE, BRIGHT),
            (&mut widgets.active, LINE, BRIGHT, BRIGHT),
            (&mut widgets.open, LINE, LINE, BRIGHT),
        ] {
            (state.bg_fill, state.weak_bg_fill) = (fill, fill);
            state.bg_stroke = Stroke::new(1.0, outline);
            state.fg_stroke.color = text;
            state.corner_radius = ROUNDING;
            state.expansion = 0.0;
        }
    });
}

/// Enlarges everything in a large window. Ctrl with + or - overrides it until the next resize.
pub fn fit_zoom(ctx: &Context) {
    const ROOMY: Vec2 = vec2(1500.0, 860.0);
    let window = ctx.viewport_rect().size() * ctx.zoom_factor();
    let zoom = (((window / ROOMY).min_elem() * 4.0).floor() / 4.0).clamp(1.0, 3.0);
    let before = ctx.data_mut(|data| {
        std::mem::replace(data.get_temp_mut_or(egui::Id::unique("fitted zoom"), 1.0), zoom)
    });
    if zoom != before {
        ctx.set_zoom_factor(zoom);
    }
}

/// Behind a card, or anything else that is chosen by a click.
pub fn card_fill(is_chosen: bool, is_hovered: bool) -> Color32 {
    match (is_chosen, is_hovered) {
        (true, _) => SELECTED,
        (_, true) => CONTROL,
        _ => CARD,
    }
}

pub fn bar_frame() -> egui::Frame {
    egui::Frame::new().fill(PANEL).inner_margin(Margin::symmetric(10, 6))
}

pub fn stage_frame() -> egui::Frame {
    egui::Frame::new().fill(BACKGROUND).inner_margin(GAP)
}
