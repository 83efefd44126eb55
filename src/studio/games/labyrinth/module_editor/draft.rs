//! A module set being edited, with its undo. Nothing here draws.

use std::sync::Arc;

use crate::games::labyrinth::entity::Spawner;
use crate::games::labyrinth::exits::Side;
use crate::games::labyrinth::material::Material;
use crate::games::labyrinth::modules::text::MOST_SPAWNERS;
use crate::games::labyrinth::modules::{CELL, Exit, Fault, GROUND, Module, ModuleSet, Need, Role};
use crate::games::labyrinth::space::Voxel;

const MOST_STEPS: usize = 200;

/// A module with its faults, which are found as it changes.
pub struct Page {
    pub module: Module,
    pub faults: Vec<Fault>,
}

#[derive(Clone)]
struct State {
    /// Never empty.
    pages: Vec<Arc<Page>>,
    current: usize,
}

#[derive(Clone)]
pub struct Draft {
    /// The set that it began as.
    pub source: Arc<ModuleSet>,
    state: State,
    undone: Vec<State>,
    done: Vec<State>,
    /// Whether changes go on being one step, as during a stroke.
    is_in_step: bool,
}

impl Draft {
    pub fn new(source: Arc<ModuleSet>) -> Self {
        // A set is sound, or it would not have been made.
        let page = |module: &Module| Arc::new(Page { module: module.clone(), faults: Vec::new() });
        let state = State { pages: source.modules().iter().map(page).collect(), current: 0 };
        Self { source, state, undone: Vec::new(), done: Vec::new(), is_in_step: false }
    }

    pub fn pages(&self) -> &[Arc<Page>] {
        &self.state.pages
    }

    pub fn current(&self) -> usize {
        self.state.current
    }

    pub fn page(&self) -> &Arc<Page> {
        &self.state.pages[self.state.current]
    }

    pub fn modules(&self) -> Vec<Module> {
        self.pages().iter().map(|page| page.module.clone()).collect()
    }

    pub fn turn_to(&mut self, page: usize) {
        self.state.current = page.min(self.pages().len() - 1);
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Module)) {
        let mut module = self.page().module.clone();
        change(&mut module);
        if module != self.page().module {
            self.remember();
            self.state.pages[self.state.current] = Page::of(module);
        }
    }

    /// Adds a module after this one, numbering its name if that is taken.
    pub fn add(&mut self, mut module: Module) {
        let stem: String = module.name.chars().take(34).collect();
        let mut names =
            std::iter::once(module.name).chain((2..).map(|number| format!("{stem}-{number}")));
        let is_free = |name: &String| self.pages().iter().all(|page| page.module.name != *name);
        module.name = names.find(is_free).unwrap_or_default();
        self.remember();
        self.state.current += 1;
        self.state.pages.insert(self.state.current, Page::of(module));
    }

    pub fn delete(&mut self) {
        if self.pages().len() > 1 {
            self.remember();
            self.state.pages.remove(self.state.current);
            self.turn_to(self.state.current);
        }
    }

    fn remember(&mut self) {
        if !std::mem::replace(&mut self.is_in_step, true) {
            self.done.drain(..self.done.len().saturating_sub(MOST_STEPS - 1));
            self.done.push(self.state.clone());
            self.undone.clear();
        }
    }

    /// What changes after this is another step to undo.
    pub fn end_step(&mut self) {
        self.is_in_step = false;
    }

    pub fn can_undo(&self) -> bool {
        !self.done.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    pub fn undo(&mut self) {
        self.undone.extend(self.done.pop().map(|state| std::mem::replace(&mut self.state, state)));
        self.end_step();
    }

    pub fn redo(&mut self) {
        self.done.extend(self.undone.pop().map(|state| std::mem::replace(&mut self.state, state)));
        self.end_step();
    }
}

impl Page {
    fn of(module: Module) -> Arc<Self> {
        Arc::new(Self { faults: module.faults(), module })
    }
}

/// Opens an exit with a plain doorway or ladder, or walls it up.
pub fn toggle_exit(module: &mut Module, exit: Exit) {
    let wall = module.theme.wall();
    if module.exits.contains(&exit) {
        module.exits.retain(|other| *other != exit);
        for at in module.wall(exit) {
            let material = module.grid.at(at);
            if exit.side != Side::Up && !material.is_solid() {
                module.grid.set(at, wall);
            } else if material == Material::Ladder {
                module.grid.set(at, Material::Air);
            }
        }
        return;
    }
    module.exits.push(exit);
    module.exits.sort();
    for (at, need) in exit.safe_region() {
        let (layers, material) = match (need, exit.side) {
            (Need::Ladder, Side::Up) => (GROUND..CELL.z, Material::Ladder),
            (Need::Ladder, _) => (0..GROUND, Material::Ladder),
            (Need::Open, Side::Down) => continue,
            (Need::Open, _) => (at.z..at.z + 2, Material::Air),
            (Need::Floor, _) => (at.z..at.z + 1, wall),
        };
        layers.for_each(|z| module.grid.set(Voxel { z, ..at }, material));
    }
}

/// Puts a spawner in a voxel, in place of any that is there; or with `None`, clears it.
pub fn set_spawner(module: &mut Module, at: Voxel, spawner: Option<Spawner>) {
    let spawner = spawner.map(|spawner| Spawner { at, ..spawner });
    match (module.spawners.iter().position(|old| old.at == at), spawner) {
        (Some(place), Some(spawner)) => module.spawners[place] = spawner,
        (Some(place), None) => _ = module.spawners.remove(place),
        (None, spawner) if module.spawners.len() < MOST_SPAWNERS => module.spawners.extend(spawner),
        (None, _) => {}
    }
}

/// A room of another size starts afresh.
pub fn set_role(module: &mut Module, role: Role) {
    if role.span() != module.role.span() {
        *module = Module::blank(module.name.clone(), module.theme, role);
    }
    module.role = role;
}
