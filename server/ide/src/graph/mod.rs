//! Pictures of a circularity and of the call graph.
//!
//! `cycle` and `calls` choose what to show, and never more than one can read. So `svg` and `dot`,
//! which draw it, only ever see a few dozen nodes.

mod calls;
mod cycle;
mod dot;
mod legible;
mod svg;
#[cfg(test)]
mod tests;

use lam_syntax::Span;

pub use self::svg::Svg;

#[derive(Clone, Debug)]
pub struct Graph {
    pub title: String,
    /// Sentences under the picture, such as what it leaves out.
    notes: Vec<String>,
    shape: Shape,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// What each look means here. The legend lists those that occur.
    node_meanings: Vec<(Look, String)>,
    edge_meanings: Vec<(Stroke, &'static str)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    /// Edge `k` leads from node `k` to the next, and the last back to the first.
    Ring,
    Layers,
}

#[derive(Clone, Debug)]
struct Node {
    name: String,
    /// Lines under the name.
    details: Vec<String>,
    look: Look,
    link: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Look {
    Plain,
    Fresh,
    Circular,
    Unreached,
}

#[derive(Clone, Debug)]
struct Edge {
    from: usize,
    to: usize,
    stroke: Stroke,
    number: Option<usize>,
    /// The first is the edge's own, and the others explain it.
    captions: Vec<Caption>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stroke {
    Wait,
    Await,
    /// Stands for steps that are left out.
    Gap,
    Call,
    RecursiveCall,
}

#[derive(Clone, Debug)]
struct Caption {
    text: String,
    link: Option<Span>,
}

impl Graph {
    fn node_legend(&self) -> impl Iterator<Item = &(Look, String)> {
        self.node_meanings.iter().filter(|(look, _)| self.nodes.iter().any(|node| node.look == *look))
    }

    fn edge_legend(&self) -> impl Iterator<Item = &(Stroke, &'static str)> {
        self.edge_meanings.iter().filter(|(stroke, _)| self.edges.iter().any(|edge| edge.stroke == *stroke))
    }
}

/// The colours of a picture that stands alone.
mod colours {
    pub(super) const FOREGROUND: &str = "#1f2328";
    pub(super) const BACKGROUND: &str = "#ffffff";
    pub(super) const ACCENT: &str = "#c0262d";
    pub(super) const MUTED: &str = "#616a75";
}
