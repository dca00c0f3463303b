schema_sources = files(
)

schema_dep = declare_dependency(
  link_with: static_library(
    'fit-schema',
    schema_sources,
    data_resources,
    c_pch: gio_pch,
    dependencies: [base_dep],
  ),
  dependencies: [base_dep],
)
