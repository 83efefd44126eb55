//! Scenes as MagicaVoxel saves them.

use proptest::prelude::*;

use super::*;
use crate::games::labyrinth::SIZES;
use crate::games::labyrinth::exits::Transform;
use crate::games::labyrinth::modules::{CELL, Module, ModuleSet};
use crate::games::labyrinth::space::voxel;
use crate::games::labyrinth::tests::random_course;
use crate::testing::seeded;

/// Its exits are north and south.
fn hallway() -> Module {
    let modules = ModuleSet::shipped();
    let found = modules.modules().iter().find(|module| module.name == "colonnade");
    Module { spawners: Vec::new(), ..found.unwrap().clone() }
}

/// A model with the grid's voxels at `corner`, in MagicaVoxel's axes.
fn on_canvas(grid: &Grid, canvas: Voxel, corner: Voxel) -> Vec<u8> {
    let filled = grid.voxels().filter(|&(_, material)| material != Material::Air);
    let voxels = filled.map(|(at, material)| {
        let Voxel { x, y, z } = corner + Voxel { y: grid.size().y - 1 - at.y, ..at };
        [x as u8, y as u8, z as u8, material as u8]
    });
    model(canvas, &voxels.collect::<Vec<_>>())
}

fn posed(grid: &Grid, frame: Vec<(&str, &str)>) -> Vec<u8> {
    file(&[on_canvas(grid, grid.size(), Voxel::default()), scene_of(&[("room", frame)])].concat())
}

fn refusal(bytes: &[u8]) -> String {
    read_module(bytes, &hallway()).unwrap_err().to_string()
}

#[test]
fn a_quarter_turn_takes_north_to_west() {
    let mut module = hallway();
    module.grid.set(voxel(11, 0, 7), Material::Gold);
    let bytes = posed(&module.grid, vec![("_t", "-31 7 4"), ("_r", "17")]);
    let (turned, notes) = read_module(&bytes, &module).unwrap();
    assert_eq!((turned.sides().to_string(), notes), ("EW".to_owned(), vec![]));
    assert_eq!(turned.grid.at(voxel(0, 0, 7)), Material::Gold);
}

#[test]
fn the_eight_upright_poses_are_the_eight_transforms() {
    let mut module = hallway();
    module.grid.set(voxel(1, 0, 7), Material::Gold);
    let grids = ["4", "20", "36", "52", "1", "17", "33", "49"]
        .map(|turn| read_module(&posed(&module.grid, vec![("_r", turn)]), &module).unwrap().0.grid);
    assert!(Transform::ALL.iter().all(|&it| grids.contains(&module.transformed(it).grid)));
}

#[test]
fn a_room_is_put_together_from_objects_that_were_moved() {
    let module = hallway();
    let half = |from: i32, width: i32| {
        let mut half = Grid::filled(Voxel { x: width, ..CELL }, Material::Air);
        module.grid.voxels().for_each(|(at, material)| half.set(at - voxel(from, 0, 0), material));
        on_canvas(&half, half.size(), Voxel::default())
    };
    let scene = |east| scene_of(&[("west", vec![("_t", "2 0 4")]), ("east", vec![("_t", east)])]);
    let read = |east| read_module(&file(&[half(0, 5), half(5, 7), scene(east)].concat()), &module);
    assert_eq!(read("8 0 4").unwrap(), (module.clone(), vec![]));
    let (_, notes) = read("80 0 4").unwrap();
    assert_eq!(notes, ["its 2 objects do not fit together, so only the first was read"]);
}

#[test]
fn a_hidden_object_is_left_out_and_named() {
    let module = hallway();
    let block = Grid::filled(CELL, Material::Gold);
    let models = [&module.grid, &block].map(|grid| on_canvas(grid, CELL, Voxel::default()));
    let scene = scene_of(&[("room", vec![]), ("abc", vec![])]);
    // Both spellings take as many bytes.
    let [shown, hidden] = [("_name", "abc"), ("_hidden", "1")].map(|entry| dictionary(&[entry]));
    let mut bytes = file(&[models.concat(), scene].concat());
    let at = bytes.windows(shown.len()).position(|window| window == shown).unwrap();
    bytes[at..][..hidden.len()].copy_from_slice(&hidden);
    let (read, notes) = read_module(&bytes, &module).unwrap();
    assert_eq!((read, notes), (module, vec!["hidden objects were left out".to_owned()]));
}

#[test]
fn a_large_canvas_is_cropped_to_its_voxels() {
    let module = hallway();
    let bytes = file(&on_canvas(&module.grid, voxel(40, 33, 40), voxel(3, 20, 9)));
    assert_eq!(read_module(&bytes, &module).unwrap().0, module);

    let course = random_course(0, SIZES.least);
    let ends = [(Entity::Start, course.start), (Entity::Exit, course.exit)];
    let mut wide = Grid::filled(course.grid.size() + voxel(12, 7, 9), Material::Air);
    wide.stamp(voxel(6, 2, 1), &course.grid);
    let spawns = ends.into_iter().map(|(kind, at)| Spawn { kind, at: at + voxel(6, 2, 1) });
    let (back, _) = read_level(&encode(&wide, spawns)).unwrap();
    assert_eq!((&back.grid, back.start), (&course.grid, course.start));
}

#[test]
fn what_cannot_be_imported_is_refused_with_its_cause() {
    let grid = &hallway().grid;
    let large = Grid::filled(voxel(13, 12, 8), Material::Rock);
    let refusals = [
        (
            posed(&large, vec![]),
            "the model is 13×12×8 voxels, but must fit in 12×12×8, or be a set piece",
        ),
        (posed(grid, vec![("_r", "15")]), "its scene has a turn that is damaged"),
        (posed(grid, vec![("_t", "1 2")]), "its scene has a move that is damaged"),
        (file(&model(CELL, &[])), "this .vox file shows no voxels"),
        (
            b"\x89PNG\r\n\x1a\n\0\0\0\r".to_vec(),
            "this is not a MagicaVoxel model: it is a PNG picture",
        ),
    ];
    refusals.iter().for_each(|(bytes, cause)| assert_eq!(refusal(bytes), *cause));
    let in_itself = chunk(b"nGRP", &[&words(&[0, 0, 2, 0, 0])]);
    assert!(refusal(&file(&in_itself)).starts_with("its scene has a loop"));
}

#[test]
fn a_reader_of_the_first_model_alone_finds_every_ladder() {
    let grid = Grid::side_view(".H .H ##");
    let coins = Spawn { kind: Entity::Coins, at: voxel(1, 0, 1) };
    let read = dot_vox::load_bytes(&encode(&grid, [coins; 2].into_iter())).unwrap();
    let bare = dot_vox::load_bytes(&encode(&grid, std::iter::empty())).unwrap();
    assert_eq!((read.models.len(), &read.models[0]), (3, &bare.models[0]));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_damaged_scene_gives_an_error_or_a_module(changes in prop::collection::vec((0..220_usize, any::<u8>()), 1..4)) {
        let module = hallway();
        let mut scene = scene_of(&[("room", vec![("_t", "0 0 4"), ("_r", "17")])]);
        let length = scene.len();
        changes.into_iter().for_each(|(at, byte)| scene[at % length] = byte);
        match read_module(&file(&[on_canvas(&module.grid, CELL, Voxel::default()), scene].concat()), &module) {
            Ok((read, _)) => prop_assert_eq!(read.grid.size(), CELL),
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }
}
