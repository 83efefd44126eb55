//! What the Genes tab and its stage have on show.

use crate::model::generator::GeneratorId;

#[derive(Default)]
pub struct GenesView {
    /// The item whose genes are unfolded: the path of its list, and its place.
    pub open: Option<(String, usize)>,
    /// The agent whose row is under the pointer or has the keyboard.
    pub pointed: Option<usize>,
    /// How much of the level is drawn, from 0 to 1, or `None` for the finished level.
    pub drawn: Option<f32>,
    pub is_drawing: bool,
    /// The copies that edits have put on the Kept shelf in this visit, by card. Edits replace them.
    pub drafts: Vec<(usize, GeneratorId)>,
}
