//! The bundled cone kernels as a plugin.

gitfan_plugin::export!(gitfan_double_description::backends, gitfan_lp::backends);
