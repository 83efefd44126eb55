//! Setting the designer's rooms into woven terrain.

use crate::games::own::definition::rooms::Pose;
use crate::games::own::grid::Grid;
use crate::kit::random::Random;
use crate::kit::rect::Rect;

const PLACES_TRIED: usize = 150;

/// Each goes where a way leads in, and it changes least. Gives every cell that was drawn, with its tile.
pub fn choose(grid: &Grid, random: &mut Random) -> Vec<(usize, u8)> {
    let (definition, mut taken, mut drawn) = (&grid.definition, Vec::<Rect>::new(), Vec::new());
    let cells = |pose: &Pose, area: Rect| {
        let cell = |((x, y), tile)| Some((grid.at(area.left + x, area.top + y)?, tile));
        Vec::from_iter(pose.drawn().filter_map(cell))
    };
    for room in &definition.rooms {
        for _ in 0..random.int(room.count[0] as i32..=room.count[1] as i32) {
            let tries = (0..PLACES_TRIED).map(|_| {
                let pose = random.pick(&room.poses);
                let (x, y) = (
                    random.int(1..=grid.width - pose.width - 1),
                    random.int(1..=grid.height - pose.height - 1),
                );
                (pose, Rect::new(x, y, pose.width, pose.height))
            });
            let is_free = |(_, area): &(&Pose, Rect)| {
                area.right < grid.width
                    && area.bottom < grid.height
                    && !taken.iter().any(|it| it.grown(1).overlaps(*area))
            };
            let changes = |&(pose, area): &(&Pose, Rect)| {
                let differs = |&(cell, tile): &(usize, u8)| {
                    grid.role(cell).is_barrier() != definition.tile(tile).role.is_barrier()
                };
                let leads_out = |&(cell, tile): &(usize, u8)| {
                    let is_open =
                        |it: usize| !area.contains(grid.place(it)) && !grid.role(it).is_barrier();
                    !definition.tile(tile).role.is_barrier() && grid.beside(cell).any(is_open)
                };
                let cells = cells(pose, area);
                let is_open = |it: &&(usize, u8)| !grid.role(it.0).is_barrier();
                // It is best carved out of rock, where it cuts no way in two.
                (
                    !cells.iter().any(leads_out),
                    cells.iter().filter(is_open).count()
                        + cells.into_iter().filter(differs).count(),
                )
            };
            if let Some((pose, area)) = tries.filter(is_free).min_by_key(changes) {
                drawn.extend(cells(pose, area));
                taken.push(area);
            }
        }
    }
    drawn
}
