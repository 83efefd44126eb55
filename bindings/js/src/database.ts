import { checkedBytes, checkedSeed, checkedText, checkOptions } from "./arguments.js";
import { LevelbreederError, messageOf } from "./error.js";
import { Generator, type LevelOptions } from "./generator.js";
import { Instance } from "./instance.js";
import type { Level } from "./level.js";
import { load } from "./load.js";

export interface DatabaseOptions {
  /** A module to use in place of the package's own: its URL, its bytes, or in Node its path. */
  wasm?: string | URL | Uint8Array | ArrayBuffer | undefined;
}

/** Generators of one game. Of a saved run it holds the current twelve. */
export class Database {
  /** The name of the game that its levels are for. */
  readonly game: string;

  /** At least one, in the order of `levelbreeder list`. */
  readonly generators: readonly Generator[];

  private constructor(instance: Instance, database: number) {
    const { c } = instance;
    this.game = instance.text(c.lb_database_game(database));
    const length = c.lb_database_generator_count(database);
    this.generators = Object.freeze(
      Array.from({ length }, (_, index) => new Generator(instance, database, index)),
    );
  }

  /** Reads what a database file holds. */
  static async fromBytes(
    bytes: Uint8Array | ArrayBuffer,
    options: DatabaseOptions = {},
  ): Promise<Database> {
    const copy = checkedBytes(bytes, "a database must be a Uint8Array or an ArrayBuffer");
    return Database.#open(options, copy, ({ c }, at) => c.lb_database_from_bytes(at, copy.length));
  }

  /**
   * The generators that come with a game, such as `platformer`. A later release may bring others,
   * so a game whose seeds must keep their levels should carry a database of its own.
   */
  static async starters(game: string, options: DatabaseOptions = {}): Promise<Database> {
    const name = checkedText(game, "the game");
    return Database.#open(options, name, ({ c }, at) => c.lb_database_starters(at));
  }

  static async #open(
    options: DatabaseOptions,
    argument: Uint8Array,
    open: (instance: Instance, argument: number) => number,
  ): Promise<Database> {
    checkOptions(options, ["wasm"]);
    const module = await load(options.wasm);
    const started = await WebAssembly.instantiate(module).catch((cause: unknown) => {
      const message = `the module could not be started: ${messageOf(cause)}`;
      throw new LevelbreederError("internal", message, { cause });
    });
    const instance = new Instance(started);
    return instance.run(() =>
      instance.lending(
        argument,
        (at) => new Database(instance, instance.checked(open(instance, at))),
      ),
    );
  }

  /**
   * A proved level from generator `seed` modulo their number, as `levelbreeder generate` gives
   * without `--index`.
   */
  level(seed: number | bigint, options?: LevelOptions): Level {
    const index = Number(checkedSeed(seed) % BigInt(this.generators.length));
    return (this.generators[index] as Generator).level(seed, options);
  }
}
