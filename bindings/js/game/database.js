// The starters in assets/games leave out their game's definition, which a database must carry.

import { readFileSync } from "node:fs";

const read = (name) =>
  readFileSync(new URL(`../../../assets/games/${name}`, import.meta.url), "utf8");

/** The text of a database of the `dungeon` example. */
export function dungeonDatabase() {
  const starters = JSON.parse(read("dungeon-starters.json"));
  const name = `definition-${starters.generators[0].genome.definition}`;
  return JSON.stringify({ ...starters, attachments: { [name]: read("dungeon.toml") } });
}
