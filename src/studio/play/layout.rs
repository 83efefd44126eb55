//! Keyboards other than QWERTY. Games name their keys as on QWERTY and mean the places, so the
//! studio hands them places, and shows the player what is printed there.
//!
//! The window system tells of a layout only through the keys that are pressed.

use std::collections::BTreeMap;

use egui::{Context, Event, Id, Key};

/// The places of the letters, row by row.
const QWERTY: &str = "QWERTYUIOPASDFGHJKLZXCVBNM";
/// What is at those places on QWERTY, AZERTY, QWERTZ, Dvorak and Colemak.
const LAYOUTS: [&str; 5] = [
    QWERTY,
    // AZERTY has its M to the right of the letters' places, where it counts as itself.
    "AZERTYUIOPQSDFGHJKLWXCVBNM",
    "QWERTZUIOPASDFGHJKLYXCVBNM",
    "',.PYFGCRLAOEUIDHTN;QJKXBM",
    "QWFPGJLUY;ARSTDHNEIZXCVBKM",
];
/// Some layouts have these on the digits' keys, and the studio needs them wherever they are.
const SIGNS: [Key; 5] = [Key::Plus, Key::Minus, Key::Equals, Key::OpenBracket, Key::CloseBracket];
/// What the number pad's digits are without Num Lock.
const MOVES: [Key; 8] = [
    Key::ArrowLeft,
    Key::ArrowRight,
    Key::ArrowUp,
    Key::ArrowDown,
    Key::Home,
    Key::End,
    Key::PageUp,
    Key::PageDown,
];

#[derive(Clone, Default)]
struct Keyboard {
    /// What each letter's place has been seen to type.
    typed: BTreeMap<char, char>,
    /// What each place that is down was reported as, so that it comes up as the same.
    held: BTreeMap<Key, Key>,
}

fn with_keyboard<T>(ctx: &Context, work: impl FnOnce(&mut Keyboard) -> T) -> T {
    ctx.data_mut(|data| work(data.get_temp_mut_or_default(Id::unique("keyboard layout"))))
}

/// Makes the digits' keys go by their places, and in play the letters' too. Shortcuts with Ctrl
/// keep their letters, and typed text is left alone.
pub fn read_by_place(ctx: &Context, events: &mut [Event], is_playing: bool) {
    with_keyboard(ctx, |keyboard| {
        keyboard.learn_from(events);
        for event in events {
            match event {
                Event::WindowFocused(false) => keyboard.held.clear(),
                Event::Key { key, physical_key: Some(place), pressed: false, .. } => {
                    *key = keyboard.held.remove(place).unwrap_or(*key);
                }
                Event::Key { key, physical_key: Some(place), modifiers, .. }
                    if !modifiers.command =>
                {
                    let goes_by_place = !MOVES.contains(key)
                        && sign_of(*place).is_some_and(|it| {
                            is_playing || it.is_ascii_digit() && !SIGNS.contains(key)
                        });
                    let meant = if goes_by_place { *place } else { *key };
                    *key = *keyboard.held.entry(*place).or_insert(meant);
                }
                _ => {}
            }
        }
    });
}

/// `text` with each lone capital, which names a place, changed to what is printed there.
pub fn labelled(ctx: &Context, text: &str) -> String {
    with_keyboard(ctx, |keyboard| {
        let relabel = |piece: &str| {
            let word = piece.trim_end_matches(|it: char| !it.is_alphanumeric());
            match word.parse() {
                Ok(place) => format!("{}{}", keyboard.label(place), &piece[word.len()..]),
                Err(_) => piece.to_owned(),
            }
        };
        text.split_inclusive(' ').map(relabel).collect()
    })
}

/// The letter or the digit of a key that has one.
fn sign_of(key: Key) -> Option<char> {
    key.name().parse().ok().filter(char::is_ascii_alphanumeric)
}

impl Keyboard {
    fn learn_from(&mut self, events: &[Event]) {
        for pair in events.windows(2) {
            if let [Event::Key { physical_key: Some(place), modifiers, .. }, Event::Text(text)] = pair
                && modifiers.is_none()
                && let Some(place) = sign_of(*place).filter(|&it| it != 'M' && QWERTY.contains(it))
                && let Ok(sign) = text.to_uppercase().parse::<char>()
                // Keyboards for other scripts have QWERTY's letters printed on them too.
                && sign < '\u{250}'
                && self.typed.insert(place, sign).is_some_and(|before| before != sign)
            {
                // The player has switched to another layout.
                self.typed = [(place, sign)].into();
            }
        }
    }

    /// What the place has typed, or else what it has in the first layout that fits all those.
    fn label(&self, place: char) -> char {
        let on = |layout: &str, place| layout.chars().nth(QWERTY.find(place)?);
        let fits =
            |layout: &&str| self.typed.iter().all(|(&at, &sign)| on(layout, at) == Some(sign));
        let guess = || on(LAYOUTS.into_iter().find(fits)?, place);
        self.typed.get(&place).copied().or_else(guess).unwrap_or(place)
    }
}

#[cfg(test)]
mod tests {
    use egui::Modifiers;

    use super::*;

    fn event(key: Key, place: Key, pressed: bool, modifiers: Modifiers) -> Event {
        Event::Key { key, physical_key: Some(place), pressed, repeat: false, modifiers }
    }

    fn read(ctx: &Context, event: Event, is_playing: bool) -> Key {
        let mut events = [event];
        read_by_place(ctx, &mut events, is_playing);
        let [Event::Key { key, .. }] = events else { panic!("a key stays a key") };
        key
    }

    #[test]
    fn letters_go_by_place_only_in_play_and_digits_always() {
        for (key, place, modifiers, is_playing, meant) in [
            (Key::Z, Key::W, Modifiers::NONE, true, Key::W),
            (Key::Z, Key::W, Modifiers::NONE, false, Key::Z),
            (Key::Q, Key::A, Modifiers::COMMAND, true, Key::Q),
            (Key::M, Key::Semicolon, Modifiers::NONE, true, Key::M),
            (Key::Exclamationmark, Key::Num1, Modifiers::SHIFT, true, Key::Num1),
            (Key::Quote, Key::Num4, Modifiers::NONE, false, Key::Num4),
            (Key::Minus, Key::Num6, Modifiers::NONE, false, Key::Minus),
            (Key::Plus, Key::Num1, Modifiers::SHIFT, true, Key::Num1),
            (Key::PageUp, Key::Num9, Modifiers::NONE, false, Key::PageUp),
        ] {
            let press = event(key, place, true, modifiers);
            assert_eq!(read(&Context::default(), press, is_playing), meant);
        }
    }

    #[test]
    fn a_key_comes_up_as_it_went_down() {
        let ctx = &Context::default();
        assert_eq!(read(ctx, event(Key::Z, Key::W, true, Modifiers::NONE), true), Key::W);
        assert_eq!(read(ctx, event(Key::Z, Key::W, false, Modifiers::NONE), false), Key::W);
    }

    #[test]
    fn one_telling_key_labels_the_others() {
        let ctx = &Context::default();
        let after_typing = |text: &str| {
            let press = event(Key::W, Key::W, true, Modifiers::NONE);
            read_by_place(ctx, &mut [press, Event::Text(text.to_owned())], false);
            labelled(ctx, "W A S D, Z or Up")
        };
        assert_eq!(after_typing("ц"), "W A S D, Z or Up");
        assert_eq!(after_typing("z"), "Z Q S D, W or Up");
        assert_eq!(after_typing(","), ", A O E, ; or Up");
        assert_eq!(after_typing("é"), "É A S D, Z or Up");
        assert_eq!(after_typing("w"), "W A S D, Z or Up");
    }
}
