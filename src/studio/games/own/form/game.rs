//! The form's page for the game as a whole, and for how its hero moves.

use egui::{RichText, Ui};
use toml_edit::{InlineTable, Value};

use super::fields::{self, Fields, Scale, spelled};
use crate::games::own::definition::draft::{Draft, Owner};
use crate::games::own::definition::physics;
use crate::games::own::definition::reading::{LIMITS, LONGEST_SIDE, SHORTEST_SIDE, STYLES};
use crate::kit::spelling::is_same_word;
use crate::studio::theme;

const PHYSICS: Owner = Owner::Part("physics");

/// In the order of [`LIMITS`]: a label, a tooltip, and what ticking it sets.
const DEMANDS: [(&str, &str, f64); 6] = [
    ("Shortest win", "No win takes fewer steps", 40.0),
    ("Longest win", "The shortest win takes at most so many steps", 200.0),
    ("Health", "Without it, touching an enemy loses", 3.0),
    ("Safe start", "No enemy or deadly tile within so many steps of the start", 5.0),
    ("Corridor width", "No passage is narrower, doorways apart", 2.0),
    ("Fights on the way", "Every way to the goal leads through so many enemies", 3.0),
];

pub fn show(ui: &mut Ui, draft: &mut Draft) {
    let has_role = |name: &&String, roles: [&str; 3]| {
        draft
            .words(Owner::Tile(name), "role")
            .iter()
            .any(|it| roles.iter().any(|role| is_same_word(role, it)))
    };
    let tiles = draft.tiles();
    let grounds = tiles.iter().filter(|name| has_role(name, ["open", "solid", "deadly"]));
    let grounds = Vec::from_iter(grounds.map(String::as_str));
    fields::table(ui, draft, Owner::Game, |fields| {
        fields.text(["name", "Name", "Each name has its own run"], 40);
        let side = Scale::whole(SHORTEST_SIDE, LONGEST_SIDE);
        fields.pair(["size", "Size", "The width and the height, in cells"], [side.clone(), side]);
        fields.choice(["fill", "Fill", "What a level is dug out of, or built on"], &grounds, None);
        fields.choice(
            ["border", "Border", "What the outermost cells hold"],
            &grounds,
            Some("none"),
        );
        let styles = STYLES.map(|(word, _)| word);
        fields.choice(["style", "Style", "What the first generators lean toward"], &styles, None);
        for ((key, [least, most]), (label, tip, usual)) in LIMITS.into_iter().zip(DEMANDS) {
            fields.optional([key, label, tip], Scale::whole(least, most), usual);
        }
    });

    ui.add_space(8.0);
    ui.label(RichText::new("The hero moves").color(theme::BRIGHT));
    let now = (draft.has(Owner::Part("jump")), draft.has(PHYSICS));
    ui.horizontal_wrapped(|ui| {
        let ways = [
            ((false, false), "Seen from above"),
            ((true, false), "Jumps by cells"),
            ((false, true), "A real jump"),
        ];
        for (way, label) in ways {
            if ui.radio(way == now, label).clicked() && way != now {
                set_movement(draft, way);
            }
        }
    });
    if draft.has(Owner::Part("jump")) {
        fields::table(ui, draft, Owner::Part("jump"), |fields| {
            fields.number(
                ["height", "Jump height", "In rows; 0 is no jump"],
                Scale::whole(0, 8),
                3.0,
            );
            fields.number(["length", "Jump length", "In columns"], Scale::whole(0, 12), 4.0);
        });
    }
    if draft.has(PHYSICS) {
        fields::table(ui, draft, PHYSICS, real_jump);
    }
}

fn set_movement(draft: &mut Draft, (by_cells, has_physics): (bool, bool)) {
    let view = if by_cells || has_physics { "side-view" } else { "top-down" };
    draft.set(Owner::Game, "movement", Some(view.into()));
    let jump = InlineTable::from_iter([("height", 3), ("length", 4)]);
    draft.set(Owner::Game, "jump", by_cells.then(|| jump.into()));
    draft.set(Owner::Game, "physics", None);
    if has_physics {
        draft.add_part("physics");
        draft.set(PHYSICS, "hero", Some([0.7, 0.9].into_iter().collect()));
        for (key, figure) in [("run_speed", 8.0), ("jump_height", 3.3), ("time_to_apex", 0.35)] {
            draft.set(PHYSICS, key, Some(spelled(figure)));
        }
    }
}

fn real_jump(fields: &mut Fields) {
    let fine = |limits| Scale(limits, false);
    let sizes = [physics::WIDTHS, physics::HEIGHTS].map(fine);
    fields.pair(["hero", "Hero's size", "Its width and height, in tiles"], sizes);
    fields.number(["run_speed", "Run speed", "In tiles a second"], fine(physics::RUN_SPEEDS), 8.0);
    let tip = "In tiles. A proof keeps a margin, so 3.2 climbs three rows and 3 only two";
    fields.number(["jump_height", "Jump height", tip], fine(physics::JUMP_HEIGHTS), 3.3);
    let tip = "Seconds from the take-off to the top of a jump";
    fields.number(["time_to_apex", "Time to the top", tip], fine(physics::TIMES_TO_APEX), 0.35);
    let tip = "Seconds after leaving a ledge in which a jump still counts";
    fields.optional(["coyote_time", "Coyote time", tip], fine(physics::COYOTE_TIMES), 0.08);
    let jumps = Scale::whole(0, physics::MOST_AIR_JUMPS);
    fields.optional(["air_jumps", "Air jumps", "Jumps that need no ground"], jumps, 1.0);
    fields.flag(["wall_jump", "Wall jump", "Slide down a wall, and jump off it"]);
    let dash = InlineTable::from_iter([("length", Value::from(3)), ("time", 0.15.into())]);
    fields.switch(["dash", "Dash", "A level burst, once between landings"], dash.into());
    fields.ui.end_row();
    if fields.draft.has(Owner::Dash) {
        let mut dash = Fields { ui: fields.ui, draft: fields.draft, owner: Owner::Dash };
        dash.number(["length", "Dash length", "In tiles"], fine(physics::DASH_LENGTHS), 3.0);
        dash.number(["time", "Dash time", "In seconds"], fine(physics::DASH_TIMES), 0.15);
    }
}
