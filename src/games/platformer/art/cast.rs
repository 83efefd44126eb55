//! Who plays each body of the rules: beetles, snails, urchins, snappers and bees.

use super::Stamp;
use crate::games::platformer::rules::Kind;
use crate::kit::pixels::SpriteSheet;

/// How a body looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figure {
    pub kind: Kind,
    pub is_winged: bool,
    pub faces_left: bool,
    /// For a shell: whether a red snail left it. The rules do not remember.
    pub is_red: bool,
}

impl Figure {
    pub fn new(kind: Kind) -> Self {
        Self { kind, is_winged: false, faces_left: false, is_red: false }
    }

    /// Its wing, if any, and then its body, for a position of the rules. `beat` counts the steps
    /// of its animation.
    pub fn stamps(
        self,
        sheet: &SpriteSheet,
        [x, y]: [f32; 2],
        beat: usize,
    ) -> impl Iterator<Item = Stamp> {
        let (name, place) = match self.kind {
            Kind::Goomba => ("beetle", [x, y]),
            Kind::GreenKoopa => ("snail-green", [x, y]),
            Kind::RedKoopa => ("snail-red", [x, y]),
            Kind::Spiky => ("urchin", [x, y]),
            // In the middle of its pipe, and wholly inside when at rest.
            Kind::Flower => ("snapper", [x - 1.0, y + 3.0]),
            Kind::Bullet => ("bee", [x, y - 2.0]),
            Kind::Shell if self.is_red => ("shell-red", [x, y]),
            Kind::Shell => ("shell-green", [x, y]),
            Kind::Fireball => ("fireball", [x, y]),
            Kind::Mushroom => ("dewdrop", [x - 1.0, y]),
            Kind::FireFlower => ("pepper", [x - 1.0, y - 1.0]),
            Kind::ExtraLife => ("heart", [x - 1.0, y]),
        };
        let stamp =
            |name, place| Stamp::standing(sheet, sheet.frame(name, beat), place, self.faces_left);

        let back = if self.faces_left { x + 8.0 } else { x - 8.0 };
        let shoulder = if self.kind == Kind::Goomba { y - 7.0 } else { y - 10.0 };
        let wing = self.is_winged.then(|| stamp("wing", [back, shoulder]));
        wing.into_iter().chain([stamp(name, place)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::platformer::art;
    use crate::games::platformer::layout::Scenery;

    #[test]
    fn every_kind_has_two_frames_of_its_own() {
        use Kind::*;
        let sheet = art::sheet(Scenery::Meadow);
        let enemies = [Goomba, GreenKoopa, RedKoopa, Spiky, Flower, Bullet, Shell];
        let mut seen = Vec::new();
        for kind in enemies.into_iter().chain([Fireball, Mushroom, FireFlower, ExtraLife]) {
            for beat in 0..2 {
                let stamp = Figure::new(kind).stamps(sheet, [0.0; 2], beat).last().unwrap();
                let image = sheet.image(stamp.frame);
                assert!(!seen.contains(&image), "{kind:?}");
                seen.push(image);
            }
        }
    }
}
