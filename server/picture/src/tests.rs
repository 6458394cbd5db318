//! What the crate promises by itself. Whole pictures are tested end to end.

use crate::{Arrangement, Arrow, Caption, Look, Picture, PictureNode, Stroke};

/// One node with an arrow to itself.
fn ring(name: &str) -> Picture<String> {
    let link = |to: &str| Some(to.to_owned());
    let captions = vec![Caption { text: "again".to_owned(), link: link("caption") }];
    Picture {
        title: "A ring".to_owned(),
        notes: Vec::new(),
        arrangement: Arrangement::Ring,
        nodes: vec![PictureNode {
            name: name.to_owned(),
            details: Vec::new(),
            look: Look::Plain,
            link: link("node"),
        }],
        arrows: vec![Arrow { from: 0, to: 0, stroke: Stroke::Solid, number: None, captions }],
        node_meanings: Vec::new(),
        arrow_meanings: vec![(Stroke::Solid, "drawn"), (Stroke::Bold, "absent")],
    }
}

#[test]
fn each_linked_element_has_the_index_of_its_link() {
    let svg = ring("start").svg();
    assert_eq!(svg.links, ["caption", "node"]);
    let (first, second) = svg.text.split_once("data-link=\"1\"").unwrap();
    assert!(first.split_once("data-link=\"0\"").unwrap().1.contains(">again<") && second.contains(">start<"));
}

#[test]
fn the_legend_lists_only_what_occurs() {
    for text in [ring("a").svg().text, ring("a").dot()] {
        assert!(text.contains("drawn") && !text.contains("absent"), "{text}");
    }
}

#[test]
fn names_are_escaped() {
    assert!(ring("<\"&").svg().text.contains(">&lt;&quot;&amp;<"));
    assert!(ring("\\\"&").dot().contains(r#"label="\\\"&amp;\n""#));
}
