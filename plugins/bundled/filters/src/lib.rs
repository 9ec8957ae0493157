//! The bundled a-face filters as a plugin.

gitfan_plugin::export!(
    gitfan_linear::backends,
    gitfan_newton::backends,
    gitfan_tropical::backends,
    gitfan_veronese::backends,
    gitfan_witness::backends
);
