//! A graph in the language of Graphviz.

use super::colours::{ACCENT, FOREGROUND, MUTED};
use super::legible::{excerpt, visible, wrapped};
use super::{Edge, Graph, Look, Node, Shape, Stroke};

const CAPTION_WIDTH: usize = 70;

impl Graph {
    pub fn dot(&self) -> String {
        let mut lines = vec![
            format!(
                "graph [label={}, fontname=Helvetica, fontsize=12, pad=0.2, nodesep=0.4]",
                self.caption()
            ),
            format!(
                r#"node [shape=box, style=rounded, fontname=Helvetica, fontsize=12, color="{FOREGROUND}"]"#
            ),
            format!(r#"edge [fontname=Helvetica, fontsize=11, color="{ACCENT}"]"#),
        ];
        lines.extend(self.nodes.iter().enumerate().map(|(index, it)| format!("n{index} [{}]", node(it))));
        lines.extend(self.edges.iter().map(edge));
        if self.shape == Shape::Ring {
            // Down one side and up the other, where Graphviz would draw one long column.
            let count = self.nodes.len();
            lines.extend((1..count.div_ceil(2)).map(|k| format!("{{ rank=same; n{k}; n{} }}", count - k)));
        }
        format!("digraph lam {{\n  {};\n}}\n", lines.join(";\n  "))
    }

    fn caption(&self) -> String {
        let nodes = self.node_legend().map(|(look, meaning)| format!("{}: {meaning}", node_style(*look).0));
        let edges =
            self.edge_legend().map(|(stroke, meaning)| format!("{}: {meaning}", edge_style(*stroke).0));
        let prose =
            [&self.title].into_iter().chain(&self.notes).flat_map(|text| wrapped(text, CAPTION_WIDTH));
        quoted([String::new()].into_iter().chain(prose).chain(nodes).chain(edges), r"\l")
    }
}

/// How the legend calls it, and its attributes.
fn node_style(look: Look) -> (&'static str, String) {
    match look {
        Look::Plain => ("plain box", String::new()),
        Look::Fresh => ("double box", ", peripheries=2".to_owned()),
        Look::Circular => ("red box", format!(r#", color="{ACCENT}", penwidth=2"#)),
        Look::Unreached => ("dashed box", format!(r#", style="rounded,dashed", fontcolor="{MUTED}""#)),
    }
}

fn edge_style(stroke: Stroke) -> (&'static str, String) {
    match stroke {
        Stroke::Wait => ("solid arrow", "style=solid".to_owned()),
        Stroke::Await => ("dashed arrow", "style=dashed".to_owned()),
        Stroke::Gap => ("dotted arrow", format!(r#"style=dotted, color="{MUTED}""#)),
        Stroke::Call => ("thin arrow", format!(r#"color="{MUTED}""#)),
        Stroke::RecursiveCall => ("bold arrow", format!(r#"style=bold, color="{FOREGROUND}""#)),
    }
}

fn node(node: &Node) -> String {
    let label = quoted([excerpt(&node.name)].into_iter().chain(node.details.clone()), r"\n");
    format!("label={label}{}", node_style(node.look).1)
}

fn edge(edge: &Edge) -> String {
    let mut attributes = edge_style(edge.stroke).1;
    if !edge.captions.is_empty() {
        let mut number = edge.number.map(|number| format!("{number}. "));
        let lines =
            edge.captions.iter().map(|it| format!("  {}{}  ", number.take().unwrap_or_default(), it.text));
        attributes += &format!(", label={}", quoted(lines, r"\l"));
    }
    format!("n{} -> n{} [{attributes}]", edge.from, edge.to)
}

/// Graphviz reads escapes such as `\N` in a label, and entities such as `&lt;` too.
fn quoted(lines: impl Iterator<Item = String>, line_end: &str) -> String {
    let escaped =
        |line: String| visible(&line).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.map(|line| escaped(line) + line_end).collect::<String>())
}
