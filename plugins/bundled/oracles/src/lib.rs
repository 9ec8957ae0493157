//! The bundled oracles as a plugin.

gitfan_plugin::export!(gitfan_groebner::backends);
