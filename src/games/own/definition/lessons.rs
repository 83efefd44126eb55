//! What a definition has from its `examples`: a style to learn, and a project's art.

use std::fmt;
use std::sync::Arc;

use super::Definition;
use crate::formats::look::Look;
use crate::games::own::genome::learned::alphabet;
use crate::kit::error::{Result, invalid};
use crate::kit::json;
use crate::kit::random::{branch, fingerprint};
use crate::methods::examples::{Model, Style};
use crate::model::genome::Attachments;

/// Each is followed by the edition. The first holds the name of the model's own attachment.
const TAUGHT: &str = "taught-";
const LOOK: &str = "look-";

#[derive(Clone, Default)]
pub struct Lessons {
    pub style: Option<Arc<Style>>,
    /// With its text, which a database carries.
    look: Option<(Arc<Look>, Arc<str>)>,
}

impl fmt::Debug for Lessons {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}", self.style.as_ref().map(|style| &style.model.name))
    }
}

#[cfg(feature = "cli")]
impl Lessons {
    pub fn model(&self) -> Option<&Arc<Model>> {
        self.style.as_ref().map(|style| &style.model)
    }
}

impl Definition {
    pub fn look(&self) -> Option<&Look> {
        self.lessons.look.as_ref().map(|(look, _)| &**look)
    }

    /// The same rules with these examples. Without a new look, it keeps any that it has.
    #[cfg(feature = "cli")]
    pub fn taught(&self, model: Model, look: Option<Look>) -> Self {
        let look = look.map(|look| {
            let text = json::compact(&look).into();
            (Arc::new(look), text)
        });
        let plain = Self::new(self.stated.clone(), self.text.clone());
        plain.with_lessons(Arc::new(model), look.or_else(|| self.lessons.look.clone()))
    }

    /// With the examples of another edition, whose files are not at hand. A look goes by the
    /// places of the tiles, so it holds only while those stay.
    #[cfg(feature = "cli")]
    pub fn taught_like(self, other: &Self) -> Self {
        let symbols = |it: &Self| String::from_iter(it.tiles.iter().map(|tile| tile.symbol));
        let look =
            other.lessons.look.clone().filter(|_| symbols(&self).starts_with(&symbols(other)));
        match other.lessons.model() {
            Some(model) => self.with_lessons(model.clone(), look),
            None => self,
        }
    }

    fn with_lessons(mut self, model: Arc<Model>, look: Option<(Arc<Look>, Arc<str>)>) -> Self {
        let art = look.as_ref().map_or(0, |(_, text)| fingerprint(text.as_bytes()));
        self.edition = branch(branch(self.edition, fingerprint(model.name.as_bytes())), art);
        self.lessons = Lessons { style: Some(Arc::new(Style::new(model, alphabet(&self)))), look };
        self
    }

    #[cfg(feature = "cli")]
    pub(super) fn attach_lessons(&self, edition: &str, attachments: &mut Attachments) {
        if let Some(model) = self.lessons.model() {
            attachments.insert(format!("{TAUGHT}{edition}"), model.name.as_str().into());
            attachments.insert(model.name.clone(), model.text.clone());
        }
        attachments.extend(
            self.lessons.look.iter().map(|(_, text)| (format!("{LOOK}{edition}"), text.clone())),
        );
    }

    pub(super) fn with_attached_lessons(
        self,
        edition: &str,
        attachments: &Attachments,
    ) -> Result<Self> {
        let Some(name) = attachments.get(&format!("{TAUGHT}{edition}")) else { return Ok(self) };
        let text = attachments.get(&**name).ok_or_else(|| invalid!("{name:?} is not attached"))?;
        let read = |text: &Arc<str>| -> Result<_> {
            let look: Look = json::parse(text)?;
            look.check(self.tiles.len()).map(|()| (Arc::new(look), text.clone()))
        };
        let look = attachments.get(&format!("{LOOK}{edition}")).map(read).transpose();
        let look = look.map_err(|cause| invalid!("{LOOK}{edition}: {cause}"))?;
        Ok(self.with_lessons(Arc::new(Model::read(name, text)?), look))
    }
}
