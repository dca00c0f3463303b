grid_sources = files(
  'fit-grid-block.c',
  'fit-grid-cell.c',
  'fit-grid-copy.c',
  'fit-grid-order.c',
  'fit-grid.c',
)
