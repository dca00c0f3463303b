ids_sources = files(
  'fit-ids-associations.c',
  'fit-ids-constraint.c',
  'fit-ids-element.c',
  'fit-ids-facet.c',
  'fit-ids-form.c',
  'fit-ids-item.c',
  'fit-ids-part-of.c',
  'fit-ids-pattern.c',
  'fit-ids-property.c',
  'fit-ids-reader.c',
  'fit-ids-store.c',
  'fit-ids.c',
)
