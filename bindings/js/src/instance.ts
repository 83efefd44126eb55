// One running module: its memory, its failures and its traps.

import { type ErrorKind, LevelbreederError, messageOf } from "./error.js";
import type { Exports } from "./exports.js";

/** By `LbErrorKind`. */
const KINDS: Partial<Record<number, ErrorKind>> = { 1: "io", 2: "invalid", 3: "unproved" };
const INTERNAL = 4;

/** Every field of the header's structures is this many bytes. */
export const WORD = 4;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Each database has its own, so the garbage collector frees all of it, and a trap harms no other. */
export class Instance {
  readonly c: Exports;
  #crash: LevelbreederError | undefined;

  constructor(instance: WebAssembly.Instance) {
    this.c = instance.exports as unknown as Exports;
    this.c.lb_record_panics();
  }

  /** All calls into the module go through here. A trap leaves it half way through its work. */
  run<T>(work: () => T): T {
    if (this.#crash) {
      const message = `open the database again; it was stopped by ${this.#crash.message}`;
      throw new LevelbreederError("internal", message, { cause: this.#crash });
    }
    try {
      return work();
    } catch (cause) {
      if (cause instanceof LevelbreederError) throw cause;
      const message = this.#panic() ?? `a bug in Levelbreeder: ${messageOf(cause)}`;
      this.#crash = new LevelbreederError("internal", message, { cause });
      throw this.#crash;
    }
  }

  /** Running out of memory or stack traps with no panic, and the last error is then an old one. */
  #panic(): string | undefined {
    try {
      return this.c.lb_last_error_kind() === INTERNAL ? this.#lastError() : undefined;
    } catch {
      return undefined;
    }
  }

  #lastError(): string {
    return this.text(this.c.lb_last_error());
  }

  /** Throws if the call that gave this pointer failed. Pointers above 2 GB arrive negative. */
  checked(pointer: number): number {
    if (pointer !== 0) return pointer >>> 0;
    const kind = KINDS[this.c.lb_last_error_kind()] ?? "internal";
    throw new LevelbreederError(kind, this.#lastError());
  }

  /** Uses what a call made, and then frees it, unless the module has trapped. */
  owning<T>(pointer: number, free: (pointer: number) => void, use: (pointer: number) => T): T {
    const owned = this.checked(pointer);
    try {
      return this.run(() => use(owned));
    } finally {
      if (!this.#crash) free(owned);
    }
  }

  /** Lends the module a copy of some bytes. */
  lending<T>(bytes: Uint8Array, use: (pointer: number) => T): T {
    const buffer = bytes.length < 2 ** 31 ? this.c.lb_buffer_new(bytes.length) : 0;
    if (buffer === 0) {
      throw new LevelbreederError("invalid", `there is no room for ${bytes.length} bytes`);
    }
    const free = (pointer: number) => {
      this.c.lb_buffer_free(pointer, bytes.length);
    };
    return this.owning(buffer, free, (pointer) => {
      this.#view(pointer).set(bytes);
      return use(pointer);
    });
  }

  /** The addresses of the structures, each of `fields` words, in a list that a function lends. */
  list(lend: (owner: number, count: number) => number, owner: number, fields: number): number[] {
    return this.lending(new Uint8Array(WORD), (count) => {
      const first = this.checked(lend(owner, count));
      return Array.from({ length: this.word(count) }, (_, index) => first + index * fields * WORD);
    });
  }

  /** Never kept, because any call may grow the memory, and that empties every view of it. */
  #view(pointer: number): Uint8Array {
    return new Uint8Array(this.c.memory.buffer, pointer >>> 0);
  }

  word(pointer: number): number {
    return new DataView(this.c.memory.buffer).getUint32(pointer, true);
  }

  float(pointer: number): number {
    return new DataView(this.c.memory.buffer).getFloat32(pointer, true);
  }

  bytes(pointer: number, length: number): Uint8Array {
    return this.#view(pointer).slice(0, length);
  }

  text(pointer: number): string {
    const rest = this.#view(pointer);
    return decoder.decode(rest.subarray(0, rest.indexOf(0)));
  }
}
