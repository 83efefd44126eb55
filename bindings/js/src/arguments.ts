// WebAssembly would wrap or round a bad number without a word, so each is checked here first.

import { LevelbreederError } from "./error.js";

const LAST_SEED = 2n ** 64n - 1n;
const LONGEST_SIDE = 2 ** 32 - 1;

function shown(value: unknown, nested = false): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  if (Array.isArray(value) && !nested) return `[${value.map((it) => shown(it, true)).join(", ")}]`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function refuse(rule: string, value: unknown): never {
  throw new LevelbreederError("invalid", `${rule}, not ${shown(value)}`);
}

export function checkedSeed(seed: unknown): bigint {
  const whole = typeof seed === "number" && Number.isInteger(seed) ? BigInt(seed) : seed;
  if (typeof whole !== "bigint" || whole < 0n || whole > LAST_SEED) {
    refuse(`a seed must be a whole number from 0 to ${LAST_SEED}`, seed);
  }
  if (typeof seed === "number" && !Number.isSafeInteger(seed)) {
    refuse(`a seed above ${Number.MAX_SAFE_INTEGER} must be a bigint, to be exact`, seed);
  }
  return whole;
}

/** Width, height and depth, with 0 for a side that is left out. */
export function checkedSize(size: unknown): [number, number, number] {
  if (size === undefined) return [0, 0, 0];
  const isSide = (side: unknown): side is number =>
    typeof side === "number" && Number.isInteger(side) && side >= 1 && side <= LONGEST_SIDE;
  const sides = Array.isArray(size) ? Array.from<unknown>(size) : [];
  if (sides.length < 1 || sides.length > 3 || !sides.every(isSide)) {
    refuse(`a size must be a list of one to three whole numbers from 1 to ${LONGEST_SIDE}`, size);
  }
  const [width = 0, height = 0, depth = 0] = sides;
  return [width, height, depth];
}

export function checkedCap(cap: unknown = 1): number {
  if (typeof cap === "number" && cap >= 0 && cap <= 1) return cap;
  return refuse("maxDifficulty must be a number from 0 to 1", cap);
}

/** A misspelt option would otherwise give the wrong level and no error. */
export function checkOptions(options: unknown, names: string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    refuse("the options must be an object", options);
  }
  const stranger = Object.keys(options).find((key) => !names.includes(key));
  if (stranger !== undefined) refuse(`an option must be ${names.join(" or ")}`, stranger);
}

/** As C takes it: UTF-8 that ends in a zero byte. */
export function checkedText(text: unknown, what: string): Uint8Array {
  if (typeof text !== "string" || text.includes("\0")) refuse(`${what} must be a name`, text);
  return new TextEncoder().encode(`${text}\0`);
}

/** A copy, because the caller may change the bytes while the module loads. */
export function checkedBytes(bytes: unknown, rule: string): Uint8Array<ArrayBuffer> {
  if (ArrayBuffer.isView(bytes)) {
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice();
  }
  // `instanceof` would miss a buffer from another frame, or from outside a test runner's sandbox.
  if (Object.prototype.toString.call(bytes) !== "[object ArrayBuffer]") refuse(rule, bytes);
  return new Uint8Array(bytes as ArrayBuffer).slice();
}
