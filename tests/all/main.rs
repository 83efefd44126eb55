//! The program and the library, tried from outside. One test program builds much faster than many.

mod cli;
mod common;
mod converting;
mod editors;
mod faults;
mod golden;
mod hotline;
mod islands;
mod labyrinth;
mod overwriting;
mod own_game;
mod pinned;
mod real_files;
mod runtime;
mod steering;
mod wolf3d;
