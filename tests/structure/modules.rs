//! Reads the modules of a crate: the names that each defines, and the paths that it mentions.

use std::path::{Path, PathBuf};

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, ImplItem, Item, UseTree, Visibility};

/// `a::b::C` is `["a", "b", "C"]`.
pub(crate) type Segments = Vec<String>;

/// Modules refer to each other by their index in the list that [`read_crate`] returns.
#[derive(Default)]
pub(crate) struct Module {
    pub file: PathBuf,
    pub parent: Option<usize>,
    pub children: Vec<(String, usize)>,
    pub definitions: Vec<String>,
    /// The names that a `use` brings into scope, each with its path.
    pub aliases: Vec<(String, Segments)>,
    /// The paths before each `::*`.
    pub globs: Vec<Segments>,
    /// The paths in its code and in its private `use`s. A re-export is not one.
    pub mentions: Vec<Segments>,
}

/// The root comes first. Code under `#[cfg(test)]` is left out.
pub(crate) fn read_crate(root: &Path) -> Vec<Module> {
    let mut modules = vec![Module { file: root.to_owned(), ..Module::default() }];
    Reader { modules: &mut modules, current: 0, folder: root.with_file_name("") }.visit_file(&parse(root));
    modules
}

fn parse(file: &Path) -> syn::File {
    let text = std::fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
    syn::parse_file(&text).unwrap_or_else(|error| panic!("{}: {error}", file.display()))
}

struct Reader<'a> {
    modules: &'a mut Vec<Module>,
    current: usize,
    /// Where the files of the current module's children are.
    folder: PathBuf,
}

impl Reader<'_> {
    fn module(&mut self) -> &mut Module {
        &mut self.modules[self.current]
    }

    fn read_use(&mut self, tree: &UseTree, mut path: Segments, is_re_export: bool) {
        let (name, alias) = match tree {
            UseTree::Path(tree) => {
                path.push(tree.ident.to_string());
                return self.read_use(&tree.tree, path, is_re_export);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.read_use(tree, path.clone(), is_re_export));
            }
            UseTree::Glob(_) => return self.module().globs.push(path),
            UseTree::Name(tree) => (&tree.ident, None),
            UseTree::Rename(tree) => (&tree.ident, Some(tree.rename.to_string())),
        };
        path.extend((name != "self").then(|| name.to_string()));
        let alias = alias.or(path.last().cloned()).unwrap_or_default();
        self.module().mentions.extend((!is_re_export).then(|| path.clone()));
        self.module().aliases.push((alias, path));
    }

    /// The arguments of a macro have no grammar, so any `a::b::c` that follows no dot counts as a path.
    fn read_tokens(&mut self, tokens: TokenStream) {
        let mut punctuation = String::new();
        for token in tokens {
            match token {
                TokenTree::Punct(mark) => {
                    punctuation.push(mark.as_char());
                    punctuation.extend((mark.spacing() == Spacing::Alone).then_some(' '));
                    continue;
                }
                TokenTree::Ident(name) => match (punctuation.trim_end(), self.module().mentions.last_mut()) {
                    (".", _) => {}
                    ("::", Some(path)) => path.push(name.to_string()),
                    _ => self.module().mentions.push(vec![name.to_string()]),
                },
                TokenTree::Group(group) => self.read_tokens(group.stream()),
                TokenTree::Literal(_) => {}
            }
            punctuation.clear();
        }
    }
}

impl Visit<'_> for Reader<'_> {
    fn visit_item(&mut self, item: &Item) {
        let (attributes, name) = match item {
            Item::Const(item) => (&item.attrs, Some(&item.ident)),
            Item::Enum(item) => (&item.attrs, Some(&item.ident)),
            Item::Fn(item) => (&item.attrs, Some(&item.sig.ident)),
            Item::Macro(item) => (&item.attrs, item.ident.as_ref()),
            Item::Static(item) => (&item.attrs, Some(&item.ident)),
            Item::Struct(item) => (&item.attrs, Some(&item.ident)),
            Item::Trait(item) => (&item.attrs, Some(&item.ident)),
            Item::Type(item) => (&item.attrs, Some(&item.ident)),
            Item::Union(item) => (&item.attrs, Some(&item.ident)),
            Item::Impl(item) => (&item.attrs, None),
            Item::Mod(item) => (&item.attrs, None),
            Item::Use(item) => (&item.attrs, None),
            _ => return visit::visit_item(self, item),
        };
        if !is_for_tests(attributes) {
            self.module().definitions.extend(name.map(ToString::to_string));
            visit::visit_item(self, item);
        }
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        let (name, child) = (item.ident.to_string(), self.modules.len());
        let folder = self.folder.join(&name);
        let file = match item.content {
            Some(_) => self.module().file.clone(),
            None if folder.join("mod.rs").exists() => folder.join("mod.rs"),
            None => folder.with_extension("rs"),
        };
        self.module().children.push((name, child));
        self.modules.push(Module { file: file.clone(), parent: Some(self.current), ..Module::default() });
        let mut reader = Reader { modules: self.modules, current: child, folder };
        match &item.content {
            Some((_, items)) => items.iter().for_each(|item| reader.visit_item(item)),
            None => reader.visit_file(&parse(&file)),
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.read_use(&item.tree, Vec::new(), !matches!(item.vis, Visibility::Inherited));
    }

    fn visit_impl_item(&mut self, item: &ImplItem) {
        match item {
            ImplItem::Fn(item) if is_for_tests(&item.attrs) => {}
            ImplItem::Const(item) if is_for_tests(&item.attrs) => {}
            _ => visit::visit_impl_item(self, item),
        }
    }

    fn visit_field(&mut self, field: &syn::Field) {
        if !is_for_tests(&field.attrs) {
            visit::visit_field(self, field);
        }
    }

    fn visit_variant(&mut self, variant: &syn::Variant) {
        if !is_for_tests(&variant.attrs) {
            visit::visit_variant(self, variant);
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.module().mentions.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        // `format!` is not the function `format`, so only a macro with a longer path is looked up.
        if call.path.segments.len() > 1 {
            self.visit_path(&call.path);
        }
        self.read_tokens(call.tokens.clone());
    }
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    let mut conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    conditions.any(|condition| condition.parse_args::<syn::Ident>().is_ok_and(|name| name == "test"))
}
