//! The bundled traversals as a plugin.

gitfan_plugin::export!(
    gitfan_open_facets::backends,
    gitfan_reverse_search::backends,
    gitfan_spanning_tree::backends
);
