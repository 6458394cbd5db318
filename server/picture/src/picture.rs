//! What a picture shows, before it is laid out.

/// A `Link` is whatever a click on a node or a caption leads to. Drawing only passes it on.
#[derive(Clone, Debug)]
pub struct Picture<Link> {
    pub title: String,
    /// Sentences under the picture, such as what it leaves out.
    pub notes: Vec<String>,
    pub arrangement: Arrangement,
    pub nodes: Vec<PictureNode<Link>>,
    pub arrows: Vec<Arrow<Link>>,
    /// What each look and each stroke means here. The legend lists those that occur.
    pub node_meanings: Vec<(Look, String)>,
    pub arrow_meanings: Vec<(Stroke, &'static str)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrangement {
    /// Arrow `k` must lead from node `k` to the next, and the last back to the first.
    Ring,
    /// Arrows may join any nodes. SVG shows neither their numbers nor their captions.
    Layers,
}

#[derive(Clone, Debug)]
pub struct PictureNode<Link> {
    pub name: String,
    /// Lines under the name.
    pub details: Vec<String>,
    pub look: Look,
    pub link: Option<Link>,
}

/// The frame of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Plain,
    Double,
    Highlighted,
    Dashed,
}

#[derive(Clone, Debug)]
pub struct Arrow<Link> {
    /// The index of a node, as is `to`.
    pub from: usize,
    pub to: usize,
    pub stroke: Stroke,
    /// It is shown with the first caption.
    pub number: Option<usize>,
    /// The first labels the arrow, and the others are smaller lines under it.
    pub captions: Vec<Caption<Link>>,
}

/// The line of an arrow. `Solid` and `Dashed` have the accent colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Solid,
    Dashed,
    Dotted,
    Thin,
    ThinDashed,
    Bold,
}

#[derive(Clone, Debug)]
pub struct Caption<Link> {
    pub text: String,
    pub link: Option<Link>,
}

impl<Link> Picture<Link> {
    pub(crate) fn node_legend(&self) -> impl Iterator<Item = &(Look, String)> {
        self.node_meanings.iter().filter(|(look, _)| self.nodes.iter().any(|node| node.look == *look))
    }

    pub(crate) fn arrow_legend(&self) -> impl Iterator<Item = &(Stroke, &'static str)> {
        self.arrow_meanings
            .iter()
            .filter(|(stroke, _)| self.arrows.iter().any(|arrow| arrow.stroke == *stroke))
    }
}
