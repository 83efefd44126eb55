//! TOML values that know their line, so that every complaint can name it.

use std::fmt::Display;
use std::ops::{Range, RangeInclusive};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::slips;
use crate::kit::error::{Error, Result, invalid};
use crate::kit::spelling::{is_same_word, nearest};

#[derive(Clone)]
pub struct Field<'a> {
    text: &'a str,
    pub key: &'a str,
    /// The keys that lead to it, as in `tiles.wall.role`.
    path: String,
    offset: usize,
    /// Where its value stands in the text.
    pub span: Range<usize>,
    value: &'a DeValue<'a>,
}

pub struct Table<'a> {
    owner: Field<'a>,
    /// In the order of the file.
    pub fields: Vec<Field<'a>>,
}

pub fn parse(text: &str) -> Result<DeValue<'_>> {
    let table = DeTable::parse(text).map_err(|error| {
        let noticed_at = line_at(text, error.span().map_or(0, |span| span.start));
        let (line, cause) = slips::explain(text, noticed_at, error.message());
        let spelt = text.lines().nth(line - 1).unwrap_or_default().trim();
        invalid!("line {line}: {cause}, in `{}`", shortened(spelt))
    })?;
    Ok(DeValue::Table(table.into_inner()))
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

fn shortened(text: &str) -> String {
    const LONGEST: usize = 60;
    let start = text.chars().take(LONGEST).filter(|letter| !letter.is_control());
    start.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}

/// "did you mean …" if the word is a slip, and the choices.
fn advice(word: &str, choices: &[&str]) -> String {
    match (nearest(word, choices), choices) {
        (_, []) => "there is none to choose from".to_owned(),
        (Some(meant), [_]) => format!("did you mean `{meant}`?"),
        (Some(meant), _) => {
            format!("did you mean `{meant}`? The choices are {}", choices.join(", "))
        }
        (None, [only]) => format!("the only choice is `{only}`"),
        (None, _) => format!("the choices are {}", choices.join(", ")),
    }
}

impl<'a> Field<'a> {
    pub fn root(text: &'a str, value: &'a DeValue<'a>) -> Self {
        Self { text, key: "", path: String::new(), offset: 0, span: 0..0, value }
    }

    pub fn line(&self) -> usize {
        line_at(self.text, self.offset)
    }

    pub fn mistake(&self, cause: impl Display) -> Error {
        match self.path.as_str() {
            "" => invalid!("line 1: {cause}"),
            path => invalid!("line {}: {}: {cause}", self.line(), shortened(path)),
        }
    }

    fn expected(&self, what: &str) -> Error {
        let found = match self.value {
            DeValue::String(text) => format!("the text {:?}", shortened(text)),
            DeValue::Integer(_) => "a number".to_owned(),
            DeValue::Float(_) => "a fraction".to_owned(),
            DeValue::Array(items) => format!("a list of {}", items.len()),
            other => format!("a {}", other.type_str()),
        };
        self.mistake(format_args!("expected {what}, but found {found}"))
    }

    pub fn text(&self) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| self.expected("text in quotes"))
    }

    pub fn flag(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false, without quotes"))
    }

    /// What `read` makes of the file that it names.
    pub fn file<T>(&self, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        let file = self.text()?;
        // TOML takes the `\t` of `art\tree.png` for a tab.
        let advice = if file.contains(char::is_control) { "; write / between folders" } else { "" };
        read(file).map_err(|cause| self.mistake(format_args!("{file:?}: {cause}{advice}")))
    }

    /// Its key and its value, as a span of the text.
    pub fn whole_span(&self) -> Range<usize> {
        self.offset..self.span.end
    }

    /// A number that may have a fraction.
    pub fn thousandths(&self, limits: RangeInclusive<f64>) -> Result<i32> {
        let digits = match self.value {
            DeValue::Float(digits) => digits.as_str(),
            DeValue::Integer(digits) if digits.radix() == 10 => digits.as_str(),
            _ => return Err(self.expected("a number")),
        };
        let number = digits.parse().ok().filter(|number| limits.contains(number));
        number.map(|number: f64| (1000.0 * number).round() as i32).ok_or_else(|| {
            let (digits, least, most) = (shortened(digits), limits.start(), limits.end());
            self.mistake(format_args!("{digits} is not from {least} to {most}"))
        })
    }

    pub fn two(&self, example: &str) -> Result<[Self; 2]> {
        let expected = |_| self.expected(&format!("two numbers, as in {example}"));
        self.items().try_into().map_err(expected)
    }

    pub fn pair(&self, example: &str, limits: RangeInclusive<usize>) -> Result<[usize; 2]> {
        let [first, second] = self.two(example)?;
        Ok([first.number(limits.clone())?, second.number(limits)?])
    }

    /// One number, or the fewest and the most.
    pub fn range(&self, limits: RangeInclusive<usize>) -> Result<[usize; 2]> {
        if self.is_number() {
            return Ok([self.number(limits)?; 2]);
        }
        match self.pair("[1, 3]", limits)? {
            [fewest, most] if fewest > most => Err(self
                .mistake(format_args!("the fewest comes first; did you mean [{most}, {fewest}]?"))),
            range => Ok(range),
        }
    }

    pub fn is_number(&self) -> bool {
        self.value.is_integer()
    }

    pub fn number(&self, limits: RangeInclusive<usize>) -> Result<usize> {
        let digits = self.value.as_integer().ok_or_else(|| self.expected("a whole number"))?;
        let number = usize::from_str_radix(digits.as_str(), digits.radix()).ok();
        number.filter(|number| limits.contains(number)).ok_or_else(|| {
            let (digits, least, most) = (shortened(digits.as_str()), limits.start(), limits.end());
            self.mistake(format_args!("{digits} is not from {least} to {most}"))
        })
    }

    /// The items of a list. Anything else is a list of one.
    pub fn items(&self) -> Vec<Self> {
        let item = |value: &'a Spanned<DeValue<'a>>| Self {
            offset: value.span().start,
            span: value.span(),
            value: value.get_ref(),
            ..self.clone()
        };
        self.value.as_array().map_or(vec![self.clone()], |items| items.iter().map(item).collect())
    }

    /// What the word stands for. `kind` is what it should be, as in "a role".
    pub fn choice<T: Copy>(&self, kind: &str, choices: &[(&str, T)]) -> Result<T> {
        let word = self.text()?;
        // Two tiles may have names that differ only in letter case.
        let alike = Vec::from_iter(choices.iter().filter(|(each, _)| is_same_word(each, word)));
        let found = alike.iter().copied().find(|(each, _)| *each == word || alike.len() == 1);
        found.map(|&(_, meaning)| meaning).ok_or_else(|| {
            let words: Vec<&str> = choices.iter().map(|&(word, _)| word).collect();
            self.mistake(format_args!(
                "{:?} is not {kind}; {}",
                shortened(word),
                advice(word, &words)
            ))
        })
    }

    /// A table with any keys.
    pub fn entries(&self) -> Result<Table<'a>> {
        let table = self.value.as_table().ok_or_else(|| self.expected("a table of keys"))?;
        let mut fields: Vec<Self> = (table.iter())
            .map(|(key, value)| Self {
                text: self.text,
                key: key.get_ref(),
                path: format!("{}.{}", self.path, key.get_ref()).trim_start_matches('.').to_owned(),
                offset: key.span().start,
                span: value.span(),
                value: value.get_ref(),
            })
            .collect();
        fields.sort_by_key(|field| field.offset);
        Ok(Table { owner: self.clone(), fields })
    }

    /// A table with no keys but these.
    pub fn table(&self, keys: &[&str]) -> Result<Table<'a>> {
        let table = self.entries()?;
        for field in &table.fields {
            if !field.is_one_of(keys) {
                let advice = advice(field.key, keys);
                return Err(field.mistake(format_args!("there is no such key; {advice}")));
            }
            if let Some(first) = table.get(field.key).filter(|first| first.key != field.key) {
                return Err(field.mistake(format_args!("`{}` has set this already", first.key)));
            }
        }
        Ok(table)
    }

    /// Whether its key is one of these, however it is spelt.
    pub fn is_one_of(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| is_same_word(key, self.key))
    }
}

impl<'a> Table<'a> {
    pub fn get(&self, key: &str) -> Option<&Field<'a>> {
        self.fields.iter().find(|field| field.is_one_of(&[key]))
    }

    pub fn need(&self, key: &str, example: &str) -> Result<&Field<'a>> {
        let missing =
            || self.owner.mistake(format_args!("`{key}` is missing; add, say, {example}"));
        self.get(key).ok_or_else(missing)
    }
}
