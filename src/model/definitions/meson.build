definition_sources = files(
  'fit-batch.c',
  'fit-definition-file.c',
  'fit-definition-store.c',
  'fit-new-field.c',
  'fit-psd-writer.c',
  'fit-template-reader.c',
)
definition_format_sources = files('fit-psd-reader.c')
