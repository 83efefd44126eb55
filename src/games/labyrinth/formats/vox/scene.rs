//! A MagicaVoxel file as its editor shows it: each model moved and turned as the scene says.

use dot_vox::{Dict, DotVoxData, SceneNode};
use rustc_hash::FxHashMap;

use crate::games::labyrinth::space::{Voxel, voxel};
use crate::kit::error::{Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::model::plan::Colour;

// Nodes can share children and form loops, so a small file can be a scene without end.
const MOST_NODES: usize = 100_000;
const MOST_VOXELS: usize = 20_000_000;
/// Keeps the sum of any chain of moves within an `i32`.
const FURTHEST: i32 = 1 << 24;

pub struct Scene {
    file: DotVoxData,
    /// Those that are not hidden, in the file's order; never empty.
    pub objects: Vec<Object>,
    /// What was passed over.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy)]
pub struct Object {
    model: usize,
    pose: Pose,
}

/// A box of places. As everywhere outside this file, y runs south.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub corner: Voxel,
    pub size: Voxel,
}

/// A turn or mirroring, as the images of the three axes, and then a move.
#[derive(Clone, Copy)]
struct Pose {
    axes: [Voxel; 3],
    shift: Voxel,
}

impl Scene {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let ids = node_ids(bytes)?;
        let file = dot_vox::load_bytes(bytes).ok().filter(|file| file.scenes.len() == ids.len());
        let file = file.ok_or_else(|| invalid!("this .vox file is damaged"))?;
        file.models.iter().try_for_each(|model| check_model(model, file.palette.len()))?;
        let (count, has_nodes) = (file.models.len(), !ids.is_empty());
        let mut scene = Self { file, objects: Vec::new(), notes: Vec::new() };
        if has_nodes {
            scene.walk(&ids)?;
        } else if count > 0 {
            // Without a scene, the models are the frames of an animation.
            scene.objects.push(Object { model: 0, pose: Pose::STILL });
            scene
                .notes
                .extend((count > 1).then(|| format!("only the first of {count} models was read")));
        }
        let models = &scene.file.models;
        scene.objects.retain(|object| !models[object.model].voxels.is_empty());
        match scene.objects.iter().map(|object| models[object.model].voxels.len()).sum() {
            0 => Err(invalid!("this .vox file shows no voxels")),
            1..=MOST_VOXELS => Ok(scene),
            _ => Err(invalid!("this .vox file shows more than {MOST_VOXELS} voxels")),
        }
    }

    fn walk(&mut self, ids: &[u32]) -> Result<()> {
        let DotVoxData { scenes, layers, models, .. } = &self.file;
        let nodes: FxHashMap<_, _> = ids.iter().copied().zip(scenes).collect();
        let is_hidden = |it: &Dict| it.get("_hidden").is_some_and(|value| value == "1");
        let (mut pending, mut met) = (vec![(0, Pose::STILL)], 0);
        let (mut has_hidden, mut is_animated) = (false, false);
        while let Some((id, pose)) = pending.pop() {
            met += 1;
            if met + pending.len() > MOST_NODES {
                return Err(invalid!("its scene has a loop, or more than {MOST_NODES} parts"));
            }
            match *nodes.get(&id).ok_or_else(|| invalid!("its scene lacks the node {id}"))? {
                SceneNode::Transform { attributes, frames, child, layer_id } => {
                    let layer = layers.get(*layer_id as usize);
                    if is_hidden(attributes) || layer.is_some_and(|it| it.hidden()) {
                        has_hidden = true;
                        continue;
                    }
                    is_animated |= frames.len() > 1;
                    let own = frames.first().map_or(Ok(Pose::STILL), |it| Pose::of(&it.attributes));
                    pending.push((*child, pose.after(own?)?));
                }
                SceneNode::Group { children, .. } => {
                    pending.extend(children.iter().rev().map(|&child| (child, pose)));
                }
                SceneNode::Shape { models: frames, .. } => {
                    is_animated |= frames.len() > 1;
                    let model = frames.first().map(|frame| frame.model_id as usize);
                    let model = model.filter(|&model| model < models.len());
                    let model = model.ok_or_else(|| invalid!("its scene's node {id} has no model"));
                    self.objects.push(Object { model: model?, pose });
                }
            }
        }
        self.notes.extend(has_hidden.then(|| "hidden objects were left out".to_owned()));
        self.notes.extend(is_animated.then(|| "only the first frame was read".to_owned()));
        Ok(())
    }

    pub fn palette(&self) -> Vec<Colour> {
        self.file.palette.iter().map(|it| [it.r, it.g, it.b]).collect()
    }

    /// Each with its place in the palette.
    pub fn voxels(&self, objects: &[Object]) -> impl Iterator<Item = (Voxel, usize)> {
        objects.iter().flat_map(|object| {
            self.file.models[object.model].voxels.iter().map(|each| {
                let at = voxel(each.x.into(), each.y.into(), each.z.into());
                (self.place(object, at), each.i.into())
            })
        })
    }

    /// The box round the objects' canvases, and the box round their voxels.
    pub fn bounds(&self, objects: &[Object]) -> [Bounds; 2] {
        let corners = objects.iter().flat_map(|object| {
            let last = size_of(&self.file.models[object.model]) - voxel(1, 1, 1);
            [Voxel::default(), last].map(|corner| self.place(object, corner))
        });
        [Bounds::round(corners), Bounds::round(self.voxels(objects).map(|(at, _)| at))]
    }

    /// A model turns about the corner of its middle voxel. Counting in halves of a voxel keeps the
    /// middles of voxels whole.
    fn place(&self, object: &Object, at: Voxel) -> Voxel {
        let Voxel { x, y, z } = size_of(&self.file.models[object.model]);
        let middle = object.pose.turn((at - voxel(x / 2, y / 2, z / 2)) * 2 + voxel(1, 1, 1));
        let halved = Voxel::from(<[i32; 3]>::from(middle).map(|halves| halves.div_euclid(2)));
        (halved + object.pose.shift).scaled(voxel(1, -1, 1))
    }
}

impl Bounds {
    fn round(places: impl Iterator<Item = Voxel>) -> Self {
        let (mut low, mut high) = ([i32::MAX; 3], [i32::MIN; 3]);
        for place in places.map(<[i32; 3]>::from) {
            low = [0, 1, 2].map(|axis| low[axis].min(place[axis]));
            high = [0, 1, 2].map(|axis| high[axis].max(place[axis] + 1));
        }
        Self { corner: low.into(), size: Voxel::from(high) - low.into() }
    }
}

impl Pose {
    const STILL: Self =
        Self { axes: [voxel(1, 0, 0), voxel(0, 1, 0), voxel(0, 0, 1)], shift: voxel(0, 0, 0) };

    fn of(frame: &Dict) -> Result<Self> {
        let mut pose = Self::STILL;
        if let Some(text) = frame.get("_r") {
            let axes = text.trim().parse().ok().and_then(turned_axes);
            pose.axes = axes.ok_or_else(|| invalid!("its scene has a turn that is damaged"))?;
        }
        if let Some(text) = frame.get("_t") {
            let parts = text.split_whitespace().map(|part| part.parse::<i16>().ok().map(i32::from));
            let shift = parts.collect::<Option<Vec<_>>>().and_then(|it| it.try_into().ok());
            let shift: [i32; 3] =
                shift.ok_or_else(|| invalid!("its scene has a move that is damaged"))?;
            pose.shift = shift.into();
        }
        Ok(pose)
    }

    fn turn(&self, place: Voxel) -> Voxel {
        self.axes[0] * place.x + self.axes[1] * place.y + self.axes[2] * place.z
    }

    /// `inner`, and then this.
    fn after(&self, inner: Self) -> Result<Self> {
        let shift = self.shift + self.turn(inner.shift);
        if <[i32; 3]>::from(shift).iter().any(|along| along.abs() > FURTHEST) {
            return Err(invalid!("its scene has a loop, or an object that is too far away"));
        }
        Ok(Self { axes: inner.axes.map(|axis| self.turn(axis)), shift })
    }
}

/// The bits give the column of the 1 in a matrix's first two rows, and then each row's sign.
/// `dot_vox` would panic at a bad one.
fn turned_axes(bits: u8) -> Option<[Voxel; 3]> {
    let [first, second] = [bits & 3, bits >> 2 & 3].map(usize::from);
    (first != second && first.max(second) < 3).then(|| {
        let mut axes = [[0; 3]; 3];
        for (row, column) in [first, second, 3 - first - second].into_iter().enumerate() {
            axes[column][row] = if bits >> (4 + row) & 1 == 0 { 1 } else { -1 };
        }
        axes.map(Voxel::from)
    })
}

fn size_of(model: &dot_vox::Model) -> Voxel {
    [model.size.x, model.size.y, model.size.z].map(|side| side.min(FURTHEST as u32) as i32).into()
}

fn check_model(model: &dot_vox::Model, colours: usize) -> Result<()> {
    let size = size_of(model);
    model.voxels.iter().try_for_each(|&dot_vox::Voxel { x, y, z, i }| {
        match size.holds(voxel(x.into(), y.into(), z.into())) && usize::from(i) < colours {
            true => Ok(()),
            false => Err(invalid!("the voxel at {x},{y},{z} is outside the model or its palette")),
        }
    })
}

/// The ids of the scene's nodes in order, which `dot_vox` drops. This also refuses nested chunks,
/// into which it would recurse without limit.
fn node_ids(bytes: &[u8]) -> Result<Vec<u32>> {
    const HEAD: usize = 12;
    if !bytes.starts_with(b"VOX ") {
        return Err(FileKind::of_bytes(bytes).mistaken_for("a MagicaVoxel model"));
    }
    let word = |at: usize| Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
    let (mut at, mut ids) = (8, Vec::new());
    while at != bytes.len() {
        let Some((content, children)) = word(at.saturating_add(4)).zip(word(at.saturating_add(8)))
        else {
            return Err(invalid!("this .vox file is cut short at byte {}", bytes.len()));
        };
        if children > 0 && at > 8 {
            return Err(invalid!("the chunk at byte {at} has chunks inside it"));
        }
        if matches!(&bytes[at..at + 4], b"nTRN" | b"nGRP" | b"nSHP") {
            ids.extend(word(at + HEAD));
        }
        at = (at + HEAD).saturating_add(content as usize);
    }
    Ok(ids)
}
