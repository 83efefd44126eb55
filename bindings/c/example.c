#include <stdio.h>

#include "levelbreeder.h"

int main(int argc, char **argv) {
  LbDatabase *database = argc > 1 ? lb_database_open(argv[1]) : lb_database_starters("dungeon");
  LbLevel *level = database ? lb_level_new(database, 0, 7) : NULL; // generator 0, seed 7
  lb_database_free(database);
  if (!level) {
    fprintf(stderr, "%s\n", lb_last_error());
    return 1;
  }

  size_t width = lb_level_width(level), height = lb_level_height(level), count;
  const uint8_t *cells = lb_level_cells(level);
  const LbLegendEntry *legend = lb_level_legend(level, &count);
  for (size_t row = 0; row < height; row++) {
    for (size_t column = 0; column < width; column++) {
      uint32_t symbol = legend[cells[row * width + column]].symbol;
      putchar(symbol < 128 ? (int)symbol : '?');
    }
    putchar('\n');
  }

  const LbObject *objects = lb_level_objects(level, &count);
  for (size_t i = 0; i < count; i++) {
    if (objects[i].kind == LB_OBJECT_KIND_START) {
      printf("start at %u, %u\n", (unsigned)objects[i].column, (unsigned)objects[i].row);
    }
  }
  lb_level_free(level);
  return 0;
}
