//! The manual, with a module for each page. It exists only in the documentation.
//!
//! Start with the [`recipes`] or the [`options`].

// A page's own definitions of its links lead to other Markdown files. Those in `links.md` lead to
// these modules instead, and they win because they come first.
macro_rules! page {
    ($module:ident, $file:literal) => {
        #[doc = include_str!("links.md")]
        #[doc = include_str!(concat!("../../docs/", $file))]
        pub mod $module {}
    };
}

page!(algorithm, "algorithm.md");
page!(benchmarks, "benchmarks.md");
page!(cli, "cli.md");
page!(coming_from, "coming-from.md");
page!(foes_layers_sizes, "foes-layers-sizes.md");
page!(formats, "formats.md");
page!(options, "options.md");
page!(quality, "quality.md");
page!(recipes, "recipes.md");
page!(report, "report.md");
