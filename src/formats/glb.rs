//! Binary glTF 2.0, for any game: flat-shaded meshes in plain colours, on named nodes.
//!
//! Space is glTF's own: right-handed, in metres, with +Y up. A plan seen from above, with x to the
//! right and rows going down, lies unmirrored at (x, 0, row).

use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Map, Value, json};

use crate::kit::json;
use crate::model::plan::Colour;

pub type Point = [f32; 3];

/// A file in the making. Add materials, then meshes, then [`Glb::finish`] it with its nodes.
#[derive(Default)]
pub struct Glb {
    materials: Vec<Value>,
    meshes: Vec<Value>,
    accessors: Vec<Value>,
    views: Vec<Value>,
    buffer: Vec<u8>,
}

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
    pub children: Vec<Node>,
}

impl Glb {
    /// A matt material. `colour` is sRGB, like every colour of ours.
    pub fn material(&mut self, name: &str, colour: Colour) -> Material {
        let [red, green, blue] = colour.map(linear);
        self.materials.push(json!({
            "name": name,
            "pbrMetallicRoughness": {
                "baseColorFactor": [red, green, blue, 1],
                "metallicFactor": 0,
                "roughnessFactor": 0.9,
            },
        }));
        Material(self.materials.len() - 1)
    }

    /// A mesh of the surfaces that have faces, or `None` if none has: glTF forbids empty ones.
    pub fn mesh(&mut self, name: &str, parts: &[(Material, &Surface)]) -> Option<Mesh> {
        let parts = parts.iter().filter(|(_, surface)| !surface.indices.is_empty());
        let primitives: Vec<_> =
            parts.map(|&(material, surface)| self.primitive(material, surface)).collect();
        if primitives.is_empty() {
            return None;
        }
        self.meshes.push(json!({ "name": name, "primitives": primitives }));
        Some(Mesh(self.meshes.len() - 1))
    }

    /// The whole file, with one scene of these nodes.
    pub fn finish(self, scene_name: &str, roots: Vec<Node>) -> Vec<u8> {
        #[derive(Serialize)]
        struct Document {
            #[serde(flatten)]
            rest: Value,
            #[serde(skip_serializing_if = "Vec::is_empty")]
            nodes: Vec<Box<RawValue>>,
        }

        let mut nodes = Vec::new();
        let roots: Vec<_> = roots.into_iter().map(|root| root.flatten(&mut nodes)).collect();
        let mut scene = json!({ "name": scene_name });
        put_list(&mut scene, "nodes", roots);

        let mut document = json!({
            "asset": { "version": "2.0", "generator": "Levelbreeder" },
            "scene": 0,
            "scenes": [scene],
        });
        put_list(&mut document, "materials", self.materials);
        put_list(&mut document, "meshes", self.meshes);
        put_list(&mut document, "accessors", self.accessors);
        put_list(&mut document, "bufferViews", self.views);
        if !self.buffer.is_empty() {
            document["buffers"] = json!([{ "byteLength": self.buffer.len() }]);
        }

        let mut file = [*b"glTF", 2u32.to_le_bytes(), [0; 4]].concat();
        let text = json::compact(&Document { rest: document, nodes });
        put_chunk(&mut file, b"JSON", text.as_bytes(), b' ');
        put_chunk(&mut file, b"BIN\0", &self.buffer, 0);
        let length = file.len() as u32;
        file[8..12].copy_from_slice(&length.to_le_bytes());
        file
    }

    fn primitive(&mut self, material: Material, surface: &Surface) -> Value {
        let positions = self.points(&surface.positions);
        let bound = |pick: fn(f32, f32) -> f32| {
            let points = surface.positions.iter().copied();
            json!(points.reduce(|a, b| [0, 1, 2].map(|axis| pick(a[axis], b[axis]))))
        };
        self.accessors[positions]["min"] = bound(f32::min);
        self.accessors[positions]["max"] = bound(f32::max);
        json!({
            "attributes": { "POSITION": positions, "NORMAL": self.points(&surface.normals) },
            "indices": self.indices(&surface.indices),
            "material": material.0,
        })
    }

    fn points(&mut self, points: &[Point]) -> usize {
        const FLOAT: u32 = 5126;
        const VERTEX_DATA: u32 = 34962;
        let view = self.view(points.iter().flatten().map(|value| value.to_le_bytes()), VERTEX_DATA);
        self.accessor(view, FLOAT, "VEC3", points.len())
    }

    fn indices(&mut self, indices: &[u32]) -> usize {
        const UNSIGNED_INT: u32 = 5125;
        const INDEX_DATA: u32 = 34963;
        let view = self.view(indices.iter().map(|index| index.to_le_bytes()), INDEX_DATA);
        self.accessor(view, UNSIGNED_INT, "SCALAR", indices.len())
    }

    /// All data comes in words of four bytes, which keeps every view aligned.
    fn view(&mut self, words: impl Iterator<Item = [u8; 4]>, target: u32) -> usize {
        let offset = self.buffer.len();
        self.buffer.extend(words.flatten());
        let length = self.buffer.len() - offset;
        self.views.push(
            json!({ "buffer": 0, "byteOffset": offset, "byteLength": length, "target": target }),
        );
        self.views.len() - 1
    }

    fn accessor(&mut self, view: usize, component: u32, shape: &str, count: usize) -> usize {
        self.accessors.push(
            json!({ "bufferView": view, "componentType": component, "type": shape, "count": count }),
        );
        self.accessors.len() - 1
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

    /// Appends this node and its descendants to glTF's flat list, and gives its index there. They
    /// are kept as text, which takes far less memory.
    fn flatten(self, nodes: &mut Vec<Box<RawValue>>) -> usize {
        let mut node = json!({ "name": self.name });
        if self.translation != [0.0; 3] {
            node["translation"] = json!(self.translation);
        }
        if let Some(Mesh(mesh)) = self.mesh {
            node["mesh"] = mesh.into();
        }
        if !self.extras.is_empty() {
            node["extras"] = self.extras.into();
        }
        let children = self.children.into_iter().map(|child| child.flatten(nodes));
        put_list(&mut node, "children", children.collect());
        nodes.push(to_raw_value(&node).expect("a `Value` can always be written"));
        nodes.len() - 1
    }
}

/// glTF forbids empty lists.
fn put_list(object: &mut Value, name: &str, list: Vec<impl Into<Value>>) {
    if !list.is_empty() {
        object[name] = list.into();
    }
}

fn put_chunk(file: &mut Vec<u8>, kind: &[u8; 4], data: &[u8], padding: u8) {
    if data.is_empty() {
        return;
    }
    let length = data.len().next_multiple_of(4);
    file.extend((length as u32).to_le_bytes());
    file.extend(kind);
    file.extend(data);
    file.resize(file.len() + length - data.len(), padding);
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
        let shelf = Node { children: vec![child], ..Node::named("shelf") };
        gltf::Gltf::from_slice(&glb.finish("store", vec![shelf])).unwrap()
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
        let file = gltf::Gltf::from_slice(&glb.finish("bare", vec![Node::named("spot")])).unwrap();
        assert_eq!((file.nodes().count(), file.blob), (1, None));
    }
}
