#include "ifc/fit-spots.h"

/* In reaches. Most points are far from the sides of their cell, and need look in no other. */
#define CELL_SIZE 16.3
#define NONE G_MAXUINT

static guint64
find_cell (double coordinate, double reach)
{
  return (guint64) llround (coordinate / (CELL_SIZE * reach));
}

/* Cells that share a key only cost time. */
static gpointer
make_key (FitVector point, double reach)
{
  return GSIZE_TO_POINTER (find_cell (point.x, reach) * 73856093 ^
                           find_cell (point.y, reach) * 19349663 ^
                           find_cell (point.z, reach) * 83492791);
}

guint *
fit_spots_find (const GArray *points, double reach)
{
  const FitVector *at = (const FitVector *) points->data;
  /* To 1 more than the index of its latest spot, from which @earlier leads on to the others. */
  g_autoptr (GHashTable) cells = g_hash_table_new (NULL, NULL);
  g_autofree guint *earlier = g_new (guint, points->len);
  guint *firsts = g_new (guint, points->len);

  for (guint i = 0; i < points->len; i++)
    {
      FitBounds near = { fit_vector_advance (at[i], (FitVector){ 1, 1, 1 }, -reach),
                         fit_vector_advance (at[i], (FitVector){ 1, 1, 1 }, reach) };
      gpointer key = NULL;

      firsts[i] = i;
      for (guint corner = 0; corner < 8 && firsts[i] == i; corner++)
        {
          gpointer last = key;

          key = make_key (fit_bounds_get_corner (&near, corner), reach);
          if (corner > 0 && key == last)
            continue;
          for (guint j = GPOINTER_TO_UINT (g_hash_table_lookup (cells, key)) - 1; j != NONE;
               j = earlier[j])
            if (fit_vector_distance (at[i], at[j]) <= reach)
              firsts[i] = j;
        }
      if (firsts[i] != i)
        continue;
      key = make_key (at[i], reach);
      earlier[i] = GPOINTER_TO_UINT (g_hash_table_lookup (cells, key)) - 1;
      g_hash_table_insert (cells, key, GUINT_TO_POINTER (i + 1));
    }
  return firsts;
}
