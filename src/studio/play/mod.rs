//! Playing and watching.

mod view;
