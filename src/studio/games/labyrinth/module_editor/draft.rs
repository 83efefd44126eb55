//! A module set being edited, with its undo. Nothing here draws.

use std::sync::Arc;

use crate::games::labyrinth::modules::text::{self, MOST_MODULES};
use crate::games::labyrinth::modules::{Fault, Module, ModuleSet};
use crate::kit::error::{Result, invalid};

const MOST_STEPS: usize = 200;
// The comments that a saved draft starts with.
const BEGAN_AS: &str = "// began as ";
const OPEN_AT: &str = "// open at ";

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
    /// The set that saving replaces.
    pub source: Arc<ModuleSet>,
    state: State,
    undone: Vec<State>,
    done: Vec<State>,
    /// Whether changes go on being one step, as during a stroke.
    is_in_step: bool,
    /// Whether it has changed since this was last taken.
    pub has_news: bool,
}

impl Draft {
    pub fn new(source: Arc<ModuleSet>) -> Self {
        let (state, undone, done) = (State::of(&source), Vec::new(), Vec::new());
        Self { source, state, undone, done, is_in_step: false, has_news: false }
    }

    /// Reads what [`Self::to_text`] wrote, and says whether that too began as `source`.
    pub fn resumed(source: Arc<ModuleSet>, saved: &str) -> Result<(Self, bool)> {
        let noted = |start| saved.lines().take(2).find_map(|line| line.strip_prefix(start));
        let page = |module| match source.modules().contains(&module) {
            true => Page::sound(module),
            false => Page::of(module),
        };
        let pages = text::parse(saved)?.into_iter().map(page).collect();
        let has_same_source = noted(BEGAN_AS) == Some(source.name());
        let mut draft = Self { state: State { pages, current: 0 }, ..Self::new(source) };
        draft.turn_to(noted(OPEN_AT).and_then(|page| page.parse().ok()).unwrap_or(0));
        Ok((draft, has_same_source))
    }

    /// The whole set, so that it needs nothing else to be read. `None` while nothing is changed.
    pub fn to_text(&self) -> Option<Arc<str>> {
        let (source, page) = (self.source.name(), self.current());
        let modules = self.is_changed().then(|| text::write(&self.modules()))?;
        Some(format!("{BEGAN_AS}{source}\n{OPEN_AT}{page}\n{modules}").into())
    }

    pub fn is_changed(&self) -> bool {
        !self.pages().iter().map(|page| &page.module).eq(self.source.modules())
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

    /// Refuses a name that the draft could not be saved with.
    pub fn rename(&mut self, name: &str) -> Result<()> {
        if name.is_empty() {
            return Err(invalid!("a module needs a name"));
        }
        text::check_name(name)?;
        if name != self.page().module.name && self.has_module(name) {
            return Err(invalid!("another module is called {name}"));
        }
        self.edit(|module| name.clone_into(&mut module.name));
        Ok(())
    }

    fn has_module(&self, name: &str) -> bool {
        self.pages().iter().any(|page| page.module.name == name)
    }

    pub fn has_room(&self) -> bool {
        self.pages().len() < MOST_MODULES
    }

    /// Adds a module after this one, numbering its name if that is taken.
    pub fn add(&mut self, mut module: Module) {
        let stem: String = module.name.chars().take(34).collect();
        let mut names =
            std::iter::once(module.name).chain((2..).map(|number| format!("{stem}-{number}")));
        module.name = names.find(|name| !self.has_module(name)).unwrap_or_default();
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

    /// Goes back to the source, in a step that can be undone.
    pub fn discard(&mut self) {
        self.remember();
        self.state = State::of(&self.source);
    }

    fn remember(&mut self) {
        self.has_news = true;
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
        (self.is_in_step, self.has_news) = (false, true);
    }

    pub fn redo(&mut self) {
        self.done.extend(self.undone.pop().map(|state| std::mem::replace(&mut self.state, state)));
        (self.is_in_step, self.has_news) = (false, true);
    }
}

impl State {
    fn of(set: &ModuleSet) -> Self {
        Self { pages: set.modules().iter().cloned().map(Page::sound).collect(), current: 0 }
    }
}

impl Page {
    /// For a module of a set, which has no faults or it would not have been made.
    fn sound(module: Module) -> Arc<Self> {
        Arc::new(Self { module, faults: Vec::new() })
    }

    fn of(module: Module) -> Arc<Self> {
        Arc::new(Self { faults: module.faults(), module })
    }
}
