//! How learned genomes are made at random, crossed and mutated.

use std::any::Any;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::genes::{AMOUNTS, Genes, PARTS, PERCENT, Part, SHARES};
use super::learned::{Host, Learned, Shelf};
use super::style::Style;
use super::{Loom, editing};
use crate::kit::error::{Result, invalid};
use crate::kit::random::Random;
use crate::model::breeding::{Graft, Heritable, NameWords, Portion};
use crate::model::genes::Section;
use crate::model::genome::{Attachments, Genome};
use crate::model::level::Metrics;
use crate::model::plan::{Patch, Size};

const USUAL_SHARE: i32 = 6;

/// Larger examples have more to give, and so are taken more often.
pub fn new_part(style: &Style, random: &mut Random) -> Part {
    let areas = Vec::from_iter(style.originals.iter().map(|it| it.cells.len() as u32));
    Part {
        share: USUAL_SHARE,
        example: random.weighted(&areas),
        from: random.int(PERCENT),
        down: if style.is_a_run { 50 } else { random.int(PERCENT) },
        mirrored: style.sheets.len() > style.originals.len() && random.chance(0.5),
        salt: random.bits() as u16,
    }
}

fn nudge(value: &mut i32, reach: i32, limits: RangeInclusive<i32>, random: &mut Random) {
    let step = random.int(1..=reach) * random.pick(&[-1, 1]);
    *value = (*value + step).clamp(*limits.start(), *limits.end());
}

impl<H: Host> Learned<H> {
    pub fn random(host: &H, style: &Arc<Style>, random: &mut Random) -> Self {
        let columns = if style.is_a_run { 18 } else { 12 };
        let count = (host.usual_size().width as usize).div_ceil(columns).clamp(2, *PARTS.end() / 2);
        let mut parts = Vec::from_iter((0..count).map(|_| new_part(style, random)));
        if !style.is_unbounded {
            (parts[0].from, parts[count - 1].from) = (0, 100);
        }
        let genes = Genes {
            examples: style.model.name.clone(),
            definition: None,
            faith: random.int(if style.is_a_run { 55..=75 } else { 80..=100 }),
            detail: random.int(30..=80),
            start_x: random.int(PERCENT),
            start_y: random.int(PERCENT),
            amounts: style.ingredients.iter().map(|_| random.int(80..=125)).collect(),
            parts,
        };
        Self::new(host.clone(), style.clone(), genes)
    }

    /// The same genes in a changed game, whose legend may have other ingredients.
    pub fn carried_to(&self, host: H, style: Arc<Style>) -> Self {
        let old = || self.style.ingredients.iter().zip(&self.genes.amounts);
        let amount = |name: &str| old().find(|(it, _)| it.name == name).map_or(100, |it| *it.1);
        let amounts = style.ingredients.iter().map(|it| amount(&it.name)).collect();
        Self::new(host, style, Genes { amounts, ..self.genes.clone() })
    }

    /// The genes of one that has other examples, or none, are of no use here.
    fn genes_of(&self, other: &dyn Genome, random: &mut Random) -> Genes {
        match (other as &dyn Any).downcast_ref::<Self>() {
            Some(other) if other.genes.examples == self.genes.examples => other.genes.clone(),
            _ => Self::random(&self.host, &self.style, random).genes,
        }
    }

    fn change_a_part(&mut self, strength: f32, random: &mut Random) {
        let (fresh, parts) = (new_part(&self.style, random), &mut self.genes.parts);
        let (place, count) = (random.below(parts.len()), parts.len());
        let (is_bold, has_rows) = (u32::from(strength > 0.3), u32::from(!self.style.is_a_run));
        let part = &mut parts[place];
        match random.weighted(&[2, has_rows, 1 - has_rows + 4 * is_bold, is_bold]) {
            0 => nudge(&mut part.from, 2 + 8 * has_rows as i32, PERCENT, random),
            1 => nudge(&mut part.down, 20, PERCENT, random),
            2 => *part = Part { share: part.share, ..fresh },
            // Its neighbour makes room, so that the others stay where they are.
            _ => {
                let other = (place + 1) % count;
                if parts[place].share < *SHARES.end() && parts[other].share > *SHARES.start() {
                    parts[place].share += 1;
                    parts[other].share -= 1;
                }
            }
        }
    }

    fn change_an_amount(&mut self, reach: i32, random: &mut Random) {
        let amounts = &mut self.genes.amounts;
        if let Some(place) = (!amounts.is_empty()).then(|| random.below(amounts.len())) {
            nudge(&mut amounts[place], reach, AMOUNTS, random);
        }
    }
}

impl<H: Host> Heritable for Learned<H> {
    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome> {
        self.grafted(other, Portion::Bulk, random)
            .genome
            .grafted(other, Portion::Detail, random)
            .genome
    }

    fn has_later_genes(&self) -> bool {
        true
    }

    fn grafted(&self, donor: &dyn Genome, portion: Portion, random: &mut Random) -> Graft {
        let (theirs, mut child) = (self.genes_of(donor, random), self.clone());
        let ours = &mut child.genes;
        if portion == Portion::Detail {
            let pairs = ours.amounts.iter_mut().zip(theirs.amounts);
            pairs.filter(|_| random.chance(0.3)).for_each(|(ours, theirs)| *ours = theirs);
            ours.detail = theirs.detail;
            return Graft::new(child, "some amounts");
        }
        let count = ours.parts.len();
        let length = (count * random.int(30..=65) as usize).div_ceil(100);
        let first = random.below(count - length + 1);
        let mut taken = Vec::from_iter((first..first + length).map(|place| {
            let share = ours.parts[place].share;
            Part { share, ..theirs.parts[place * theirs.parts.len() / count] }
        }));
        if taken == ours.parts[first..first + length] {
            taken[0] = Part { share: taken[0].share, ..*random.pick(&theirs.parts) };
        }
        ours.parts[first..first + length].copy_from_slice(&taken);
        let part = match (first, count - first - length) {
            (0, _) => "the left part",
            (_, 0) => "the right part",
            _ => "the middle",
        };
        Graft::new(child, part)
    }

    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome> {
        let mut child = self.clone();
        // Even a nudge to a part shows in the cloud, so the gentlest changes are to amounts alone.
        let parts = strength * self.genes.parts.len() as f32 * 0.8 + random.unit();
        for _ in 0..parts as usize {
            child.change_a_part(strength, random);
        }
        if parts < 1.0 || random.chance(strength) {
            child.change_an_amount(60, random);
        }
        let Genes { detail, start_x, start_y, .. } = &mut child.genes;
        for gene in [detail, start_x, start_y] {
            if random.chance(0.3 * strength) {
                nudge(gene, 30, PERCENT, random);
            }
        }
        Arc::new(child)
    }

    fn tweaked(&self, random: &mut Random) -> Arc<dyn Genome> {
        let mut child = self.clone();
        child.change_an_amount(80, random);
        Arc::new(child)
    }

    /// Of a few new parts for one place in the patch, it takes the one that fills it best.
    fn drawn_toward(
        &self,
        patch: &Patch,
        size: Size,
        random: &mut Random,
    ) -> Option<Arc<dyn Genome>> {
        let ingredient = self.style.ingredient_of.get(patch.entry).copied()??;
        let (sides, mut child) = ([size.width, size.height].map(|it| it as usize), self.clone());
        let x = patch.columns.start + random.below(patch.columns.len());
        let (place, (_, span)) =
            self.genes.spans(sides[0]).enumerate().find(|(_, (_, span))| span.contains(&x))?;
        let columns = span.start.max(patch.columns.start)..span.end.min(patch.columns.end);
        let filled = |part: &Part| {
            let genes = Genes { parts: vec![*part], ..self.genes.clone() };
            let loom = Loom::guided(&self.style, &genes, [span.len(), sides[1]]);
            let cells = columns
                .clone()
                .filter_map(|x| loom.guide_column(x - span.start).get(patch.rows.clone()));
            cells
                .flatten()
                .filter(|&&it| self.style.ingredient_of[it as usize] == Some(ingredient))
                .count()
        };
        let share = self.genes.parts[place].share;
        let parts = (0..12).map(|_| Part { share, ..new_part(&self.style, random) });
        child.genes.parts[place] = parts.max_by_key(filled)?;
        let amount = &mut child.genes.amounts[usize::from(ingredient)];
        *amount = (*amount + 30).min(*AMOUNTS.end());
        Some(Arc::new(child))
    }

    fn microseconds_per_level(&self) -> usize {
        let Size { width, height, .. } = self.host.usual_size();
        (width * height) as usize * if self.style.is_a_run { 1 } else { 16 } / 8
    }

    fn attach(&self, attachments: &mut Attachments) {
        let model = &self.style.model;
        attachments.entry(model.name.clone()).or_insert_with(|| model.text.clone());
        self.host.attach(attachments);
    }

    fn genes(&self) -> Vec<Section> {
        editing::sections(self)
    }

    fn with_genes(&self, json: &str) -> Result<Arc<dyn Genome>> {
        let genome = Shelf(vec![self.style.clone()]).read(&self.host, json);
        genome.unwrap_or_else(|| Err(invalid!("these are not the genes of a learned generator")))
    }

    #[cfg(feature = "studio")]
    fn describe(&self) -> Vec<(String, String)> {
        editing::sentences(self)
    }

    fn name_words(&self, metrics: &Metrics) -> NameWords {
        self.host.name_words(metrics)
    }
}
