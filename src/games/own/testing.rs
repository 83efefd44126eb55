//! Games with a tile of every role, for tests to draw small levels in.

use std::sync::Arc;

use super::definition::Definition;
use super::level::OwnLevel;

const TILES: &str = r##"
[tiles]
wall = { symbol = "#", colour = "#000", role = "solid" }
floor = { symbol = ".", colour = "#fff", role = "open" }
hero = { symbol = "@", colour = "#f00", role = "start" }
goal = { symbol = "F", colour = "#0f0", role = "goal", needs = "gem" }
gem = { symbol = "*", colour = "#0ff", role = "pickup" }
coin = { symbol = "$", colour = "#ff0", role = "pickup" }
key = { symbol = "k", colour = "#ff0", role = "pickup", spent = true }
door = { symbol = "D", colour = "#a50", role = "door", needs = "key" }
master = { symbol = "m", colour = "#ff0", role = "pickup" }
either = { symbol = "E", colour = "#a50", role = "door", needs = ["key", "master"] }
lever = { symbol = "/", colour = "#00f", role = "switch", toggles = true }
gate = { symbol = "G", colour = "#00a", role = "door", needs = "lever" }
spikes = { symbol = "^", colour = "#aaa", role = "deadly" }
statue = { symbol = "e", colour = "#f0f", role = "enemy" }
guard = { symbol = "p", colour = "#f0f", role = "enemy", moves = "patrol" }
hound = { symbol = "c", colour = "#f0f", role = "enemy", moves = "chase" }
"##;
const FROM_ABOVE: &str = r##"
drop = { symbol = ">", colour = "#888", role = "one-way", direction = "right" }
crate = { symbol = "o", colour = "#a50", role = "pushable" }
mark = { symbol = "x", colour = "#05a", role = "target" }
"##;
const WITH_HEALTH: &str = r##"
heart = { symbol = "h", colour = "#f00", role = "pickup", heals = 2 }
thorns = { symbol = "%", colour = "#0a0", role = "deadly", damage = 2 }
"##;
const FROM_THE_SIDE: &str = r##"
plank = { symbol = "=", colour = "#a50", role = "platform" }
ladder = { symbol = "H", colour = "#a50", role = "ladder" }
rope = { symbol = "-", colour = "#a50", role = "rope" }
"##;

/// `keys` are more keys of the game, such as its `health` or its `jump`.
pub fn game(keys: &str) -> Arc<Definition> {
    let is_side_view = keys.contains("jump");
    let (view, tiles) =
        if is_side_view { ("side-view", FROM_THE_SIDE) } else { ("top-down", FROM_ABOVE) };
    let more = if keys.contains("health") { WITH_HEALTH } else { "" };
    let head = format!("name = 'Test'\nsize = [30, 20]\nfill = 'wall'\nmovement = '{view}'");
    Arc::new(Definition::without_sprites(&format!("{head}\n{keys}{TILES}{tiles}{more}")).unwrap())
}

/// The key of a hero 0.7 wide and 1.4 tall, who jumps so high.
pub fn physics(height: f32, more: &str) -> String {
    let hero = "hero = [0.7, 1.4], run_speed = 7.5, time_to_apex = 0.35";
    format!("physics = {{ {hero}, jump_height = {height}{more} }}")
}

/// `plan` has spaces between its rows, and gets walls all round it.
pub fn level(keys: &str, plan: &str) -> OwnLevel {
    let width = plan.split_whitespace().next().unwrap().len().max(3);
    let mut rows = vec!["#".repeat(width + 2)];
    rows.extend(plan.split_whitespace().map(|row| format!("#{row:#<width$}#")));
    rows.resize((rows.len() + 1).max(5), rows[0].clone());
    OwnLevel::from_rows(game(keys), &rows).unwrap()
}
