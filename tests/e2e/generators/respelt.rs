//! Random contracts that can be written in several ways with one meaning. Nothing here knows how
//! they are translated.

use fastrand::Rng;

const METHODS: usize = 3;

/// Each has the fields `l` and `r`. A method is given the first two, and makes the others.
const OBJECTS: [&str; 4] = ["this", "arg", "one", "two"];

/// What to vary. The default spells everything out, in one order.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    pub brackets: bool,
    pub zeros: bool,
    pub field_order: bool,
    pub wrappers: bool,
    pub variables: bool,
}

enum Element {
    Wait(String),
    Call { sign: char, method: usize, objects: [usize; 2], wait: Option<String> },
    Group(&'static str, [Vec<Element>; 2]),
}

/// The bodies of the methods, and last that of the main block.
pub(crate) struct Contracts(Vec<Vec<Element>>);

impl Contracts {
    pub(crate) fn random(rng: &mut Rng) -> Self {
        let body = |k| {
            // A body that waits for no field of an object can leave that object a variable.
            let mut cogs = Vec::new();
            for object in &OBJECTS[..if k == METHODS { 4 } else { 2 }] {
                cogs.push(object.to_string());
                if rng.u8(..3) > u8::from(k == METHODS) {
                    cogs.extend(["l", "r"].map(|field| format!("{object}_{field}")));
                }
            }
            sequence(rng, &cogs, 1)
        };
        Self((0..=METHODS).map(body).collect())
    }

    pub(crate) fn written(&self, style: Style, rng: &mut Rng) -> String {
        let mut text = String::new();
        for (k, body) in self.0.iter().enumerate() {
            let waited = waits(body);
            // A field that is waited for must be spelt once, in the header or in a call.
            let is_spelt = OBJECTS.map(|object| !waited.contains(&format!("'{object}_")));
            let mut writer = Writer { style, rng, is_spelt };
            let body = writer.sequence(body);
            if k == METHODS {
                text += &format!("\"Main.main\": {body}\n");
                continue;
            }
            text += &format!("\"C.m{k}\": {} {{ {body} }}\n", writer.interface([0, 1]));
            text += &format!("\"C.w{k}\": 'a('b) -> 'u {{ C.m{k}: 'a('b) -> 'u }}\n");
        }
        text
    }
}

fn sequence(rng: &mut Rng, cogs: &[String], depth: usize) -> Vec<Element> {
    (0..rng.usize(1..=3)).map(|_| element(rng, cogs, depth)).collect()
}

fn element(rng: &mut Rng, cogs: &[String], depth: usize) -> Element {
    let mut wait = || {
        let from = rng.usize(..cogs.len());
        format!("('{},'{})", cogs[from], cogs[(from + rng.usize(1..cogs.len())) % cogs.len()])
    };
    let (wait, first) = (wait(), rng.usize(..4));
    let (method, objects) = (rng.usize(..METHODS), [first, (first + rng.usize(1..4)) % 4]);
    match rng.u8(..if depth == 0 { 7 } else { 9 }) {
        0 | 1 => Element::Wait(wait),
        2..=4 => Element::Call { sign: '!', method, objects, wait: None },
        5 => Element::Call { sign: '.', method, objects, wait: None },
        6 => Element::Call { sign: '!', method, objects, wait: Some(wait) },
        _ => Element::Group(["+", "||"][rng.usize(..2)], [(); 2].map(|()| sequence(rng, cogs, depth - 1))),
    }
}

struct Writer<'a> {
    style: Style,
    rng: &'a mut Rng,
    /// By object: whether its fields have been written, or need not be.
    is_spelt: [bool; 4],
}

fn waits(elements: &[Element]) -> String {
    let of_element = |element: &Element| match element {
        Element::Wait(wait) => wait.clone(),
        Element::Call { wait, .. } => wait.clone().unwrap_or_default(),
        Element::Group(_, parts) => parts.iter().map(|part| waits(part)).collect(),
    };
    elements.iter().map(of_element).collect()
}

impl Writer<'_> {
    fn sequence(&mut self, elements: &[Element]) -> String {
        let mut parts: Vec<_> = elements.iter().map(|element| self.element(element)).collect();
        if self.style.brackets {
            let start = self.rng.usize(..parts.len());
            let end = self.rng.usize(start..parts.len());
            parts[start].insert(0, '(');
            parts[end].push(')');
        }
        parts.extend((self.style.zeros && self.rng.bool()).then(|| "0".to_owned()));
        parts.join("; ")
    }

    fn element(&mut self, element: &Element) -> String {
        match element {
            Element::Wait(wait) => wait.clone(),
            Element::Call { sign, method, objects, wait } => {
                let name = if self.style.wrappers && self.rng.bool() { 'w' } else { 'm' };
                let wait = wait.as_ref().map_or(String::new(), |wait| format!(".{wait}"));
                format!("C{sign}{name}{method}: {}{wait}", self.interface(*objects))
            }
            Element::Group(operator, [a, b]) => {
                format!("({} {operator} {})", self.sequence(a), self.sequence(b))
            }
        }
    }

    fn interface(&mut self, [receiver, argument]: [usize; 2]) -> String {
        format!("{}({}) -> 'u", self.record(receiver), self.record(argument))
    }

    fn record(&mut self, index: usize) -> String {
        let object = OBJECTS[index];
        if self.style.variables && std::mem::replace(&mut self.is_spelt[index], true) && self.rng.u8(..4) > 0
        {
            return format!("'{object}");
        }
        let mut fields = ["l", "r"].map(|field| format!("{field}: '{object}_{field}[]"));
        if self.style.field_order {
            self.rng.shuffle(&mut fields);
        }
        format!("'{object}[{}]", fields.join("; "))
    }
}
