#include "geometry/drawing/fit-kind-icon.h"

#include "schema/fit-data-file.h"

#define GRID 24.0
#define MAX_NUMBERS 6

struct FitKindIcon
{
  const char *strokes;
};

static void
add_row (char **cells, gpointer icons)
{
  g_autofree char **kinds = g_strsplit (cells[0], ",", -1);
  FitKindIcon *icon = g_memdup2 (&(FitKindIcon){ cells[1] }, sizeof *icon);

  for (char **kind = kinds; *kind != NULL; kind++)
    g_hash_table_insert (icons, *kind, icon);
}

const FitKindIcon *
fit_kind_icon_of (const FitTerminal *terminal)
{
  static GHashTable *icons;
  const char *const keys[] = { fit_terminal_get_kind (terminal),
                               terminal->family != NULL ? terminal->family->name : NULL };

  if (g_once_init_enter (&icons))
    {
      GHashTable *table = g_hash_table_new (g_str_hash, g_str_equal);

      fit_data_file_read_rows ("kind-icons.tsv", 2, add_row, table);
      g_once_init_leave (&icons, table);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (keys[i] != NULL && g_hash_table_contains (icons, keys[i]))
      return g_hash_table_lookup (icons, keys[i]);
  return g_hash_table_lookup (icons, "*");
}

static void
trace (cairo_t *cr, char command, const double *n)
{
  if (command == 'M')
    cairo_move_to (cr, n[0], n[1]);
  else if (command == 'L')
    cairo_line_to (cr, n[0], n[1]);
  else if (command == 'C')
    cairo_curve_to (cr, n[0], n[1], n[2], n[3], n[4], n[5]);
  else if (command == 'O')
    {
      cairo_save (cr);
      cairo_translate (cr, n[0], n[1]);
      cairo_scale (cr, n[2], n[3]);
      cairo_new_sub_path (cr);
      cairo_arc (cr, 0, 0, 1, 0, 2 * G_PI);
      cairo_restore (cr);
    }
  else if (command == 'Z')
    cairo_close_path (cr);
}

void
fit_kind_icon_draw (const FitKindIcon *self, cairo_t *cr, double x, double y, double size)
{
  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, size / GRID, size / GRID);
  cairo_new_path (cr);
  for (const char *at = self->strokes; *at != '\0';)
    {
      char command = *at++;
      double numbers[MAX_NUMBERS];

      /* Where no number follows, this reads nothing. */
      for (int i = 0; i < MAX_NUMBERS; i++)
        numbers[i] = g_ascii_strtod (at, (char **) &at);
      trace (cr, command, numbers);
    }
  cairo_set_line_width (cr, size > 2 * GRID ? 0.8 : 1.3);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
  cairo_restore (cr);
}
