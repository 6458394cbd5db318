//! A picture in the language of Graphviz.

use crate::colours::{ACCENT, FOREGROUND, MUTED};
use crate::legible::{excerpt, visible, wrapped};
use crate::picture::{Arrangement, Arrow, Look, Picture, PictureNode, Stroke};

const CAPTION_WIDTH: usize = 70;

impl<Link> Picture<Link> {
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
        lines.extend(self.arrows.iter().map(arrow));
        if self.arrangement == Arrangement::Ring {
            // Down one side and up the other, where Graphviz would draw one long column.
            let count = self.nodes.len();
            lines.extend((1..count.div_ceil(2)).map(|k| format!("{{ rank=same; n{k}; n{} }}", count - k)));
        }
        format!("digraph lam {{\n  {};\n}}\n", lines.join(";\n  "))
    }

    fn caption(&self) -> String {
        let nodes = self.node_legend().map(|(look, meaning)| format!("{}: {meaning}", node_style(*look).0));
        let arrows =
            self.arrow_legend().map(|(stroke, meaning)| format!("{}: {meaning}", arrow_style(*stroke).0));
        let prose =
            [&self.title].into_iter().chain(&self.notes).flat_map(|text| wrapped(text, CAPTION_WIDTH));
        quoted([String::new()].into_iter().chain(prose).chain(nodes).chain(arrows), r"\l")
    }
}

/// The words for it in the legend, and its attributes.
fn node_style(look: Look) -> (&'static str, String) {
    match look {
        Look::Plain => ("plain box", String::new()),
        Look::Double => ("double box", ", peripheries=2".to_owned()),
        Look::Highlighted => ("red box", format!(r#", color="{ACCENT}", penwidth=2"#)),
        Look::Dashed => ("dashed box", format!(r#", style="rounded,dashed", fontcolor="{MUTED}""#)),
    }
}

fn arrow_style(stroke: Stroke) -> (&'static str, String) {
    match stroke {
        Stroke::Solid => ("solid arrow", "style=solid".to_owned()),
        Stroke::Dashed => ("dashed arrow", "style=dashed".to_owned()),
        Stroke::Dotted => ("dotted arrow", format!(r#"style=dotted, color="{MUTED}""#)),
        Stroke::Thin => ("thin arrow", format!(r#"color="{MUTED}""#)),
        Stroke::ThinDashed => ("thin dashed arrow", format!(r#"style=dashed, color="{MUTED}""#)),
        Stroke::Bold => ("bold arrow", format!(r#"style=bold, color="{FOREGROUND}""#)),
    }
}

fn node<Link>(node: &PictureNode<Link>) -> String {
    let label = quoted([excerpt(&node.name)].into_iter().chain(node.details.clone()), r"\n");
    format!("label={label}{}", node_style(node.look).1)
}

fn arrow<Link>(arrow: &Arrow<Link>) -> String {
    let mut attributes = arrow_style(arrow.stroke).1;
    if !arrow.captions.is_empty() {
        let mut number = arrow.number.map(|number| format!("{number}. "));
        let lines =
            arrow.captions.iter().map(|it| format!("  {}{}  ", number.take().unwrap_or_default(), it.text));
        attributes += &format!(", label={}", quoted(lines, r"\l"));
    }
    format!("n{} -> n{} [{attributes}]", arrow.from, arrow.to)
}

/// Graphviz reads escapes such as `\N` in a label, and entities such as `&lt;` too.
fn quoted(lines: impl Iterator<Item = String>, line_end: &str) -> String {
    let escaped =
        |line: String| visible(&line).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.map(|line| escaped(line) + line_end).collect::<String>())
}
