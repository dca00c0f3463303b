geometry_sources = files(
)

geometry_dep = declare_dependency(
  link_with: static_library(
    'fit-geometry',
    geometry_sources,
    c_pch: gio_pch,
    dependencies: [model_dep, pangocairo_dep, cairo_svg_dep],
  ),
  dependencies: [model_dep, pangocairo_dep],
)
