import { checkedCap, checkedSeed, checkedSize, checkOptions } from "./arguments.js";
import type { Instance } from "./instance.js";
import { Level } from "./level.js";

export interface LevelOptions {
  /** The sides of `--size`: width, height, and for a game of several floors, depth. */
  size?: readonly number[] | undefined;

  /** Attempts that are harder than this, from 0 to 1, are passed over. */
  maxDifficulty?: number | undefined;
}

/** Makes a level of each seed. */
export class Generator {
  /** As on its card in the studio. */
  readonly name: string;

  readonly #instance: Instance;
  readonly #database: number;
  readonly #index: number;

  /** @internal */
  constructor(instance: Instance, database: number, index: number) {
    this.name = instance.text(instance.c.lb_database_generator_name(database, index));
    this.#instance = instance;
    this.#database = database;
    this.#index = index;
  }

  /**
   * The level of this seed, which the computer player has won. It is the one that
   * `levelbreeder generate` writes. A seed is a whole number from 0 to 2⁶⁴ − 1.
   *
   * The call blocks while the computer player tries up to 100 attempts, so a page should make it
   * in a worker. If none is won, the error's kind is `unproved`.
   */
  level(seed: number | bigint, options: LevelOptions = {}): Level {
    const exact = checkedSeed(seed);
    checkOptions(options, ["size", "maxDifficulty"]);
    const sides = checkedSize(options.size);
    const cap = checkedCap(options.maxDifficulty);
    const { c } = this.#instance;
    const make = () => c.lb_level_new_with(this.#database, this.#index, exact, ...sides, cap);
    return Level.copied(this.#instance, make);
  }
}
