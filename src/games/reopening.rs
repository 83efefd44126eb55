//! Opening our own `json`, Tiled and LDtk exports, which may have been edited since.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::opening::Opened;
use super::{Registry, named, own, starters_at_hand};
use crate::formats::changed_plan::OtherPlan;
use crate::formats::editor_map::WHOLE_LEVEL;
use crate::formats::saved_map::{self, Basis, SavedMap};
use crate::kit::error::{Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::named_files::{Allowance, beside};
use crate::kit::{json, packing, text};
use crate::model::game::{Game, OpenedLevel};
use crate::model::generator::Address;
use crate::model::level::Level;
use crate::store::Catalogue;

/// For all that one map unpacks, and again for all the other files that it names.
const MOST_BYTES: usize = 256 << 20;

pub fn json_level(text: &str) -> Result<Opened> {
    let ((game, mut level), mut notes) = (Registry.level(text)?, Vec::new());
    let as_generated = || {
        let fields: Map<String, Value> = json::parse(text).ok()?;
        let field = |name: &str| {
            let value = fields.get(name)?;
            Some(value.as_str().map_or_else(|| value.to_string(), str::to_owned))
        };
        Some(of_a_starter(&*game, field).next()?.plan())
    };
    let other = OtherPlan::find(text, &*game, &level)?;
    if let Some(plan) = other.filter(|_| !is_read_from_its_plan(text)) {
        level = plan.settle(&*game, as_generated, &mut notes)?;
    }
    Ok((game, vec![with_its_faults(OpenedLevel { level, notes })]))
}

/// Whether its game cannot do without the plan, and so has taken in any change to it already.
fn is_read_from_its_plan(text: &str) -> bool {
    json::parse::<BTreeMap<String, &RawValue>>(text).is_ok_and(|mut fields| {
        fields.remove("plan");
        Registry.level(&json::compact(&fields)).is_err()
    })
}

/// Each level of a Tiled map or an LDtk project, in order.
pub fn editor_file(path: &Path, kind: FileKind) -> Result<Opened> {
    let allowance = Allowance::of(MOST_BYTES as u64);
    let load = |file: &str| text::decode(&allowance.read(&beside(path, file))?);
    let maps = saved_map::read(&text::read(path)?, kind, &load)?;
    let mut room = MOST_BYTES;
    let sources = Vec::from_iter(maps.iter().map(|(_, map)| {
        let map = map.as_ref().ok().filter(|map| map.names_a_game())?;
        Some(source_of(map, kind, &mut room))
    }));
    // A level that was added in LDtk is of the same game as the first of ours.
    let Some(first) = sources.iter().flatten().flatten().next().cloned() else {
        let damage = maps.into_iter().find_map(|(_, map)| map.err());
        let cause = sources.into_iter().flatten().find_map(Result::err).or(damage);
        return Err(cause.unwrap_or_else(|| saved_map::not_ours(kind)));
    };

    let (mut levels, mut refusals, is_alone) = (Vec::new(), Vec::new(), maps.len() == 1);
    for ((name, map), source) in maps.into_iter().zip(sources) {
        let source = source.unwrap_or_else(|| Ok(first.for_an_added_level()));
        match map.and_then(|map| source?.level_in(&map, &*first.game)) {
            Ok(mut opened) if !is_alone => {
                opened.notes.iter_mut().for_each(|note| *note = format!("{name}: {note}"));
                levels.push(opened);
            }
            Ok(opened) => levels.push(opened),
            Err(cause) if is_alone => return Err(cause),
            Err(cause) => refusals.push((name, cause)),
        }
    }
    if let (None, Some((name, cause))) = (levels.first(), refusals.first()) {
        return Err(invalid!("{name}: {cause}"));
    }
    let refusals = refusals.iter().map(|(name, cause)| format!("{name} is passed over: {cause}"));
    levels[0].notes.extend(refusals);
    Ok((first.game, levels))
}

/// What a map was made from.
#[derive(Clone)]
struct Source {
    game: Arc<dyn Game>,
    basis: Basis,
    note: Option<String>,
}

impl Source {
    fn for_an_added_level(&self) -> Self {
        let (Basis::Exported(level) | Basis::Blank(level) | Basis::Lost(level)) = &self.basis;
        Self { game: self.game.clone(), basis: Basis::Blank(level.clone()), note: None }
    }

    fn level_in(self, map: &SavedMap, wanted: &dyn Game) -> Result<OpenedLevel> {
        if !self.game.is(wanted) || self.game.legend() != wanted.legend() {
            return Err(invalid!("it is of another game, {}", self.game.title()));
        }
        let mut opened = map.level(&*self.game, &self.basis)?;
        opened.notes.extend(self.note);
        Ok(with_its_faults(opened))
    }
}

/// `room` is how many more bytes may be unpacked.
fn source_of(map: &SavedMap, kind: FileKind, room: &mut usize) -> Result<Source> {
    let Some(packed) = map.property(WHOLE_LEVEL) else { return rebuilt_source(map, kind) };
    let mut unpack = || {
        let bytes = packing::unpack(&packed.replace(char::is_whitespace, ""), *room);
        // What fails may have filled all the room first.
        *room = bytes.as_ref().map_or(*room / 2, |bytes| *room - bytes.len());
        Registry.level(&text::decode(&bytes?)?)
    };
    let (game, level) = unpack().map_err(|cause| invalid!("`{WHOLE_LEVEL}`: {cause}"))?;
    Ok(Source { game, basis: Basis::Exported(level), note: None })
}

/// For a map from release 1.0, which holds only the plan and where it came from.
fn rebuilt_source(map: &SavedMap, kind: FileKind) -> Result<Source> {
    let lack = format!("it has no `{WHOLE_LEVEL}`, as in exports of release 1.0");
    let name = map.property("game").unwrap_or_default();
    let game = named(name).map_err(|_| match name.starts_with(own::PREFIX) {
        true => invalid!("{lack}, so the definition of {name} is not in it. Export it again"),
        false => saved_map::not_ours(kind),
    })?;
    let property = |name: &str| map.property(name).map(str::to_owned);
    let exported = of_a_starter(&*game, property).find(|level| map.resembles(&*game, &**level));
    if let Some(level) = exported {
        return Ok(Source { game, basis: Basis::Exported(level), note: None });
    }

    let address = Address::raw(game.sizes().default, 0);
    let any = starters_at_hand(&*game)?.first().map(|starter| starter.level(address));
    let level = any.filter(|level| level.as_grid().is_some()).ok_or_else(|| {
        invalid!(
            "{lack}, and no starter makes its plan, which in {} is only a picture of the level. \
             Export it again from its generator",
            game.title()
        )
    })?;
    let rest = match name.starts_with(own::PREFIX) {
        true => format!("under the rules of the example game {}", game.title()),
        false => "and its look may differ".to_owned(),
    };
    let note = Some(format!("{lack}, so it is rebuilt from its plan, {rest}"));
    Ok(Source { game, basis: Basis::Lost(level), note })
}

/// The level that an export's fields name, as made by each starter that has its generator's name.
fn of_a_starter(
    game: &dyn Game,
    field: impl Fn(&str) -> Option<String>,
) -> impl Iterator<Item = Arc<dyn Level>> {
    let address = || {
        let size = game.sizes().check(field("size")?.parse().ok()?).ok()?;
        Some(Address {
            size,
            seed: field("seed")?.parse().ok()?,
            attempt: field("attempt")?.parse().ok()?,
        })
    };
    let (name, address) = (field("generator"), address());
    let starters = starters_at_hand(game).unwrap_or_default().into_iter();
    let namesakes = starters.filter(move |starter| Some(&starter.name) == name.as_ref());
    namesakes.filter_map(move |starter| Some(starter.level(address?)))
}

/// A designer's game tells its flaws as the rules that they break, so they are not told twice.
fn with_its_faults(OpenedLevel { level, mut notes }: OpenedLevel) -> OpenedLevel {
    let broken = level.broken_rules();
    if broken.is_empty() {
        notes.extend(level.flaws().iter().map(|flaw| format!("flaw: {flaw}")));
    }
    notes.extend(broken);
    OpenedLevel { level, notes }
}
