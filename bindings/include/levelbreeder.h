/* Levelbreeder's runtime: makes proved levels from a database of generators.
 *
 * - A function that fails returns NULL or 0, and lb_last_error() then says why.
 * - A null pointer is an error, except that the functions that free ignore it.
 * - Text is UTF-8, and ends in a zero byte.
 * - A const pointer that a function returns is borrowed from its first argument, and lasts until
 *   that is freed. Any other pointer is yours to free, with the function that its comment names.
 * - Nothing changes once it is made, so any number of threads may use it at once.
 *
 * Made by cbindgen. To renew it: RENEW=1 cargo test --release --manifest-path bindings/Cargo.toml
 */

#ifndef LEVELBREEDER_H
#define LEVELBREEDER_H

#include <stddef.h>
#include <stdint.h>

// The kinds of failure that a game may want to tell apart. A later release may add more.
typedef enum LbErrorKind {
  // Nothing has failed on this thread.
  LB_ERROR_KIND_NONE = 0,
  // The system could not read a file.
  LB_ERROR_KIND_IO = 1,
  // A database is damaged or of a later version, or an argument is null or out of range.
  LB_ERROR_KIND_INVALID = 2,
  // No attempt at this seed was won within the difficulty cap. Another seed may do.
  LB_ERROR_KIND_UNPROVED = 3,
  // A bug in Levelbreeder.
  LB_ERROR_KIND_INTERNAL = 4,
} LbErrorKind;

// What an object is for. A later release may add more.
typedef enum LbObjectKind {
  // Where the player begins.
  LB_OBJECT_KIND_START = 0,
  // Where the level is won.
  LB_OBJECT_KIND_GOAL = 1,
  // A creature or a trap.
  LB_OBJECT_KIND_ENEMY = 2,
  // Something to pick up or use.
  LB_OBJECT_KIND_ITEM = 3,
} LbObjectKind;

// Generators of one game. Of a saved run it holds the current twelve.
typedef struct LbDatabase LbDatabase;

// The files of one level in one format.
typedef struct LbExport LbExport;

// A level that the computer player has won.
typedef struct LbLevel LbLevel;

// One file of an export.
typedef struct LbFile {
  // Relative, with `/` between folders. The files of an export find each other by these names.
  const char *path;
  // All that it holds.
  const uint8_t *bytes;
  // The number of bytes.
  size_t length;
} LbFile;

// What one kind of cell stands for.
typedef struct LbLegendEntry {
  // Such as `ground` or `gold key`.
  const char *name;
  // The Unicode code point that stands for it in the `json` export's plan.
  uint32_t symbol;
  // As `0xRRGGBB`.
  uint32_t colour;
} LbLegendEntry;

// The start, a goal, an enemy or an item.
typedef struct LbObject {
  // What the game calls it, such as `gold key`.
  const char *name;
  // What it is for.
  enum LbObjectKind kind;
  // Counted from 0, from the left.
  uint32_t column;
  // Counted from 0, from the top.
  uint32_t row;
} LbObject;

// One of the game's figures for a level.
typedef struct LbMetric {
  // As in the `json` export.
  const char *name;
  // The figure.
  float value;
} LbMetric;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Why this thread's latest failed call failed, for a person to read. It lasts until the thread's
// next failure. It is never NULL, and is empty if nothing has failed.
const char *lb_last_error(void);

// The kind of that failure. Unlike the message, it stays the same in later releases.
enum LbErrorKind lb_last_error_kind(void);

// The release of the library, such as `1.1.0`.
const char *lb_version(void);

// Frees text that was returned as `char *`.
void lb_string_free(char *text);

// Reads what a database file holds. The bytes are not kept. Free it with `lb_database_free`.
struct LbDatabase *lb_database_from_bytes(const uint8_t *bytes, size_t length);

// Reads a database file. Free it with `lb_database_free`.
struct LbDatabase *lb_database_open(const char *path);

// The generators that come with a game, such as `platformer`. A later release may bring others.
// Free it with `lb_database_free`.
struct LbDatabase *lb_database_starters(const char *game);

// The name of the game that its levels are for.
const char *lb_database_game(const struct LbDatabase *database);

// How many generators it has, which is at least one. They are numbered from 0.
size_t lb_database_generator_count(const struct LbDatabase *database);

// A generator's name, as on its card in the studio.
const char *lb_database_generator_name(const struct LbDatabase *database, size_t generator);

// Frees a database. The levels that it made live on.
void lb_database_free(struct LbDatabase *database);

// What `levelbreeder generate --format` would write, less the replay. Nothing is written to disk.
// Free it with `lb_export_free`.
struct LbExport *lb_level_export(const struct LbLevel *level, const char *format);

// The level's own files, and then its tile sheet if the format has one. Their number is written
// to `count`.
const struct LbFile *lb_export_files(const struct LbExport *files, size_t *count);

// Frees an export, and all that was borrowed from it.
void lb_export_free(struct LbExport *files);

// The level of this generator and seed, as the text of its `json` export. Free it with
// `lb_string_free`.
char *lb_level_json(const struct LbDatabase *database, size_t generator, uint64_t seed);

// The level of this generator and seed: the one that `levelbreeder generate` writes. The call
// blocks while the computer player tries up to 100 attempts. Free it with `lb_level_free`.
struct LbLevel *lb_level_new(const struct LbDatabase *database, size_t generator, uint64_t seed);

// The same, with the sides of `--size` and the cap of `--max-difficulty`. A side of 0 is left
// out, so 0, 0, 0 is the database's own size. A cap of 1 passes over nothing.
struct LbLevel *lb_level_new_with(const struct LbDatabase *database,
                                  size_t generator,
                                  uint64_t seed,
                                  uint32_t width,
                                  uint32_t height,
                                  uint32_t depth,
                                  float max_difficulty);

// The number of columns. A level of several floors has them side by side.
size_t lb_level_width(const struct LbLevel *level);

// The number of rows.
size_t lb_level_height(const struct LbLevel *level);

// Width times height bytes, row by row from the top left. Each is an index into the legend.
const uint8_t *lb_level_cells(const struct LbLevel *level);

// Every kind of cell that the game has. Their number is written to `count`.
const struct LbLegendEntry *lb_level_legend(const struct LbLevel *level, size_t *count);

// The start, goals, enemies and items, in reading order. Their number is written to `count`.
const struct LbObject *lb_level_objects(const struct LbLevel *level, size_t *count);

// The game's figures for this level. Their number is written to `count`.
const struct LbMetric *lb_level_metrics(const struct LbLevel *level, size_t *count);

// How hard it is for a person, from 0 to 1.
float lb_level_difficulty(const struct LbLevel *level);

// The inputs that win it, one line a tick.
const char *lb_level_replay(const struct LbLevel *level);

// The text of its `json` export. Free it with `lb_string_free`.
char *lb_level_to_json(const struct LbLevel *level);

// Frees a level, and all that was borrowed from it.
void lb_level_free(struct LbLevel *level);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* LEVELBREEDER_H */
