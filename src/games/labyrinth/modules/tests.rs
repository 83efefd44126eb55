use proptest::prelude::*;

use super::*;
use crate::games::labyrinth::entity::Group;
use crate::games::labyrinth::lock::Lock;
use crate::games::labyrinth::paths::{Ability, Field, Terrain};
use crate::testing::seeded;

fn shipped(name: &str) -> Module {
    ModuleSet::shipped().modules().iter().find(|module| module.name == name).unwrap().clone()
}

fn fill(module: &mut Module, corner: Voxel, size: Voxel, material: Material) {
    module.grid.stamp(corner, &Grid::filled(size, material));
}

fn complaints(module: &Module) -> Vec<String> {
    module.faults().iter().map(Fault::to_string).collect()
}

#[test]
fn in_every_module_under_every_transform_each_exit_reaches_each_other() {
    for module in ModuleSet::shipped().modules() {
        for turned in Transform::ALL.map(|transform| module.transformed(transform)) {
            assert_eq!(complaints(&turned), [""; 0], "{}", module.name);
            let terrain = Terrain { grid: &turned.with_headroom(), ability: Ability::CAREFUL };
            for from in turned.exits.iter().map(|exit| exit.threshold()) {
                let field = Field::new(terrain, from, from, |_| 0);
                assert!(
                    turned.exits.iter().all(|to| field.reaches(to.threshold())),
                    "{}",
                    module.name
                );
            }
        }
    }
}

#[test]
fn the_shipped_set_is_whole_and_its_files_are_as_we_would_write_them() {
    let set = ModuleSet::shipped();
    assert_eq!(ModuleSet::new(set.modules().to_vec()).unwrap().name(), set.name());
    assert_eq!(text::parse(set.text()).unwrap(), set.modules());
    assert!(set.modules().iter().filter(|module| module.role == Role::Ordinary).count() >= 50);
    assert!(Role::PRESCRIBED.iter().all(|&role| set.prescribed(role).len() >= 2));
}

#[test]
fn all_loot_can_be_reached() {
    for module in ModuleSet::shipped().modules().iter().filter(|module| !module.exits.is_empty()) {
        let (grid, door) = (&module.with_headroom(), module.exits[0].threshold());
        let mut unlocked = grid.clone();
        Lock::Gate.lift_all(&mut unlocked);
        for spawner in
            module.spawners.iter().filter(|it| !matches!(it.usual().group(), Some(Group::Enemies)))
        {
            let grid = if spawner.usual() == Entity::Key { grid } else { &unlocked };
            let terrain = Terrain { grid, ability: Ability::CAREFUL };
            let field = Field::new(terrain, door, door, |_| 0);
            assert!(field.reaches(spawner.at), "{} at {}", module.name, spawner.at);
        }
    }
}

#[test]
fn a_wall_across_a_hallway_is_a_fault() {
    let mut module = shipped("colonnade");
    fill(&mut module, voxel(0, 6, 0), voxel(12, 1, 8), Material::Rock);
    module.spawners.clear();
    assert_eq!(complaints(&module), ["the south exit cannot be reached from the north exit"]);
}

#[test]
fn a_blocked_doorway_a_hole_and_a_trap_for_the_unwary_are_faults() {
    let mut module = Module::blank("room".to_owned(), Theme::Temple, Role::Ordinary);
    module.exits.push(Exit::of_one_cell(Side::North));
    module.grid.set(voxel(11, 2, 5), Material::Air);
    assert_eq!(
        complaints(&module),
        [
            "the north exit needs open space at 5,0,3",
            "there is no east exit, so 11,2,5 must be solid"
        ]
    );

    module.grid.set(voxel(11, 2, 5), Material::Rock);
    fill(&mut module, voxel(5, 0, 3), voxel(2, 1, 2), Material::Air);
    fill(&mut module, voxel(2, 7, 3), voxel(3, 3, 1), Material::Rock);
    fill(&mut module, voxel(3, 8, 1), voxel(1, 1, 3), Material::Air);
    assert_eq!(complaints(&module), ["whoever gets to 3,8,1 cannot get out again"]);
}

#[test]
fn a_set_must_fill_every_maze() {
    let refusal = |keep: fn(&Module) -> bool| {
        let modules =
            ModuleSet::shipped().modules().iter().filter(|it| keep(it)).cloned().collect();
        ModuleSet::new(modules).err().unwrap().to_string()
    };
    assert_eq!(refusal(|it| it.role != Role::Exit), "no module has the role exit");
    assert_eq!(
        refusal(|it| it.exits.len() < 6),
        "no ordinary module has the exits NSEWUD (crossing, up, down)"
    );
}

#[test]
fn mistakes_in_the_text_name_line_module_and_cause() {
    let mut module = shipped("colonnade");
    module.spawners = vec![Spawner::certain(voxel(5, 5, 3), Entity::Gem)];
    let good = text::write(&[module]);
    let error = |from, to| text::parse(&good.replacen(from, to, 1)).unwrap_err().to_string();
    let cases = [
        (
            error("temple", "gothic"),
            "line 2: module colonnade: \"gothic\" is no theme; choose from temple, grotto, foundry",
        ),
        (error("5,5,3", "5,5,9"), "line 5: module colonnade: 5,5,9 is outside the module"),
        (
            error("gem", "0% gem"),
            "line 5: module colonnade: the chance is 0, but must be from 1 to 100",
        ),
        (
            error("\nsss", "\nsQs"),
            "line 7: module colonnade: layer 0: 'Q' in column 2 is no material",
        ),
    ];
    cases.iter().for_each(|(found, wanted)| assert_eq!(found, wanted));
}

#[test]
fn a_module_is_read_however_it_was_typed() {
    let mut module = Module::blank("Hall".to_owned(), Theme::Grotto, Role::SetPiece);
    module.grid.set(voxel(0, 0, 0), Material::Bedrock);
    module.exits =
        vec![Exit::of_one_cell(Side::West), Exit { cell: voxel(1, 1, 0), side: Side::South }];
    let choices = vec![(Entity::Coins, 3), (Entity::Gem, 1)];
    module.spawners = vec![Spawner { at: voxel(5, 6, 3), chance: 50, choices }];
    let written = text::write(std::slice::from_ref(&module));
    let layers =
        written[written.find("layers").unwrap()..].replace("layers 0 1 2 3", "LAYERS: 0, 1, 2, 3");
    let typed = format!(
        "# My hall\nMODULE Hall // grand\nExits: West, SOUTH @ 1, 1, 0\nrole = Set \
         Piece\n\tTheme\tGrotto # damp\n{layers}Spawn 5, 6, 3 50 % Coins: 3, GEM\n"
    );
    assert_eq!(text::parse(&typed).unwrap(), [module]);
    let refusal = text::parse(&typed.replace("GEM", "20% gem")).unwrap_err().to_string();
    assert!(refusal.contains("a spawner has one chance"), "{refusal}");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn damaged_text_is_refused_or_reads_back(at in 0..1400_usize, cut in 0..6_usize, noise in "[ -~\né]{0,6}") {
        let mut damaged = text::write(&[shipped("grand-stair")]);
        let at = at.min(damaged.len() - cut);
        damaged.replace_range(at..at + cut, &noise);
        match text::parse(&damaged) {
            Ok(modules) => {
                prop_assert_eq!(&text::parse(&text::write(&modules)).unwrap(), &modules);
                let turned = modules[0].transformed(Transform::ALL[5]);
                prop_assert_eq!(turned.faults().is_empty(), modules[0].faults().is_empty());
            }
            Err(error) => prop_assert!(error.to_string().starts_with("line ")),
        }
    }
}
