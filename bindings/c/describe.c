// Prints all that C can read of some levels, for bindings/same-levels.
// Usage: describe DATABASE COUNT

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "levelbreeder.h"

static void need(const void *result) {
  if (!result) {
    fprintf(stderr, "%s\n", lb_last_error());
    exit(1);
  }
}

static uint32_t bits_of(float figure) {
  uint32_t bits;
  memcpy(&bits, &figure, sizeof bits);
  return bits;
}

static void put_utf8(uint32_t symbol) {
  static const uint32_t leads[] = {0x00, 0xc0, 0xe0, 0xf0};
  int following = (symbol >= 0x80) + (symbol >= 0x800) + (symbol >= 0x10000);
  putchar((int)(leads[following] | symbol >> 6 * following));
  while (following-- > 0) {
    putchar((int)(0x80 | (symbol >> 6 * following & 0x3f)));
  }
}

static void describe(const LbDatabase *database, uint64_t seed) {
  static const char *const kinds[] = {"start", "goal", "enemy", "item"};
  size_t generator = (size_t)(seed % lb_database_generator_count(database)), count;
  LbLevel *level = lb_level_new(database, generator, seed);
  need(level);
  printf("level %s %zu %" PRIu64 " %s\n", lb_database_game(database), generator, seed,
         lb_database_generator_name(database, generator));

  const LbLegendEntry *legend = lb_level_legend(level, &count);
  const uint8_t *cells = lb_level_cells(level);
  size_t width = lb_level_width(level), length = width * lb_level_height(level);
  for (size_t i = 0; i < length; i++) {
    put_utf8(legend[cells[i]].symbol);
    if ((i + 1) % width == 0) {
      putchar('\n');
    }
  }
  for (size_t i = 0; i < count; i++) {
    fputs("legend ", stdout);
    put_utf8(legend[i].symbol);
    printf(" %06" PRIx32 " %s\n", legend[i].colour, legend[i].name);
  }
  const LbObject *objects = lb_level_objects(level, &count);
  for (size_t i = 0; i < count; i++) {
    printf("object %s %" PRIu32 " %" PRIu32 " %s\n", kinds[objects[i].kind], objects[i].column,
           objects[i].row, objects[i].name);
  }
  const LbMetric *metrics = lb_level_metrics(level, &count);
  for (size_t i = 0; i < count; i++) {
    printf("metric %s %08" PRIx32 "\n", metrics[i].name, bits_of(metrics[i].value));
  }
  printf("difficulty %08" PRIx32 "\n", bits_of(lb_level_difficulty(level)));
  fputs(lb_level_replay(level), stdout);
  lb_level_free(level);

  char *json = lb_level_json(database, generator, seed);
  need(json);
  fputs(json, stdout);
  lb_string_free(json);
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("usage: describe DATABASE COUNT\n", stderr);
    return 2;
  }
  LbDatabase *database = lb_database_open(argv[1]);
  need(database);
  uint64_t count = strtoull(argv[2], NULL, 10);
  for (uint64_t seed = 0; seed < count; seed++) {
    describe(database, seed);
  }
  describe(database, UINT64_MAX);
  lb_database_free(database);
  return 0;
}
