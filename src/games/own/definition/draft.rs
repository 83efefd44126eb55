//! A definition that is being changed key by key, with its comments and its layout kept.

use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item, Key, Table, TableLike, Value};

use super::fields;
use crate::kit::error::{Result, invalid};
use crate::kit::spelling::is_same_word;

/// The table that holds a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner<'a> {
    Game,
    /// One of the game's tables, such as `physics`.
    Part(&'a str),
    Dash,
    Tile(&'a str),
    Room(usize),
}

#[derive(Clone)]
pub struct Draft {
    document: DocumentMut,
    has_windows_lines: bool,
}

impl Draft {
    pub fn new(text: &str) -> Result<Self> {
        // Our own reader names a slip better.
        fields::parse(text)?;
        let document = text.parse().map_err(|cause| invalid!("{cause}"))?;
        Ok(Self { document, has_windows_lines: text.contains("\r\n") })
    }

    pub fn text(&self) -> String {
        let text = self.document.to_string().replace("\r\n", "\n");
        if self.has_windows_lines { text.replace('\n', "\r\n") } else { text }
    }

    pub fn get(&self, owner: Owner, key: &str) -> Option<&Value> {
        child(self.table(owner)?, key)?.as_value()
    }

    pub fn has(&self, owner: Owner) -> bool {
        self.table(owner).is_some()
    }

    /// `None` takes the key out. The owner must be there.
    pub fn set(&mut self, owner: Owner, key: &str, value: Option<Value>) {
        let is_inline = self.item(owner).is_some_and(|item| item.is_inline_table());
        let Some(table) = self.table_mut(owner) else { return };
        let key = spelling(table, key);
        match (value, table.get_mut(&key).and_then(Item::as_value_mut)) {
            (Some(mut value), Some(old)) => {
                *value.decor_mut() = old.decor().clone();
                return *old = value;
            }
            (Some(value), None) => _ = table.insert(&key, Item::Value(value)),
            (None, _) => _ = table.remove(&key),
        }
        if is_inline {
            table.fmt();
        }
    }

    /// Adds one of the game's tables as a section of its own, unless it is there.
    pub fn add_part(&mut self, name: &str) {
        if !self.has(Owner::Part(name)) {
            self.document.insert(name, Item::Table(Table::new()));
        }
    }

    pub fn tiles(&self) -> Vec<String> {
        let tiles = self.table(Owner::Part("tiles")).into_iter().flat_map(|tiles| tiles.iter());
        tiles.map(|(name, _)| name.to_owned()).collect()
    }

    pub fn add_tile(&mut self, name: &str, keys: [(&str, Value); 3]) {
        self.add_part("tiles");
        if let Some(tiles) = self.table_mut(Owner::Part("tiles")) {
            tiles.insert(name, Item::Value(InlineTable::from_iter(keys).into()));
        }
    }

    pub fn remove_tile(&mut self, name: &str) {
        self.table_mut(Owner::Part("tiles")).into_iter().for_each(|tiles| _ = tiles.remove(name));
    }

    /// It keeps its place, and whatever names it follows. A name that is taken is refused.
    pub fn rename_tile(&mut self, old: &str, new: &str) -> bool {
        let names = self.tiles();
        let Some(tiles) = self.table_mut(Owner::Part("tiles")).filter(|it| !it.contains_key(new))
        else {
            return false;
        };
        for name in &names {
            let Some((key, item)) = tiles.key(name).cloned().zip(tiles.remove(name)) else {
                continue;
            };
            let renamed = Key::new(new).with_leaf_decor(key.leaf_decor().clone());
            tiles.entry_format(if name == old { &renamed } else { &key }).or_insert(item);
        }
        let names = self.tiles();
        let needs = names.iter().map(|name| (Owner::Tile(name), "needs"));
        for (owner, key) in needs.chain([(Owner::Game, "fill"), (Owner::Game, "border")]) {
            let mut words = self.words(owner, key);
            if let Some(word) = words.iter_mut().find(|word| is_same_word(word, old)) {
                new.clone_into(word);
                self.set_words(owner, key, &words);
            }
        }
        true
    }

    /// A key that holds one word, or a list of them.
    pub fn words(&self, owner: Owner, key: &str) -> Vec<String> {
        let Some(value) = self.get(owner, key) else { return Vec::new() };
        let items = value.as_array().map_or(vec![value], |list| list.iter().collect());
        items.into_iter().filter_map(|item| Some(item.as_str()?.to_owned())).collect()
    }

    pub fn set_words(&mut self, owner: Owner, key: &str, words: &[String]) {
        let value = match words {
            [] => None,
            [word] => Some(word.into()),
            _ => Some(words.iter().collect()),
        };
        self.set(owner, key, value);
    }

    pub fn rooms(&self) -> usize {
        (0..).take_while(|&room| self.has(Owner::Room(room))).count()
    }

    pub fn add_room(&mut self, name: &str, rows: &[String]) {
        let (key, room) = (spelling(self.document.as_table(), "rooms"), self.rooms());
        let rooms = self.document.entry(&key).or_insert(Item::ArrayOfTables(ArrayOfTables::new()));
        match rooms {
            Item::ArrayOfTables(rooms) => rooms.push(Table::new()),
            other => other.as_array_mut().into_iter().for_each(|it| it.push(InlineTable::new())),
        }
        self.set(Owner::Room(room), "name", Some(name.into()));
        self.set_plan(room, rows);
    }

    pub fn remove_room(&mut self, room: usize) {
        let key = spelling(self.document.as_table(), "rooms");
        match self.document.get_mut(&key) {
            Some(Item::ArrayOfTables(rooms)) if room < rooms.len() => _ = rooms.remove(room),
            Some(Item::Value(Value::Array(rooms))) if room < rooms.len() => _ = rooms.remove(room),
            _ => {}
        }
    }

    pub fn set_plan(&mut self, room: usize, rows: &[String]) {
        self.set(Owner::Room(room), "plan", Some((rows.join("\n") + "\n").into()));
    }

    fn item(&self, owner: Owner) -> Option<&Item> {
        let game = self.document.as_table();
        match owner {
            Owner::Game => Some(self.document.as_item()),
            Owner::Part(name) => child(game, name),
            Owner::Dash => child(self.table(Owner::Part("physics"))?, "dash"),
            Owner::Tile(name) => self.table(Owner::Part("tiles"))?.get(name),
            Owner::Room(room) => child(game, "rooms")?.get(room),
        }
    }

    fn table(&self, owner: Owner) -> Option<&dyn TableLike> {
        self.item(owner)?.as_table_like()
    }

    fn table_mut(&mut self, owner: Owner) -> Option<&mut dyn TableLike> {
        fn child_mut<'a>(table: &'a mut dyn TableLike, key: &str) -> Option<&'a mut Item> {
            table.get_mut(&spelling(table, key))
        }
        match owner {
            Owner::Game => Some(self.document.as_item_mut()),
            Owner::Part(name) => child_mut(self.document.as_table_mut(), name),
            Owner::Dash => child_mut(self.table_mut(Owner::Part("physics"))?, "dash"),
            Owner::Tile(name) => self.table_mut(Owner::Part("tiles"))?.get_mut(name),
            Owner::Room(room) => child_mut(self.document.as_table_mut(), "rooms")?.get_mut(room),
        }?
        .as_table_like_mut()
    }
}

/// A key as the file has it.
fn spelling(table: &dyn TableLike, key: &str) -> String {
    table
        .iter()
        .map(|(each, _)| each)
        .find(|each| is_same_word(each, key))
        .unwrap_or(key)
        .to_owned()
}

fn child<'a>(table: &'a dyn TableLike, key: &str) -> Option<&'a Item> {
    table.get(&spelling(table, key))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::own::definition::Definition;

    const TEXT: &str = r##"# My game
name = "Tiny" # for now
size = [14, 10]
movement = "top-down"
fill = "wall"

[tiles]
# What it is dug out of.
wall = { symbol = "#", Color = "#333", role = "solid" }
floor = { symbol = ".", colour = "#ccc", role = "open" }
hero = { symbol = "@", colour = "#f00", role = "start" }
door = { symbol = ">", colour = "#0f0", role = "goal" } # the way out
"##;

    #[test]
    fn changes_keep_the_comments_the_spelling_and_the_line_ends() {
        let mut draft = Draft::new(&TEXT.replace('\n', "\r\n")).unwrap();
        draft.set(Owner::Game, "name", Some("Small".into()));
        draft.set(Owner::Game, "health", Some(3.into()));
        draft.set(Owner::Tile("wall"), "colour", Some("#444".into()));
        assert!(draft.rename_tile("wall", "old rock") && !draft.rename_tile("floor", "hero"));
        let wanted = (TEXT.replace("Tiny", "Small").replace("#333", "#444"))
            .replace("fill = \"wall\"\n", "fill = \"old rock\"\nhealth = 3\n")
            .replace("wall =", "\"old rock\" =");
        assert_eq!(draft.text(), wanted.replace('\n', "\r\n"));
    }

    #[test]
    fn a_room_is_written_row_under_row_and_read_back() {
        let mut draft = Draft::new(TEXT).unwrap();
        let rows = ["#?#", "#.#", "###"].map(str::to_owned);
        draft.add_room("cell", &rows);
        assert!(draft.text().ends_with("name = \"cell\"\nplan = \"\"\"\n#?#\n#.#\n###\n\"\"\"\n"));
        let definition = Definition::without_sprites(&draft.text()).unwrap();
        assert_eq!(definition.rooms[0].poses[0].rows(&definition.tiles), rows);
        draft.remove_room(0);
        assert_eq!(draft.text(), TEXT);
    }
}
