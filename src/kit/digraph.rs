//! Numbered nodes with one-way edges between them.

const NOWHERE: u32 = u32::MAX;

/// The edges of node `n` are `edges[starts[n]..starts[n + 1]]`.
pub struct Digraph {
    pub starts: Vec<usize>,
    pub edges: Vec<u32>,
}

impl Digraph {
    /// Each node keeps its edges in the order given.
    pub fn new(nodes: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts = vec![0; nodes + 1];
        pairs.clone().for_each(|(from, _)| starts[from as usize + 1] += 1);
        (0..nodes).for_each(|node| starts[node + 1] += starts[node]);
        let (mut edges, mut filled) = (vec![0; starts[nodes]], starts.clone());
        for (from, to) in pairs {
            edges[filled[from as usize]] = to;
            filled[from as usize] += 1;
        }
        Self { starts, edges }
    }

    pub fn from(&self, node: u32) -> &[u32] {
        &self.edges[self.starts[node as usize]..self.starts[node as usize + 1]]
    }

    /// For each node, whether edges lead to it from one of these.
    pub fn reached_from(&self, sources: impl IntoIterator<Item = u32>) -> Vec<bool> {
        let (mut is_reached, mut waiting) =
            (vec![false; self.starts.len() - 1], Vec::from_iter(sources));
        while let Some(node) = waiting.pop() {
            if !std::mem::replace(&mut is_reached[node as usize], true) {
                waiting.extend(self.from(node));
            }
        }
        is_reached
    }

    /// For each node, a number for its strongly connected component, by Tarjan's algorithm.
    pub fn components(&self) -> Vec<u32> {
        let nodes = self.starts.len() - 1;
        let (mut components, mut lowest) = (vec![NOWHERE; nodes], vec![NOWHERE; nodes]);
        let mut open: Vec<usize> = Vec::new();
        // Each node being searched, with its place in `open` and its next edge.
        let mut path: Vec<(usize, u32, usize)> = Vec::new();
        for root in 0..nodes {
            let mut entering = (lowest[root] == NOWHERE).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    lowest[node] = open.len() as u32;
                    path.push((node, lowest[node], self.starts[node]));
                    open.push(node);
                }
                let Some((node, place, edge)) = path.last_mut() else { break };
                if *edge == self.starts[*node + 1] {
                    if lowest[*node] == *place {
                        open.drain(*place as usize..)
                            .for_each(|each| components[each] = *node as u32);
                    }
                    path.pop();
                    continue;
                }
                let next = self.edges[*edge] as usize;
                if lowest[next] == NOWHERE {
                    entering = Some(next);
                    continue;
                }
                if components[next] == NOWHERE {
                    lowest[*node] = lowest[*node].min(lowest[next]);
                }
                *edge += 1;
            }
        }
        components
    }
}
