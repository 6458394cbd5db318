//! Reading an SVG picture, with a parser that refuses all that is not well-formed XML.

use roxmltree::{Document, Node};

pub(crate) struct Picture<'a>(Document<'a>);

impl<'a> Picture<'a> {
    pub(crate) fn new(svg: &'a str) -> Self {
        let document = Document::parse(svg).unwrap_or_else(|error| panic!("{error}:\n{svg}"));
        assert!(document.root_element().has_tag_name(("http://www.w3.org/2000/svg", "svg")));
        let known = ["svg", "style", "g", "title", "rect", "path", "polygon", "text"];
        for element in document.descendants().filter(Node::is_element) {
            assert!(known.contains(&element.tag_name().name()), "{element:?}");
            assert!(element.attributes().all(|it| !it.value().contains("NaN")), "{element:?}");
        }
        Self(document)
    }

    fn with_class(&self, class: &str) -> impl Iterator<Item = Node<'_, 'a>> {
        let has_class = move |list: &str| list.split(' ').any(|it| it == class);
        self.0.descendants().filter(move |element| element.attribute("class").is_some_and(has_class))
    }

    /// The samples of the legend count too.
    pub(crate) fn count(&self, class: &str) -> usize {
        self.with_class(class).count()
    }

    pub(crate) fn texts(&self, class: &str) -> Vec<String> {
        self.with_class(class).map(words).collect()
    }

    /// The lines of each node, joined by ` / `.
    pub(crate) fn nodes(&self) -> Vec<String> {
        self.with_class("name").map(|name| words(name.parent().unwrap())).collect()
    }

    /// The number and the words of each link.
    pub(crate) fn links(&self) -> Vec<(usize, String)> {
        let link = |element: Node| Some((element.attribute("data-link")?.parse().unwrap(), words(element)));
        self.0.descendants().filter_map(link).collect()
    }

    #[track_caller]
    pub(crate) fn assert_nodes_are_apart_and_on_the_page(&self) {
        let edges = |rectangle: Node| {
            let [x, y, width, height] = ["x", "y", "width", "height"]
                .map(|name| rectangle.attribute(name).unwrap().parse::<f64>().unwrap());
            [x, y, x + width, y + height]
        };
        let frame =
            |name: Node| edges(name.parent().unwrap().children().find(|it| it.has_tag_name("rect")).unwrap());
        let page = edges(self.with_class("page").next().unwrap());
        let frames: Vec<_> = self.with_class("name").map(frame).collect();
        for (index, a) in frames.iter().enumerate() {
            assert!(
                page[0] < a[0] && page[1] < a[1] && a[2] < page[2] && a[3] < page[3],
                "{a:?} is off {page:?}"
            );
            for b in &frames[..index] {
                assert!(a[2] < b[0] || b[2] < a[0] || a[3] < b[1] || b[3] < a[1], "{a:?} overlaps {b:?}");
            }
        }
    }
}

fn words(element: Node) -> String {
    let lines = element.descendants().filter(|it| it.has_tag_name("text")).filter_map(|it| it.text());
    lines.collect::<Vec<_>>().join(" / ")
}
