//! A project of one level for LDtk 1.5.3: entities over an IntGrid, which rules draw in our tiles.
//!
//! A key that is empty is written as `null`, as LDtk writes it, because loaders read it unchecked.

use std::collections::HashSet;

use serde::Serialize;
use serde_json::{Value, json};

use super::editor_map::{Map, Streamed, With};
use crate::kit::json::compact;
use crate::kit::random::{branch, fingerprint};
use crate::model::objects::Object;
use crate::model::plan::{LegendEntry, ObjectKind, hex};

/// A drawn tile takes 60 bytes of the file, so a larger plan is left in the legend's colours.
const MOST_DRAWN_CELLS: usize = 1 << 18;

// The `uid`s. The last three each start a run, and a legend has at most 256 entries.
const OBJECTS: usize = 1;
const PLAN: usize = 2;
const TILESET: usize = 3;
const LEVEL: usize = 4;
const RULE_GROUP: usize = 5;
const FIELDS: usize = 10;
const RULES: usize = 100;
const ENTITIES: usize = 400;
/// The fields of the entities follow them, with so many places for each.
const ENTITY_FIELDS: usize = 16;

pub fn project(map: &Map) -> String {
    let project = Project::new(map);
    let layers = (project.object_layer(), project.plan_layer());
    let level = With(project.level(), "layerInstances", layers);
    compact(&With(project.root(), "levels", [level])) + "\n"
}

struct Project<'a> {
    map: &'a Map<'a>,
    side: usize,
    /// One object of each name and kind, with its identifier.
    entities: Vec<(&'a Object, String)>,
    is_drawn: bool,
    /// What every `iid` follows from, so that an export is the same each time.
    mark: u64,
}

/// A tile that a rule has drawn, in LDtk's own words.
#[derive(Serialize)]
struct DrawnTile {
    px: [usize; 2],
    src: [u32; 2],
    f: u8,
    t: usize,
    d: [usize; 2],
    a: u8,
}

impl<'a> Project<'a> {
    fn new(map: &'a Map) -> Self {
        let mut seen = HashSet::new();
        let kinds: Vec<_> =
            map.objects.iter().filter(|it| seen.insert((&it.name, it.kind))).collect();
        let names = identifiers(kinds.iter().map(|object| (&*object.name, object.kind.name())));
        let marks = map.origin.iter().map(|(_, text)| fingerprint(text.as_bytes()));
        Self {
            map,
            side: map.sheet.side as usize,
            entities: kinds.into_iter().zip(names).collect(),
            is_drawn: map.plan.cells.len() <= MOST_DRAWN_CELLS,
            mark: marks.fold(fingerprint(&map.plan.cells), branch),
        }
    }

    fn root(&self) -> Value {
        let (side, properties) = (self.side, self.map.properties());
        let entities = self.entities.iter().zip(ENTITIES..);
        let defs = json!({
            "layers": [self.layer_definition(OBJECTS), self.plan_definition()],
            "entities": entities.map(|(entity, uid)| self.entity_definition(entity, uid)).collect::<Value>(),
            "tilesets": [self.tileset()], "enums": [], "externalEnums": [],
            "levelFields": properties.zip(FIELDS..).map(field_definition).collect::<Value>(),
        });
        let header = json!({
            "fileType": "LDtk Project JSON", "app": "Levelbreeder", "appVersion": "1.5.3",
            "doc": "https://ldtk.io/json", "schema": "https://ldtk.io/files/JSON_SCHEMA.json",
            "appAuthor": "", "url": "https://ldtk.io",
        });
        let root = json!({
            "__header__": header, "jsonVersion": "1.5.3", "appBuildId": 473_703,
            "iid": self.iid(0), "dummyWorldIid": self.iid(RULE_GROUP),
            "nextUid": self.next_uid(), "identifierStyle": "Free",
            "worldLayout": "Free", "worldGridWidth": 16 * side, "worldGridHeight": 16 * side,
            "defaultLevelWidth": self.map.plan.width * side,
            "defaultLevelHeight": self.map.plan.height * side,
            "defaultGridSize": side, "defaultEntityWidth": side, "defaultEntityHeight": side,
            "defaultPivotX": 0, "defaultPivotY": 0,
            "bgColor": "#2b303b", "defaultLevelBgColor": hex(self.map.background()),
            "imageExportMode": "None", "levelNamePattern": "Level_%idx",
            "externalLevels": false, "exportLevelBg": true, "exportTiled": false,
            "simplifiedExport": false, "minifyJson": false, "backupOnSave": false, "backupLimit": 10,
            "customCommands": [], "flags": [], "toc": [], "worlds": [], "defs": defs,
        });
        with_empty(root, "pngFilePattern backupRelPath tutorialDesc")
    }

    fn layer_definition(&self, uid: usize) -> Value {
        let (identifier, kind) = layer_names(uid);
        let layer = json!({
            "__type": kind, "type": kind, "identifier": identifier, "uid": uid,
            "gridSize": self.side, "guideGridWid": 0, "guideGridHei": 0,
            "displayOpacity": 1, "inactiveOpacity": 1, "pxOffsetX": 0, "pxOffsetY": 0,
            "parallaxFactorX": 0, "parallaxFactorY": 0, "parallaxScaling": true,
            "tilePivotX": 0, "tilePivotY": 0, "canSelectWhenInactive": true,
            "hideFieldsWhenInactive": false, "hideInList": false,
            "renderInWorldView": true, "useAsyncRender": false,
            "intGridValues": [], "intGridValuesGroups": [], "autoRuleGroups": [],
            "excludedTags": [], "requiredTags": [], "uiFilterTags": [],
        });
        with_empty(
            layer,
            "doc uiColor tilesetDefUid autoSourceLayerDefUid biomeFieldUid \
             autoTilesKilledByOtherLayerUid",
        )
    }

    fn plan_definition(&self) -> Value {
        let legend = self.map.legend;
        let names = identifiers(legend.iter().map(|entry| (&*entry.name, "tile")));
        let value = |(number, name): (usize, String)| {
            let [x, y] = self.map.sheet.corner(number);
            json!({
                "value": number + 1, "identifier": name, "color": hex(legend[number].colour),
                "tile": { "tilesetUid": TILESET, "x": x, "y": y, "w": self.side, "h": self.side },
                "groupUid": 0,
            })
        };
        let mut layer = self.layer_definition(PLAN);
        layer["intGridValues"] = names.into_iter().enumerate().map(value).collect();
        if self.is_drawn {
            layer["tilesetDefUid"] = json!(TILESET);
            layer["autoRuleGroups"] = json!([{
                "uid": RULE_GROUP, "name": "A tile for each value", "active": true,
                "isOptional": false, "usesWizard": false, "color": null, "icon": null,
                "biomeRequirementMode": 0, "requiredBiomeValues": [],
                "rules": (0..legend.len()).map(rule).collect::<Value>(),
            }]);
        }
        layer
    }

    /// Hollow, since the plan already shows what stands there.
    fn entity_definition(&self, (object, identifier): &(&Object, String), uid: usize) -> Value {
        let entity = json!({
            "identifier": identifier, "uid": uid, "doc": object.name, "tags": [object.kind.name()],
            "width": self.side, "height": self.side, "pivotX": 0, "pivotY": 0,
            "color": colour(object.kind), "renderMode": "Rectangle", "hollow": true,
            "tileRenderMode": "FitInside", "nineSliceBorders": [],
            "fillOpacity": 0.1, "lineOpacity": 1, "tileOpacity": 1, "showName": true,
            "maxCount": 0, "limitScope": "PerLevel", "limitBehavior": "MoveLastOne",
            "allowOutOfBounds": false, "exportToToc": false, "keepAspectRatio": false,
            "resizableX": false, "resizableY": false,
            "fieldDefs": self.entity_fields(object, uid - ENTITIES).map(field_definition).collect::<Value>(),
        });
        with_empty(entity, "tilesetId tileRect uiTileRect minWidth maxWidth minHeight maxHeight")
    }

    /// Each with its `uid`. `place` is that of the object's entity.
    fn entity_fields(
        &self,
        object: &Object,
        place: usize,
    ) -> impl Iterator<Item = ((&str, &str), usize)> {
        let rules = self.map.rules_of(object).iter().map(|(name, text)| (*name, text.as_str()));
        rules.zip(ENTITIES + self.entities.len() + ENTITY_FIELDS * place..)
    }

    fn next_uid(&self) -> usize {
        let entities = self.entities.iter().enumerate();
        let fields = entities.flat_map(|(place, (object, _))| self.entity_fields(object, place));
        fields.last().map_or(ENTITIES + self.entities.len(), |(_, uid)| uid + 1)
    }

    fn tileset(&self) -> Value {
        let (sheet, [columns, rows]) = (&self.map.sheet, self.map.sheet.grid());
        let note = |(id, entry): (usize, &LegendEntry)| {
            let data =
                entry.fields([("symbol", entry.symbol.into()), ("name", entry.name.clone())]);
            json!({ "tileId": id, "data": data.to_string() })
        };
        json!({
            "identifier": identifier(self.map.game_title, "tiles"), "uid": TILESET,
            "relPath": sheet.file_name, "__cWid": columns, "__cHei": rows,
            "pxWid": sheet.picture.width(), "pxHei": sheet.picture.height(),
            "tileGridSize": self.side, "spacing": 0, "padding": 0,
            "customData": self.map.legend.iter().enumerate().map(note).collect::<Value>(),
            "tags": [], "enumTags": [], "savedSelections": [],
            "embedAtlas": null, "tagsSourceEnumUid": null, "cachedPixelData": null,
        })
    }

    fn level(&self) -> Value {
        let level = json!({
            "identifier": identifier(&self.map.credits.title, "level"),
            "iid": self.iid(LEVEL), "uid": LEVEL, "useAutoIdentifier": false,
            "pxWid": self.map.plan.width * self.side, "pxHei": self.map.plan.height * self.side,
            "worldX": 0, "worldY": 0, "worldDepth": 0, "bgPivotX": 0.5, "bgPivotY": 0.5,
            "__bgColor": hex(self.map.background()), "__smartColor": "#adadb5", "__neighbours": [],
            "fieldInstances": self.map.properties().zip(FIELDS..).map(field).collect::<Value>(),
        });
        with_empty(level, "bgColor bgRelPath bgPos __bgPos externalRelPath")
    }

    fn layer(&self, uid: usize) -> Value {
        let (identifier, kind) = layer_names(uid);
        json!({
            "__identifier": identifier, "__type": kind, "__gridSize": self.side, "__opacity": 1,
            "__cWid": self.map.plan.width, "__cHei": self.map.plan.height,
            "__pxTotalOffsetX": 0, "__pxTotalOffsetY": 0, "pxOffsetX": 0, "pxOffsetY": 0,
            "iid": self.iid(uid), "levelId": LEVEL, "layerDefUid": uid,
            "visible": true, "seed": 0, "optionalRules": [], "gridTiles": [],
            "__tilesetDefUid": null, "__tilesetRelPath": null, "overrideTilesetUid": null,
        })
    }

    fn object_layer(&self) -> impl Serialize {
        let entity = |(object, number): (&Object, usize)| {
            let is_like = |(other, _): &(&Object, _)| {
                (&other.name, other.kind) == (&object.name, object.kind)
            };
            let place =
                self.entities.iter().position(is_like).expect("every object has its entity");
            let [x, y] = [object.column, object.row].map(|cells| cells * self.side);
            json!({
                "__identifier": self.entities[place].1, "__grid": [object.column, object.row],
                "__pivot": [0, 0], "__tile": null, "__tags": [object.kind.name()],
                "__smartColor": colour(object.kind), "__worldX": x, "__worldY": y,
                "iid": self.iid(number), "defUid": ENTITIES + place,
                "px": [x, y], "width": self.side, "height": self.side,
                "fieldInstances": self.entity_fields(object, place).map(field).collect::<Value>(),
            })
        };
        let mut layer = self.layer(OBJECTS);
        layer["intGridCsv"] = json!([]);
        layer["autoLayerTiles"] = json!([]);
        let entities = Streamed(move || self.map.objects.iter().zip(ENTITIES..).map(entity));
        With(layer, "entityInstances", entities)
    }

    fn plan_layer(&self) -> impl Serialize {
        #[derive(Serialize)]
        #[serde(rename_all = "camelCase")]
        struct Layer<T> {
            #[serde(flatten)]
            head: Value,
            int_grid_csv: Vec<u16>,
            auto_layer_tiles: T,
        }

        let plan = &self.map.plan;
        let tile = |(place, &cell): (usize, &u8)| DrawnTile {
            px: [place % plan.width, place / plan.width].map(|cells| cells * self.side),
            src: self.map.sheet.corner(cell.into()),
            f: 0,
            t: cell.into(),
            d: [RULES + usize::from(cell), place],
            a: 1,
        };
        let mut head = self.layer(PLAN);
        head["entityInstances"] = json!([]);
        if self.is_drawn {
            head["__tilesetDefUid"] = json!(TILESET);
            head["__tilesetRelPath"] = json!(self.map.sheet.file_name);
        }
        let drawn = if self.is_drawn { &plan.cells[..] } else { &[] };
        let auto_layer_tiles = Streamed(move || drawn.iter().enumerate().map(tile));
        Layer { head, int_grid_csv: self.map.values(), auto_layer_tiles }
    }

    fn iid(&self, number: usize) -> String {
        iid(self.mark, number)
    }
}

/// A UUID of version 4 that differs for each `mark` and each `number`.
pub(super) fn iid(mark: u64, number: usize) -> String {
    let tail = branch(mark, 0) >> 52;
    let (first, second, third) = (mark >> 32, (mark >> 16) & 0xffff, mark & 0xfff);
    format!("{first:08x}-{second:04x}-4{third:03x}-8{tail:03x}-{number:012x}")
}

fn layer_names(uid: usize) -> (&'static str, &'static str) {
    if uid == PLAN { ("plan", "IntGrid") } else { ("objects", "Entities") }
}

/// Draws this tile wherever the grid holds its value, also as a designer paints.
fn rule(tile: usize) -> Value {
    json!({
        "uid": RULES + tile, "active": true, "size": 1, "pattern": [tile + 1],
        "tileRectsIds": [[tile]], "tileMode": "Single", "alpha": 1, "chance": 1,
        "breakOnMatch": true, "flipX": false, "flipY": false, "checker": "None",
        "xModulo": 1, "yModulo": 1, "xOffset": 0, "yOffset": 0, "pivotX": 0, "pivotY": 0,
        "tileXOffset": 0, "tileYOffset": 0, "tileRandomXMin": 0, "tileRandomXMax": 0,
        "tileRandomYMin": 0, "tileRandomYMax": 0, "outOfBoundsValue": null, "invalidated": false,
        "perlinActive": false, "perlinSeed": 0, "perlinScale": 0.2, "perlinOctaves": 2,
    })
}

fn field(((name, text), uid): ((&str, &str), usize)) -> Value {
    json!({
        "__identifier": name, "__type": "String", "__value": text, "__tile": null,
        "defUid": uid, "realEditorValues": [{ "id": "V_String", "params": [text] }],
    })
}

fn field_definition(((name, _), uid): ((&str, &str), usize)) -> Value {
    let field = json!({
        "identifier": name, "uid": uid, "__type": "String", "type": "F_String",
        "isArray": false, "canBeNull": true, "searchable": false, "exportToToc": false,
        "editorDisplayMode": "Hidden", "editorDisplayPos": "Above", "editorDisplayScale": 1,
        "editorLinkStyle": "StraightArrow", "editorAlwaysShow": false, "editorShowInWorld": true,
        "editorCutLongValues": true, "useForSmartColor": false,
        "allowedRefs": "OnlySame", "allowedRefTags": [], "allowOutOfLevelRef": true,
        "autoChainRef": true, "symmetricalRef": false,
    });
    with_empty(
        field,
        "doc arrayMinLength arrayMaxLength editorDisplayColor editorTextPrefix editorTextSuffix \
         min max regex acceptFileTypes defaultOverride textLanguageMode allowedRefsEntityUid \
         tilesetUid",
    )
}

fn with_empty(mut object: Value, keys: &str) -> Value {
    keys.split(' ').for_each(|key| object[key] = Value::Null);
    object
}

fn colour(kind: ObjectKind) -> &'static str {
    match kind {
        ObjectKind::Start => "#56b4e9",
        ObjectKind::Goal => "#ffffff",
        ObjectKind::Enemy => "#ff5a36",
        ObjectKind::Item => "#f0e442",
    }
}

/// LDtk allows ASCII letters, digits and `_`, with no digit first. `noun` makes up for a lack.
pub(super) fn identifier(name: &str, noun: &str) -> String {
    let words = name.split(|letter: char| !letter.is_ascii_alphanumeric());
    let mut words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    if words.first().is_none_or(|word| word.as_bytes()[0].is_ascii_digit()) {
        words.insert(0, noun);
    }
    words.join("_")
}

/// An identifier for each name and noun, numbered where two would be the same.
fn identifiers<'a>(names: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<String> {
    let mut taken = HashSet::new();
    let unique = |(name, noun)| {
        let plain = identifier(name, noun);
        let (mut unique, mut number) = (plain.clone(), 1);
        while !taken.insert(unique.to_ascii_lowercase()) {
            number += 1;
            unique = format!("{plain}_{number}");
        }
        unique
    };
    names.map(unique).collect()
}
