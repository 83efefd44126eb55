//! What happens in a tick that is worth drawing.

use super::body::Kind;
use super::course::Cell;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// A cell that began with a coin was touched or jolted. Coins change nothing in play, so the
    /// world does not remember them and reports each one again and again.
    Coin(Cell),
    /// A block gave its content and is now spent. `symbol` is what it was.
    Struck {
        cell: Cell,
        symbol: u8,
    },
    Broken(Cell),
    /// The hero bounced off a body, which may have survived.
    Stomped {
        kind: Kind,
        position: [f32; 2],
    },
    /// A shell, a fireball or a jolt removed a body.
    KnockedOut {
        kind: Kind,
        position: [f32; 2],
    },
    /// A mushroom or a fire flower was collected, whether or not it changed the hero.
    PowerUp,
    ExtraLife,
    /// The hero shrank or died of a touch.
    Harm,
}
