//! Binary glTF 2.0, for any game: flat-shaded meshes in plain colours, on named nodes.
//!
//! Space is glTF's own: right-handed, in metres, with +Y up. A plan seen from above, with x to the
//! right and rows going down, lies unmirrored at (x, 0, row).

use std::collections::HashMap;

use serde_json::{Map, Value, json};

use crate::kit::json;
use crate::kit::random::fingerprint;
use crate::model::plan::Colour;

pub type Point = [f32; 3];

/// A file in the making. Add materials, meshes and nodes, then [`Glb::finish`] it.
#[derive(Default)]
pub struct Glb {
    materials: List,
    meshes: List,
    accessors: List,
    views: List,
    nodes: List,
    buffer: Vec<u8>,
    /// The accessor of data with this fingerprint, and where that data starts in the buffer.
    known: HashMap<(Data, u64), (usize, usize)>,
}

/// One of the file's lists. It is kept as text, which takes a tenth of the memory of values.
#[derive(Default)]
struct List {
    text: String,
    length: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Data {
    Positions,
    Normals,
    Indices,
}

/// A node that is in the file, and is yet to be given to its parent or to the scene.
#[derive(Clone, Copy, Debug)]
pub struct Added(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Material(usize);

/// Any number of nodes may share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mesh(usize);

/// Flat faces that take one material.
#[derive(Clone, Debug, Default)]
pub struct Surface {
    positions: Vec<Point>,
    normals: Vec<Point>,
    indices: Vec<u32>,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub name: String,
    /// From the parent's origin.
    pub translation: Point,
    /// `None` makes an empty, which marks a place or groups its children.
    pub mesh: Option<Mesh>,
    /// Engines show these as the node's custom properties.
    pub extras: Map<String, Value>,
    pub children: Vec<Added>,
}

impl Glb {
    /// A matt material. `colour` is sRGB, like every colour of ours.
    pub fn material(&mut self, name: &str, colour: Colour) -> Material {
        let [red, green, blue] = colour.map(linear);
        Material(self.materials.push(&json!({
            "name": name,
            "pbrMetallicRoughness": {
                "baseColorFactor": [red, green, blue, 1],
                "metallicFactor": 0,
                "roughnessFactor": 0.9,
            },
        })))
    }

    /// A mesh of the surfaces that have faces, or `None` if none has: glTF forbids empty ones.
    pub fn mesh(&mut self, name: &str, parts: &[(Material, &Surface)]) -> Option<Mesh> {
        let parts = parts.iter().filter(|(_, surface)| !surface.indices.is_empty());
        let primitives: Vec<_> =
            parts.map(|&(material, surface)| self.primitive(material, surface)).collect();
        if primitives.is_empty() {
            return None;
        }
        Some(Mesh(self.meshes.push(&json!({ "name": name, "primitives": primitives }))))
    }

    pub fn add(&mut self, node: Node) -> Added {
        let mut object = json!({ "name": node.name });
        if node.translation != [0.0; 3] {
            object["translation"] = json!(node.translation);
        }
        if let Some(Mesh(mesh)) = node.mesh {
            object["mesh"] = mesh.into();
        }
        if !node.extras.is_empty() {
            object["extras"] = node.extras.into();
        }
        put_nodes(&mut object, "children", &node.children);
        Added(self.nodes.push(&object))
    }

    /// The whole file, with one scene of these nodes.
    pub fn finish(self, scene_name: &str, roots: &[Added]) -> Vec<u8> {
        let mut scene = json!({ "name": scene_name });
        put_nodes(&mut scene, "nodes", roots);
        let mut document = json!({
            "asset": { "version": "2.0", "generator": "Levelbreeder" },
            "scene": 0,
            "scenes": [scene],
        });
        if !self.buffer.is_empty() {
            document["buffers"] = json!([{ "byteLength": self.buffer.len() }]);
        }
        let lists = [
            ("materials", self.materials),
            ("meshes", self.meshes),
            ("accessors", self.accessors),
            ("bufferViews", self.views),
            ("nodes", self.nodes),
        ];
        let mut text = json::compact(&document);
        // glTF forbids empty lists.
        for (name, list) in lists.into_iter().filter(|(_, list)| list.length > 0) {
            text.pop();
            text.extend([",\"", name, "\":[", &list.text, "]}"]);
        }
        text.extend(std::iter::repeat_n(' ', text.len().next_multiple_of(4) - text.len()));

        // The buffer is most of the file, so the rest is put in front of it and it is not copied.
        let mut file = self.buffer;
        let word = |number: usize| (number as u32).to_le_bytes();
        let binary = if file.is_empty() { vec![] } else { vec![word(file.len()), *b"BIN\0"] };
        let length = 20 + text.len() + 4 * binary.len() + file.len();
        let head = [*b"glTF", word(2), word(length), word(text.len()), *b"JSON"];
        let front = head.into_iter().flatten().chain(text.bytes());
        file.splice(..0, front.chain(binary.as_flattened().iter().copied()));
        file
    }

    fn primitive(&mut self, material: Material, surface: &Surface) -> Value {
        let attributes = json!({
            "POSITION": self.accessor(Data::Positions, surface),
            "NORMAL": self.accessor(Data::Normals, surface),
        });
        let indices = self.accessor(Data::Indices, surface);
        json!({ "attributes": attributes, "indices": indices, "material": material.0 })
    }

    /// Data that is there already is shared, as the normals and indices of boxes mostly are. All
    /// of it comes in words of four bytes, which keeps every view aligned.
    fn accessor(&mut self, data: Data, surface: &Surface) -> usize {
        const FLOAT: u32 = 5126;
        const UNSIGNED_INT: u32 = 5125;
        const VERTEX_DATA: u32 = 34962;
        const INDEX_DATA: u32 = 34963;

        let of_points = |points: &[Point]| {
            let bytes = Vec::from_iter(points.iter().flatten().flat_map(|it| it.to_le_bytes()));
            (bytes, points.len(), FLOAT, "VEC3", VERTEX_DATA)
        };
        let (bytes, count, component, shape, target) = match data {
            Data::Positions => of_points(&surface.positions),
            Data::Normals => of_points(&surface.normals),
            Data::Indices => {
                let bytes = surface.indices.iter().flat_map(|index| index.to_le_bytes()).collect();
                (bytes, surface.indices.len(), UNSIGNED_INT, "SCALAR", INDEX_DATA)
            }
        };
        let key = (data, fingerprint(&bytes));
        if let Some(&(accessor, offset)) = self.known.get(&key)
            && self.buffer[offset..].starts_with(&bytes)
        {
            return accessor;
        }

        let (offset, length) = (self.buffer.len(), bytes.len());
        self.buffer.extend(bytes);
        let view = self.views.push(
            &json!({ "buffer": 0, "byteOffset": offset, "byteLength": length, "target": target }),
        );
        let mut accessor = json!({ "bufferView": view, "componentType": component, "type": shape, "count": count });
        if data == Data::Positions {
            let bound = |pick: fn(f32, f32) -> f32| {
                let points = surface.positions.iter().copied();
                json!(points.reduce(|a, b| [0, 1, 2].map(|axis| pick(a[axis], b[axis]))))
            };
            (accessor["min"], accessor["max"]) = (bound(f32::min), bound(f32::max));
        }
        let accessor = self.accessors.push(&accessor);
        self.known.insert(key, (accessor, offset));
        accessor
    }
}

impl List {
    /// Gives the item's index.
    fn push(&mut self, item: &Value) -> usize {
        self.text.extend([if self.length > 0 { "," } else { "" }, &json::compact(item)]);
        self.length += 1;
        self.length - 1
    }
}

impl Surface {
    /// Adds a flat convex face, whose corners run counter-clockwise as seen from its front. One
    /// whose first three corners enclose no area has no normal, and is left out.
    pub fn face(&mut self, corners: &[Point]) {
        let &[a, b, c, ..] = corners else { return };
        let (u, v) = ([0, 1, 2].map(|i| b[i] - a[i]), [0, 1, 2].map(|i| c[i] - a[i]));
        let normal = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]);
        let length = normal.iter().map(|part| part * part).sum::<f32>().sqrt();
        if !length.is_normal() {
            return;
        }
        let first = self.positions.len() as u32;
        self.positions.extend(corners);
        self.normals.extend(corners.iter().map(|_| normal.map(|part| part / length)));
        let fan = (first + 2..self.positions.len() as u32).flat_map(|last| [first, last - 1, last]);
        self.indices.extend(fan);
    }

    /// Adds the box between its lowest and its highest corner.
    pub fn cuboid(&mut self, low: Point, high: Point) {
        for axis in 0..3 {
            self.side(low, high, axis, false);
            self.side(low, high, axis, true);
        }
    }

    /// Adds one side of such a box: the one that looks along `axis`, up it or down it.
    pub fn side(&mut self, low: Point, high: Point, axis: usize, looks_up: bool) {
        let mut corners = [(low, low), (high, low), (high, high), (low, high)].map(|(u, v)| {
            let mut corner = if looks_up { high } else { low };
            corner[(axis + 1) % 3] = u[(axis + 1) % 3];
            corner[(axis + 2) % 3] = v[(axis + 2) % 3];
            corner
        });
        if !looks_up {
            corners.reverse();
        }
        self.face(&corners);
    }
}

impl Node {
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}

fn put_nodes(object: &mut Value, name: &str, nodes: &[Added]) {
    if !nodes.is_empty() {
        object[name] = nodes.iter().map(|node| node.0).collect();
    }
}

/// An sRGB channel as glTF's linear light, rounded so that every platform writes the same digits.
fn linear(channel: u8) -> f64 {
    let share = f64::from(channel) / 255.0;
    let light = if share <= 0.04045 { share / 12.92 } else { ((share + 0.055) / 1.055).powf(2.4) };
    (light * 1e4).round() / 1e4
}

#[cfg(test)]
mod tests {
    use super::*;

    fn crate_on_a_shelf() -> gltf::Gltf {
        let mut glb = Glb::default();
        let wood = glb.material("wood", [255, 128, 0]);
        let mut surface = Surface::default();
        surface.cuboid([-1.0, -2.0, -3.0], [1.0, 2.0, 3.0]);
        let mesh = glb.mesh("crate", &[(wood, &surface), (wood, &Surface::default())]);
        let extras = Map::from_iter([("tier".to_owned(), 2.into())]);
        let child = Node { translation: [0.0, 1.5, 0.0], mesh, extras, ..Node::named("crâte") };
        let children = vec![glb.add(child)];
        let shelf = glb.add(Node { children, ..Node::named("shelf") });
        gltf::Gltf::from_slice(&glb.finish("store", &[shelf])).unwrap()
    }

    #[test]
    fn nodes_keep_their_names_places_and_extras() {
        let file = crate_on_a_shelf();
        let shelf = file.default_scene().unwrap().nodes().next().unwrap();
        let child = shelf.children().next().unwrap();
        assert_eq!((shelf.name(), child.name()), (Some("shelf"), Some("crâte")));
        assert_eq!(child.transform().decomposed().0, [0.0, 1.5, 0.0]);
        assert_eq!(child.extras().as_ref().unwrap().get(), r#"{"tier":2}"#);
    }

    #[test]
    fn a_box_has_exact_bounds_and_faces_outwards() {
        let file = crate_on_a_shelf();
        let primitives: Vec<_> = file.meshes().flat_map(|mesh| mesh.primitives()).collect();
        let [primitive] = &primitives[..] else { panic!("the empty surface was kept") };
        assert_eq!(primitive.bounding_box().min, [-1.0, -2.0, -3.0]);
        assert_eq!(primitive.bounding_box().max, [1.0, 2.0, 3.0]);

        let reader = primitive.reader(|_| file.blob.as_deref());
        assert_eq!(reader.read_indices().unwrap().into_u32().count(), 36);
        for (point, normal) in reader.read_positions().unwrap().zip(reader.read_normals().unwrap())
        {
            assert!((0..3).map(|axis| point[axis] * normal[axis]).sum::<f32>() >= 1.0);
        }
    }

    #[test]
    fn boxes_share_their_normals_and_indices_but_not_their_corners() {
        let mut glb = Glb::default();
        let material = glb.material("any", [0; 3]);
        for side in [1.0, 2.0] {
            let mut surface = Surface::default();
            surface.cuboid([0.0; 3], [side; 3]);
            glb.mesh("box", &[(material, &surface)]);
        }
        let spot = glb.add(Node::named("spot"));
        let file = gltf::Gltf::from_slice(&glb.finish("boxes", &[spot])).unwrap();
        let primitives = file.meshes().flat_map(|mesh| mesh.primitives());
        let highest = Vec::from_iter(primitives.map(|it| it.bounding_box().max));
        assert_eq!((file.accessors().count(), highest), (4, vec![[1.0; 3], [2.0; 3]]));
    }

    #[test]
    fn colours_are_linear() {
        let file = crate_on_a_shelf();
        let colour = file.materials().next().unwrap().pbr_metallic_roughness().base_color_factor();
        assert_eq!(colour, [1.0, 0.2159, 0.0, 1.0]);
    }

    #[test]
    fn a_face_without_area_makes_no_mesh() {
        let (mut glb, mut surface) = (Glb::default(), Surface::default());
        surface.face(&[[0.0; 3], [1.0; 3], [2.0; 3]]);
        let material = glb.material("any", [0; 3]);
        assert_eq!(glb.mesh("line", &[(material, &surface)]), None);
        let spot = glb.add(Node::named("spot"));
        let file = gltf::Gltf::from_slice(&glb.finish("bare", &[spot])).unwrap();
        assert_eq!((file.nodes().count(), file.blob), (1, None));
    }
}
