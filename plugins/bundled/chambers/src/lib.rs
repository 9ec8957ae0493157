//! The bundled chamber strategies as a plugin.

gitfan_plugin::export!(gitfan_chambers::backends);
