use proptest::prelude::*;

use super::*;
use crate::games::labyrinth::course::Course;
use crate::games::labyrinth::entity::Entity;
use crate::games::labyrinth::exits::Side;
use crate::games::labyrinth::material::Material;
use crate::games::labyrinth::modules::ModuleSet;
use crate::games::labyrinth::space::voxel;
use crate::games::labyrinth::tests::random_course;
use crate::games::labyrinth::{SIZES, legend};
use crate::testing::seeded;

#[test]
fn a_json_level_comes_back_the_same() {
    for course in (0..12).map(|seed| random_course(seed, SIZES.default)) {
        let back = json::read(&json::fields(&course)).unwrap();
        assert_eq!(
            (&back.grid, &back.rooms, &back.spawns),
            (&course.grid, &course.rooms, &course.spawns)
        );
        assert_eq!(
            (back.start, back.exit, legend::plan(&back)),
            (course.start, course.exit, legend::plan(&course))
        );
    }
}

#[test]
fn a_bad_json_level_names_the_place() {
    let good: serde_json::Value = json::fields(&random_course(0, SIZES.least)).parse().unwrap();
    let error = |pointer: &str, value: serde_json::Value| {
        let mut bad = good.clone();
        *bad.pointer_mut(pointer).unwrap() = value;
        json::read(&bad.to_string()).err().unwrap().to_string()
    };
    assert_eq!(
        error("/voxels/2/3", "##".into()),
        "voxels[2][3]: it has 2 voxels, but must have 38"
    );
    assert_eq!(error("/exit", [0, -1, 0].into()), "the exit at 0,-1,0 is outside the level");
    assert!(
        error("/voxels/0/0", "#".repeat(9999).into())
            .starts_with("voxels: the level is 9999 voxels wide")
    );
}

#[test]
fn dot_vox_finds_every_voxel_in_its_colour_and_unmirrored() {
    let course = random_course(1, SIZES.default);
    let file = dot_vox::load_bytes(&vox::write(&course)).unwrap();
    let model = &file.models[0];
    assert_eq!((file.models.len(), model.size), (1, dot_vox::Size { x: 50, y: 50, z: 26 }));
    let is_marked = |at| {
        course.spawns.iter().any(|it| it.at == at) || [course.start, course.exit].contains(&at)
    };
    let wanted =
        course.grid.voxels().filter(|&(at, material)| material != Material::Air || is_marked(at));
    assert_eq!(model.voxels.len(), wanted.count());
    for each in &model.voxels {
        let at = voxel(each.x.into(), 49 - i32::from(each.y), each.z.into());
        let colour = file.palette[usize::from(each.i)];
        assert!(is_marked(at) || [colour.r, colour.g, colour.b] == course.grid.at(at).colour());
    }
}

#[test]
fn a_vox_level_comes_back_with_its_entities() {
    let course = random_course(2, SIZES.default);
    let (back, notes) = vox::read_level(&vox::write(&course)).unwrap();
    assert_eq!(
        (&back.grid, &back.spawns, back.start, back.exit),
        (&course.grid, &course.spawns, course.start, course.exit)
    );
    assert_eq!(notes, [""; 0]);
}

#[test]
fn an_imported_model_gets_the_exits_that_it_leaves_open() {
    for module in ModuleSet::shipped().modules() {
        let blank = crate::games::labyrinth::modules::Module::blank(
            "room".to_owned(),
            module.theme,
            module.role,
        );
        let (back, _) =
            vox::read_module(&vox::encode(&module.grid, std::iter::empty()), &blank).unwrap();
        assert_eq!((&back.grid, &back.exits), (&module.grid, &module.exits), "{}", module.name);
    }
}

#[test]
fn gltf_finds_merged_faces_that_look_into_the_open_and_named_spawns() {
    let course: Course = random_course(3, SIZES.default);
    let file = gltf::Gltf::from_slice(&glb::write(&course, "Test")).unwrap();
    let (mut area, mut triangles) = (0.0, 0);
    for primitive in file.meshes().flat_map(|mesh| mesh.primitives()) {
        let material = primitive.material().name().unwrap().parse::<Material>().unwrap();
        let reader = primitive.reader(|_| file.blob.as_deref());
        let points: Vec<_> = reader.read_positions().unwrap().collect();
        let indices: Vec<_> = reader.read_indices().unwrap().into_u32().collect();
        for corners in indices.chunks(3).filter(|_| material.is_solid()) {
            let [a, b, c] = [0, 1, 2].map(|corner| points[corners[corner] as usize]);
            let (u, v) = ([0, 1, 2].map(|it| b[it] - a[it]), [0, 1, 2].map(|it| c[it] - a[it]));
            let normal = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]);
            let twice = normal.iter().sum::<f32>().abs();
            let beside = |way: f32| {
                let [x, z, y] =
                    [0, 1, 2].map(|it| (a[it] + b[it] + c[it]) / 3.0 + way * normal[it] / twice);
                course.grid.at(voxel(x as i32, y as i32, z as i32))
            };
            assert!(beside(-0.5) == material && !beside(0.5).is_solid());
            (area, triangles) = (area + twice / 2.0, triangles + 1);
        }
    }
    let solids = course.grid.voxels().filter(|(_, material)| material.is_solid());
    let around = solids.flat_map(|(at, _)| Side::ALL.map(|side| course.grid.at(at + side.step())));
    let faces = around.filter(|material| !material.is_solid()).count();
    assert_eq!(area, faces as f32);
    assert!(triangles < faces, "{triangles} triangles for {faces} faces");

    let place_of = |name| {
        file.nodes().find(|node| node.name() == Some(name)).unwrap().transform().decomposed().0
    };
    let exit = course.exit.foot();
    assert_eq!(place_of(Entity::Exit.name()), [exit.x, exit.z, exit.y]);
    assert_eq!(file.nodes().count(), 3 + 1 + 2 + course.spawns.len());
}

#[test]
fn chunks_nested_without_end_are_refused() {
    let nested = [&b"VOX \x96\0\0\0"[..], &b"MAIN\0\0\0\0\xff\xff\0\0".repeat(100_000)].concat();
    assert_eq!(
        vox::read_level(&nested).err().unwrap().to_string(),
        "the chunk at byte 20 has chunks inside it"
    );
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_damaged_vox_gives_an_error_or_a_module(changes in prop::collection::vec((0..90_usize, any::<u8>()), 1..4), cut in 0..6000_usize) {
        let module = ModuleSet::shipped().modules()[0].clone();
        let mut bytes = vox::encode(&module.grid, std::iter::empty());
        changes.into_iter().for_each(|(at, byte)| bytes[at] = byte);
        bytes.truncate(cut + 3000 * (cut % 2));
        match vox::read_module(&bytes, &module) {
            Ok((read, _)) => prop_assert_eq!(read.grid.size(), module.grid.size()),
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }
}
