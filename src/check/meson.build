subdir('ids')

check_lib = static_library(
  'fit-check',
  'fit-check.c',
  'fit-checker.c',
  'fit-completeness.c',
  'fit-domain-rules.c',
  'fit-finding-list.c',
  'fit-finding.c',
  'fit-fix.c',
  'fit-plausibility.c',
  'fit-retired-rules.c',
  'fit-rule-names.c',
  'fit-standard-rules.c',
  ids_sources,
  c_pch: gio_pch,
  dependencies: [model_dep, xml_dep],
)

check_dep = declare_dependency(link_with: check_lib, dependencies: model_dep)
