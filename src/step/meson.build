step_sources = files(
  'fit-step-encoding.c',
  'fit-step-file.c',
  'fit-step-index.c',
  'fit-step-links.c',
  'fit-step-order.c',
  'fit-step-read-ahead.c',
  'fit-step-real.c',
  'fit-step-record.c',
  'fit-step-referrers.c',
  'fit-step-scanner.c',
  'fit-step-search.c',
  'fit-step-store-changes.c',
  'fit-step-store.c',
  'fit-step-string.c',
  'fit-step-sweep.c',
  'fit-step-syntax.c',
  'fit-step-writer.c',
)

step_dep = declare_dependency(
  link_with: static_library(
    'fit-step',
    step_sources,
    c_pch: gio_pch,
    dependencies: base_dep,
  ),
  dependencies: [base_dep],
)
