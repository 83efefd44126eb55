export { Database, type DatabaseOptions } from "./database.js";
export { type ErrorKind, LevelbreederError } from "./error.js";
export type { Generator, LevelOptions } from "./generator.js";
export type { ExportedFile, LegendEntry, Level, LevelObject, ObjectKind } from "./level.js";
