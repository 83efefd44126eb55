//! What lies over the scene: health, stamina, rewards, the task at hand, and a chart.

use egui::{Align2, Color32, FontId, Pos2, Rect, Stroke, TextureHandle, Vec2, vec2};
use image::{Rgba, RgbaImage};

use super::canvas::{self, Canvas, INK, Pose};
use super::effects::{self, Effects};
use crate::games::islands::dungeon::{Dungeon, Prize, Role};
use crate::games::islands::kinds::{Event, Reward};
use crate::games::islands::legend::{self, LEGEND};
use crate::games::islands::rules::{Challenge, Curse, Hero, TICKS_PER_SECOND, World};
use crate::games::islands::space::Vector;
use crate::studio::theme;

const MARGIN: f32 = 12.0;
const PLATE: Color32 = Color32::from_rgba_premultiplied(10, 12, 20, 215);

pub fn draw(canvas: &Canvas, dungeon: &Dungeon, world: &World, effects: &Effects) {
    vitals(canvas, &world.hero);
    let top = canvas.screen.center_top() + vec2(0.0, 28.0);
    if let Some(challenge) = &world.challenge {
        caption(canvas, top, task(challenge, world), Color32::WHITE);
        let place = Rect::from_center_size(top + vec2(0.0, 26.0), vec2(240.0, 8.0));
        bar(canvas, place, 1.0 - challenge.left as f32 / challenge.total as f32, effects::GOLD);
    }

    let line = match (effects.news(), world.prize(dungeon, world.island), world.hero.curse) {
        (_, _, Some(curse)) => Some((curse_in_words(curse).to_owned(), effects::HURT)),
        _ if world.challenge.is_some() => None,
        (Some(reward), ..) => Some((reward_in_words(reward).to_owned(), effects::GOLD)),
        _ if world.is_sealed() && effects.has_won_a_fight => None,
        _ if world.is_sealed() => Some((
            "Beat the monsters to open the bridges. Step out of the red.".to_owned(),
            theme::TEXT,
        )),
        (_, Some(Prize { reward, event: Some(event) }), _) => {
            let task = [
                "beat a wave of monsters",
                "survive for 25 seconds",
                "hold the pentagram for 10 seconds",
            ];
            let offer = format!(
                "Touch the altar and {} to win the {}.",
                task[event as usize],
                reward.name()
            );
            Some((offer, effects::HERO))
        }
        _ => None,
    };
    if let Some((text, colour)) = line {
        caption(canvas, canvas.screen.center_bottom() - vec2(0.0, 28.0), text, colour);
    }
}

fn caption(canvas: &Canvas, centre: Pos2, text: String, colour: Color32) {
    let galley = canvas.painter.layout_no_wrap(text, FontId::proportional(17.0), colour);
    let place = Rect::from_center_size(centre, galley.size());
    canvas.painter.rect_filled(place.expand2(vec2(12.0, 6.0)), theme::ROUNDING, PLATE);
    canvas.painter.galley(place.min, galley, colour);
}

fn vitals(canvas: &Canvas, hero: &Hero) {
    const SLOT: f32 = 34.0;
    let plate =
        Rect::from_min_size(canvas.screen.min + Vec2::splat(MARGIN), vec2(6.0 * SLOT + 20.0, 92.0));
    canvas.painter.rect_filled(plate, theme::ROUNDING, PLATE);
    let corner = plate.min + Vec2::splat(10.0);

    let health = Rect::from_min_size(corner, vec2(6.0 * SLOT, 16.0));
    bar(canvas, health, hero.health / hero.full_health(), Color32::from_rgb(0xe8, 0x44, 0x3c));
    let figures = format!("{:.0} / {:.0}", hero.health.ceil(), hero.full_health());
    canvas.text(health.center(), &figures, 13.0, Color32::WHITE);
    let stamina = Rect::from_min_size(corner + vec2(0.0, 22.0), vec2(6.0 * SLOT, 7.0));
    bar(canvas, stamina, hero.stamina / hero.full_stamina(), effects::HEALED);

    for (slot, reward) in Reward::ALL.into_iter().enumerate() {
        let centre = corner + vec2((slot as f32 + 0.5) * SLOT, 52.0);
        let silhouette = (hero.rank(reward) == 0).then_some(theme::LINE);
        let pose = Pose { silhouette, ..Pose::default() };
        canvas.sprite(reward.name(), (centre, Align2::CENTER_CENTER), 2.0, pose);
        if hero.rank(reward) > 0 {
            canvas.text(
                centre + vec2(10.0, 14.0),
                &hero.rank(reward).to_string(),
                13.0,
                effects::GOLD,
            );
        }
    }
}

fn bar(canvas: &Canvas, mut place: Rect, share: f32, colour: Color32) {
    canvas.painter.rect_filled(place.expand(1.5), 3.0, INK);
    canvas.painter.rect_filled(place, 2.0, theme::CONTROL);
    place.set_width(place.width() * share);
    canvas.painter.rect_filled(place, 2.0, colour);
}

fn task(challenge: &Challenge, world: &World) -> String {
    let seconds = challenge.left.div_ceil(TICKS_PER_SECOND);
    match challenge.event {
        Event::Clear => {
            format!("Clear the monsters: {} left", challenge.left as usize + world.fight.foes.len())
        }
        Event::Survive => format!("Survive: {seconds} s"),
        Event::Pentagram => format!("Stay inside the pentagram: {seconds} s"),
    }
}

fn reward_in_words(reward: Reward) -> &'static str {
    match reward {
        Reward::Health => "Health: you can take more, and you are healed.",
        Reward::Stamina => "Stamina: you have more, and it comes back sooner.",
        Reward::Weapon => "Weapon: every attack does more damage.",
        Reward::Armour => "Armour: every blow hurts less.",
        Reward::Nova => "Nova: press Q to blast everything near you.",
        Reward::Bolt => "Bolt: press E to shoot the nearest monster.",
    }
}

fn curse_in_words(curse: Curse) -> &'static str {
    match curse {
        Curse::Slow => "The pentagram slows you.",
        Curse::Weak => "The pentagram weakens your attacks.",
        Curse::Frail => "The pentagram makes every blow hurt more.",
    }
}

/// The plan in a corner of the screen, with the prizes that are left. Of a large level it shows
/// the part round the hero.
#[derive(Default)]
pub struct Chart(Option<TextureHandle>);

impl Chart {
    const SIDE: f32 = 162.0;
    const MOST_TILES: f32 = 121.0;

    pub fn draw(&mut self, canvas: &Canvas, dungeon: &Dungeon, world: &World) {
        let painter = &canvas.painter;
        let texture =
            self.0.get_or_insert_with(|| canvas::load(painter.ctx(), &bare_plan(dungeon)));
        let tiles = texture.size_vec2();
        let whole = tiles * Self::SIDE / tiles.max_elem().min(Self::MOST_TILES);
        let corner = canvas.screen.right_top() + vec2(-MARGIN - 3.0, MARGIN + 3.0);
        let frame = Align2::RIGHT_TOP.anchor_size(corner, whole.min(Vec2::splat(Self::SIDE)));
        painter.rect_filled(frame.expand(3.0), theme::ROUNDING, PLATE);

        let extent = dungeon.extent();
        let offset = |place: Vector| vec2(place.x / extent.x, place.y / extent.y) * whole;
        let scroll = (offset(world.hero.place) - frame.size() / 2.0).min(whole - frame.size());
        let origin: Pos2 = frame.min - scroll.max(Vec2::ZERO);
        let painter = painter.with_clip_rect(frame);
        painter.image(
            texture.id(),
            Rect::from_min_size(origin, whole),
            canvas::WHOLE,
            Color32::WHITE,
        );

        let outline = Stroke::new(1.0, INK);
        for index in 0..dungeon.islands.len() {
            let point = origin + offset(dungeon.land(index).centre());
            if frame.contains(point)
                && let Some(Prize { reward, .. }) = world.prize(dungeon, index)
            {
                painter.circle(point, 1.0 + f32::from(reward.tier()), effects::GOLD, outline);
            }
        }
        let end = frame
            .shrink(5.0)
            .clamp(origin + offset(dungeon.land(dungeon.find(Role::End)).centre()));
        let [red, green, blue] = legend::END_COLOUR;
        painter.circle(
            end,
            4.0,
            Color32::from_rgb(red, green, blue),
            Stroke::new(1.5, Color32::WHITE),
        );
        painter.circle(
            origin + offset(world.hero.place),
            3.5,
            effects::HERO,
            Stroke::new(2.0, INK),
        );
    }
}

/// Without the monsters and prizes, which do not last.
fn bare_plan(dungeon: &Dungeon) -> RgbaImage {
    let plan = legend::ground_plan(dungeon);
    RgbaImage::from_fn(plan.width as u32, plan.height as u32, |x, y| {
        let cell = plan.cells[y as usize * plan.width + x as usize];
        let [red, green, blue] = LEGEND[usize::from(cell)].colour;
        Rgba([red, green, blue, 200])
    })
}
