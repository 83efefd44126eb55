//! Words as people type them.

/// The choice that a mistyped word is likeliest to mean: one that it starts, or is a slip away
/// from. A different word that merely looks alike would mislead.
pub fn nearest<'a, T: AsRef<str>>(word: &str, choices: &'a [T]) -> Option<&'a str> {
    let word = word.to_lowercase();
    let most_slips = if word.chars().count() < 9 { 1 } else { 2 };
    let slips = |choice: &str| match choice.to_lowercase() {
        choice if word.len() >= 3 && choice.starts_with(&word) => 0,
        choice if choice.len().abs_diff(word.len()) > 8 => usize::MAX,
        choice => strsim::damerau_levenshtein(&word, &choice),
    };
    let rated = choices.iter().map(|choice| (slips(choice.as_ref()), choice.as_ref()));
    rated.filter(|it| it.0 <= most_slips).min_by_key(|it| it.0).map(|it| it.1)
}

/// " (did you mean …?)" if a choice is near, to follow the word in a message.
pub fn suggestion(word: &str, choices: &[impl AsRef<str>]) -> String {
    nearest(word, choices).map_or(String::new(), |choice| format!(" (did you mean {choice}?)"))
}

/// Whether two spellings are one word, whatever their letter case, separators or side of the
/// Atlantic.
pub fn is_same_word(first: &str, second: &str) -> bool {
    let plain = |word: &str| {
        word.to_lowercase().replace([' ', '-', '_', '\u{a0}'], "").replace("color", "colour")
    };
    plain(first) == plain(second)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_gets_a_suggestion_and_another_word_gets_none() {
        let choices = ["start", "goal", "solid", "platform"];
        for (word, meant) in [("soild", "solid"), ("Plat", "platform"), ("gaol", "goal")] {
            assert_eq!(nearest(word, &choices), Some(meant));
        }
        for word in ["switch", "pushable", "stair", "slide", "gold"] {
            assert_eq!(nearest(word, &choices), None, "{word}");
        }
    }
}
