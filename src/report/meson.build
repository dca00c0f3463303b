report_sources = files(
  'fit-page-breaks.c',
  'fit-page-flow.c',
  'fit-register.c',
  'fit-report-content.c',
  'fit-report-data-sheets.c',
  'fit-report-html.c',
  'fit-report-layout-table.c',
  'fit-report-layout.c',
  'fit-report-pages.c',
  'fit-report-phrases.c',
  'fit-report-pictures.c',
  'fit-report-references.c',
  'fit-report-register.c',
  'fit-report-review.c',
  'fit-report-summary.c',
  'fit-report-survey.c',
  'fit-report.c',
  'fit-table-row.c',
  'fit-typesetter.c',
)

report_dep = declare_dependency(
  link_with: static_library(
    'fit-report',
    report_sources,
    c_pch: gio_pch,
    dependencies: [review_dep, cairo_pdf_dep],
  ),
  dependencies: [review_dep],
)
