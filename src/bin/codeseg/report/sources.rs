//! The page's style and script, put together from their files without a build step.

macro_rules! joined {
    ($($file:literal),* $(,)?) => { concat!($(include_str!(concat!("page/", $file))),*) };
}

pub const STYLE: &str =
    joined!("style/base.css", "style/map.css", "style/panels.css", "style/charts.css");

/// They share one scope in the page, so no two may declare the same name. `main.js` starts the work.
const MODULES: &str = joined!(
    "dom.js",
    "words.js",
    "data/payload.js",
    "data/graph.js",
    "data/groups.js",
    "data/colours.js",
    "data/model.js",
    "data/links.js",
    "data/find.js",
    "data/csv.js",
    "place.js",
    "layout/grid.js",
    "layout/coarsen.js",
    "layout/forces.js",
    "layout/relax.js",
    "layout/layout.js",
    "layout/seats.js",
    "map/colouring.js",
    "map/marks.js",
    "map/lines.js",
    "map/scene.js",
    "map/caption.js",
    "map/camera.js",
    "map/gestures.js",
    "map/paint.js",
    "map/labels.js",
    "map/map.js",
    "panels/rows.js",
    "panels/bookmarks.js",
    "panels/bars.js",
    "panels/verdict.js",
    "panels/header.js",
    "panels/trail.js",
    "panels/takeaway.js",
    "panels/details.js",
    "panels/search.js",
    "panels/scales.js",
    "panels/ladder.js",
    "panels/sizes.js",
    "panels/bridges.js",
    "main.js",
);

/// All the modules as one, which is them without their `import` statements.
pub fn script() -> String {
    let mut is_in_import = false;
    let is_kept = |line: &&str| {
        let is_import = is_in_import || line.starts_with("import ");
        is_in_import = is_import && !line.trim_end().ends_with(';');
        !is_import
    };
    MODULES.split_inclusive('\n').filter(is_kept).collect()
}
