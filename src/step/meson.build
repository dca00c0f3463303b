step_sources = files(
)

step_dep = declare_dependency(
  link_with: static_library(
    'fit-step',
    step_sources,
    c_pch: gio_pch,
    dependencies: [base_dep, uchardet_dep],
  ),
  dependencies: [base_dep],
)
