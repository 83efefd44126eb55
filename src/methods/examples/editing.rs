//! A learned genome as a designer reads and edits it.

use super::genes::{AMOUNTS, PARTS, PERCENT, Part, SHARES};
use super::learned::{Host, Learned};
use super::style::Style;
use super::variation::new_part;
use crate::model::genes::{Choice, Control, Gene, Item, List, Section, capitalised};
use crate::model::plan::Colour;

/// They tell the examples apart.
const COLOURS: [Colour; 6] = [
    [0x56, 0xb4, 0xe9],
    [0xe6, 0x9f, 0x00],
    [0x00, 0x9e, 0x73],
    [0xcc, 0x79, 0xa7],
    [0xf0, 0xe4, 0x42],
    [0xd5, 0x5e, 0x00],
];

pub fn sections<H: Host>(Learned { host, style, genes }: &Learned<H>) -> Vec<Section> {
    let percent = |name: &str, label, tip: &str| Gene::number(name, label, PERCENT, "%").tip(tip);
    let mut plain = vec![percent("faith", "Faith", "How closely every level keeps to the parts")];
    if !style.is_a_run {
        plain.push(percent("detail", "Small changes", "How much each level alters its corners"));
    }
    if host.places_the_start() && !style.is_a_run {
        plain.push(percent("start_x", "Start across", "From the left edge"));
        plain.push(percent("start_y", "Start down", "From the top"));
    }
    let present = style.ingredients.iter().enumerate().filter(|(_, it)| it.count > 0);
    let amounts = present.map(|(place, ingredient)| {
        Gene::number(format!("amounts/{place}"), &capitalised(&ingredient.name), AMOUNTS, "%")
            .tip("How much of it is aimed at, against the examples")
    });
    let items = genes.parts.iter().enumerate().map(|(place, part)| item(style, part, place));
    let owned = style.clone();
    let parts = List::new("parts", "part", PARTS, items, move |random| new_part(&owned, random));
    vec![
        Section::of_list("Parts", List { holds_sections: true, ..parts }),
        Section::new("Amounts", amounts),
        Section::new("Likeness", plain),
    ]
}

fn item(style: &Style, part: &Part, place: usize) -> Item {
    let (path, examples) = (|field: &str| format!("parts/{place}/{field}"), &style.model.examples);
    let names = examples.iter().enumerate().map(|(number, it)| Choice::new(number, &it.name));
    let mut genes = vec![
        Gene::choice(path("example"), "Example", names).tip("The level that this part is like"),
        Gene::number(path("from"), "From", PERCENT, "%").tip("How far along that level"),
        Gene::number(path("share"), "Length", SHARES, "").tip("Against the other parts"),
    ];
    if style.sheets.len() > examples.len() {
        let ways = [Choice::new(false, "as drawn"), Choice::new(true, "mirrored")];
        genes.push(Gene::choice(path("mirrored"), "Facing", ways).tip("Left to right"));
    }
    if !style.is_a_run {
        genes.push(Gene::number(path("down"), "Down", PERCENT, "%").tip("Where its middle comes"));
    }
    genes.push(Gene::new(path("salt"), "Dice", Control::Dice).tip("Picks how it is cut to fit"));
    let mirrored = if part.mirrored { ", mirrored" } else { "" };
    Item {
        title: format!("Like {}", examples[part.example].name),
        summary: format!("from {}% along{mirrored}", part.from),
        colour: COLOURS[part.example % COLOURS.len()],
        genes,
    }
}

#[cfg(feature = "studio")]
pub fn sentences<H: Host>(Learned { style, genes, .. }: &Learned<H>) -> Vec<(String, String)> {
    use crate::kit::text::{counted, in_a_row};
    let amounts = style.ingredients.iter().zip(&genes.amounts);
    let unusual = amounts.filter(|(it, amount)| it.count > 0 && amount.abs_diff(100) > 25);
    let unusual =
        Vec::from_iter(unusual.map(|(it, amount)| format!("{amount}% of their {}", it.name)));
    let mut sentence = format!("It is learned from {}.", counted(style.originals.len(), "example"));
    if !unusual.is_empty() {
        sentence += &format!(" It aims at {}.", in_a_row(&unusual));
    }
    let parts = genes.parts.iter().enumerate().map(|(place, part)| item(style, part, place));
    [("Learned".to_owned(), sentence)]
        .into_iter()
        .chain(parts.map(|it| (it.title, it.summary)))
        .collect()
}
