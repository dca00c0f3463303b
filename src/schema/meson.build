schema_lib = static_library(
  'fit-schema',
  'fit-catalogue.c',
  'fit-conform.c',
  'fit-data-file.c',
  'fit-data-type.c',
  'fit-date.c',
  'fit-entity.c',
  'fit-family.c',
  'fit-labels.c',
  'fit-number.c',
  'fit-period.c',
  'fit-quantity.c',
  'fit-scalar-parser.c',
  'fit-validate.c',
  'fit-value-formatter.c',
  'fit-value-parser.c',
  'fit-value.c',
  'fit-version.c',
  data_resources,
  dependencies: base_dep,
)

schema_dep = declare_dependency(link_with: schema_lib, dependencies: base_dep)
