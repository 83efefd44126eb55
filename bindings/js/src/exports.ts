/** The part of `levelbreeder.h` that the package uses, and what `wasm.rs` adds to it. */
export interface Exports {
  memory: WebAssembly.Memory;
  lb_record_panics: () => void;
  lb_buffer_new: (length: number) => number;
  lb_buffer_free: (buffer: number, length: number) => void;
  lb_last_error: () => number;
  lb_last_error_kind: () => number;
  lb_string_free: (text: number) => void;

  lb_database_from_bytes: (bytes: number, length: number) => number;
  lb_database_starters: (game: number) => number;
  lb_database_game: (database: number) => number;
  lb_database_generator_count: (database: number) => number;
  lb_database_generator_name: (database: number, generator: number) => number;

  lb_level_new_with: (
    database: number,
    generator: number,
    seed: bigint,
    width: number,
    height: number,
    depth: number,
    maxDifficulty: number,
  ) => number;
  lb_level_width: (level: number) => number;
  lb_level_height: (level: number) => number;
  lb_level_cells: (level: number) => number;
  lb_level_legend: (level: number, count: number) => number;
  lb_level_objects: (level: number, count: number) => number;
  lb_level_metrics: (level: number, count: number) => number;
  lb_level_difficulty: (level: number) => number;
  lb_level_replay: (level: number) => number;
  lb_level_to_json: (level: number) => number;
  lb_level_free: (level: number) => void;

  lb_level_export: (level: number, format: number) => number;
  lb_export_files: (files: number, count: number) => number;
  lb_export_free: (files: number) => void;
}
