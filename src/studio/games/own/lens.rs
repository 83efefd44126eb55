//! A level's mission, drawn over it.

use egui::{Align2, Color32, FontId, Painter, Pos2, Shape, Stroke, Ui, vec2};

use crate::games::own::generate::missions::chart::{Chart, Purpose, Stop};
use crate::games::own::level::OwnLevel;
use crate::studio::games::lens::{Lens, LensWords, Sight};
use crate::studio::play::hud;
use crate::studio::theme;
use crate::studio::widgets::viewer;

pub const MISSION: Lens<OwnLevel> = Lens {
    words: LensWords {
        label: "Mission",
        tooltip: "The main path, its branches and loops, and which key is for which door",
        hint: viewer::HINT,
    },
    show,
};

const WAYS: [(Purpose, &str, Color32); 4] = [
    (Purpose::MainPath, "main path", theme::BRIGHT),
    (Purpose::Branch, "branch", theme::GOOD),
    (Purpose::Cycle, "cycle", theme::ACCENT),
    (Purpose::ShortcutBack, "shortcut back", theme::HARD),
];
const KEY_ROW: f32 = 24.0;

fn show(ui: &mut Ui, Sight { rect, shown, takes_keys }: Sight, level: &OwnLevel) {
    let (stage, foot) = rect.split_top_bottom_at_y(rect.bottom() - KEY_ROW);
    let picture = viewer::show(ui, stage, shown, false, takes_keys);
    let (painter, font) = (ui.painter_at(stage), FontId::proportional(13.0));
    let mut at = foot.left_center();
    let mut say = |words: &str, colour| {
        at.x =
            ui.painter().text(at, Align2::LEFT_CENTER, words, font.clone(), colour).right() + 18.0;
    };
    let Some(chart) = level.chart.as_deref() else {
        return say("This level was not laid out along a mission.", theme::QUIET);
    };
    let cell = picture.width() / level.grid.width as f32;
    painter.rect_filled(picture, 0.0, Color32::from_black_alpha(70));
    paint(&painter, chart, level, &|x, y| picture.min + vec2(x, y) * cell);

    let is_there = |purpose| chart.passages.iter().any(|it| it.purpose == purpose);
    for (_, words, colour) in WAYS.into_iter().filter(|way| is_there(way.0)) {
        say(&format!("— {words}"), colour);
    }
    if !chart.keys.is_empty() {
        say("- - from a key to its door", theme::GOLD);
    }
}

fn paint(painter: &Painter, chart: &Chart, level: &OwnLevel, on_screen: &dyn Fn(f32, f32) -> Pos2) {
    let square = |(x, y): (i32, i32)| on_screen(x as f32 + 0.5, y as f32 + 0.5);
    let middle = |Stop { area, .. }: &Stop| {
        on_screen((area.left + area.right) as f32 / 2.0, (area.top + area.bottom) as f32 / 2.0)
    };
    for passage in &chart.passages {
        let colour =
            WAYS.iter().find(|way| way.0 == passage.purpose).map_or(theme::BRIGHT, |way| way.2);
        let [from, to] = passage.ends.map(|stop| middle(&chart.stops[stop]));
        let (door, width) =
            (square(passage.doorway), if passage.purpose == Purpose::MainPath { 3.5 } else { 2.0 });
        for stroke in [Stroke::new(width + 3.0, hud::PLATE), Stroke::new(width, colour)] {
            painter.add(Shape::line(vec![from, door, to], stroke));
        }
        if matches!(passage.purpose, Purpose::MainPath | Purpose::ShortcutBack) {
            hud::arrow(painter, door.lerp(to, 0.5), 8.0 * (to - door).normalized(), colour);
        }
    }
    for ends in &chart.keys {
        let ends = ends.map(|cell| square(level.grid.place(cell)));
        painter.extend(Shape::dashed_line(&ends, Stroke::new(2.0, theme::GOLD), 6.0, 5.0));
        ends.into_iter().for_each(|end| _ = painter.circle_stroke(end, 11.0, (2.0, theme::GOLD)));
    }
    for stop in &chart.stops {
        let (place, font) = (middle(stop), FontId::proportional(13.0));
        match stop.on_path {
            Some(step) => {
                painter.circle(place, 10.0, theme::BRIGHT, (1.5, hud::PLATE));
                painter.text(place, Align2::CENTER_CENTER, step + 1, font, theme::BACKGROUND);
            }
            None => _ = painter.circle(place, 5.0, theme::GOOD, (1.5, hud::PLATE)),
        }
        if let Some(room) = stop.drawn.map(|room| &level.grid.definition.rooms[room]) {
            hud::label(
                painter,
                place + vec2(0.0, 16.0),
                Align2::CENTER_TOP,
                &room.name,
                12.0,
                theme::TEXT,
            );
        }
    }
}
