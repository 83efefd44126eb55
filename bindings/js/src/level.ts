import { checkedText } from "./arguments.js";
import { type Instance, WORD } from "./instance.js";

/** What one kind of cell stands for. */
export interface LegendEntry {
  /** One character. No other entry of the legend has it. */
  readonly symbol: string;
  /** Such as `ground` or `gold key`. */
  readonly name: string;
  /** As `#rrggbb`. */
  readonly colour: string;
}

/** What an object is for. A later release may add more. */
export type ObjectKind = "start" | "goal" | "enemy" | "item";

/** The start, a goal, an enemy or an item. Its place is counted from 0, from the top left. */
export interface LevelObject {
  readonly kind: ObjectKind;
  /** What the game calls it, such as `gold key`. */
  readonly name: string;
  readonly column: number;
  readonly row: number;
}

/** One file of an export. */
export interface ExportedFile {
  /** Relative, with `/` between folders. The files of an export find each other by these names. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** By `LbObjectKind`. */
const OBJECT_KINDS: ObjectKind[] = ["start", "goal", "enemy", "item"];

/** A level that the computer player has won. Its fields are plain data, which a worker can post. */
export class Level {
  /** The number of columns. A level of several floors has them side by side. */
  readonly width: number;

  /** The number of rows. */
  readonly height: number;

  /** Row by row from the top left, each cell an index into the legend. */
  readonly cells: Uint8Array;

  /** The rows from the top, with a symbol of the legend for each cell. */
  readonly plan: readonly string[];

  /** Every kind of cell that the game has, whether this level uses it or not. */
  readonly legend: readonly LegendEntry[];

  /** The start, goals, enemies and items, in reading order. */
  readonly objects: readonly LevelObject[];

  /** The game's figures for this level, by name. */
  readonly metrics: Readonly<Record<string, number>>;

  /** How hard it is for a person, from 0 to 1. */
  readonly difficulty: number;

  /** The inputs that win it, one line a tick, as in a `.keys` file. */
  readonly replay: string;

  /** The text of its `json` export, which has all that the game knows of the level. */
  readonly json: string;

  readonly #instance: Instance;
  readonly #make: () => number;

  /** @internal */
  static copied(instance: Instance, make: () => number): Level {
    return instance.run(() =>
      instance.owning(
        make(),
        instance.c.lb_level_free,
        (level) => new Level(instance, make, level),
      ),
    );
  }

  private constructor(instance: Instance, make: () => number, level: number) {
    const { c } = instance;
    const field = (structure: number, index: number) => instance.word(structure + index * WORD);
    const name = (structure: number) => instance.text(field(structure, 0));

    this.width = c.lb_level_width(level);
    this.height = c.lb_level_height(level);
    this.cells = instance.bytes(c.lb_level_cells(level), this.width * this.height);
    this.legend = instance.list(c.lb_level_legend, level, 3).map((entry) => ({
      symbol: String.fromCodePoint(field(entry, 1)),
      name: name(entry),
      colour: `#${field(entry, 2).toString(16).padStart(6, "0")}`,
    }));
    this.plan = Array.from({ length: this.height }, (_, row) => {
      const cells = this.cells.subarray(row * this.width, (row + 1) * this.width);
      return cells.reduce((text, cell) => text + (this.legend[cell]?.symbol ?? "?"), "");
    });
    this.objects = instance.list(c.lb_level_objects, level, 4).map((object) => ({
      kind: OBJECT_KINDS[field(object, 1)] ?? "item",
      name: name(object),
      column: field(object, 2),
      row: field(object, 3),
    }));
    const metrics = instance.list(c.lb_level_metrics, level, 2);
    this.metrics = Object.fromEntries(metrics.map((it) => [name(it), instance.float(it + WORD)]));
    this.difficulty = c.lb_level_difficulty(level);
    this.replay = instance.text(c.lb_level_replay(level));
    this.json = instance.owning(c.lb_level_to_json(level), c.lb_string_free, (text) =>
      instance.text(text),
    );
    this.#instance = instance;
    this.#make = make;
  }

  /** What a cell holds, counting from the top left, or `undefined` outside the plan. */
  at(column: number, row: number): LegendEntry | undefined {
    const inside = Number.isInteger(row) && column >= 0 && column < this.width;
    const cell = inside ? this.cells[row * this.width + column] : undefined;
    return cell === undefined ? undefined : this.legend[cell];
  }

  /**
   * The files that `levelbreeder generate --format` would write, less the replay. The level's own
   * come first, and then its tile sheet if the format has one. Nothing is written to disk.
   *
   * The module keeps no levels, so this takes as long as making the level again.
   */
  export(format: string): ExportedFile[] {
    const name = checkedText(format, "the format");
    const instance = this.#instance;
    const { c } = instance;
    const copy = (files: number) =>
      instance.list(c.lb_export_files, files, 3).map((file) => ({
        path: instance.text(instance.word(file)),
        bytes: instance.bytes(instance.word(file + WORD), instance.word(file + 2 * WORD)),
      }));
    return instance.run(() =>
      instance.owning(this.#make(), c.lb_level_free, (level) =>
        instance.lending(name, (at) =>
          instance.owning(c.lb_level_export(level, at), c.lb_export_free, copy),
        ),
      ),
    );
  }
}
