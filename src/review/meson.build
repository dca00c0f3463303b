review_sources = files(
)

review_dep = declare_dependency(
  link_with: static_library(
    'fit-review',
    review_sources,
    c_pch: gio_pch,
    dependencies: [check_dep, geometry_dep, json_dep, xml_dep],
  ),
  dependencies: [check_dep, geometry_dep],
)
