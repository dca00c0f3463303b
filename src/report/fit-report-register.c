/* The asset register of a report: each installed terminal, room by room. */

#include "report/fit-report-chapters.h"

#include "base/fit-facts.h"

/* An upright page holds no more, so beyond that some items go beneath the one before. */
#define MAX_COLUMNS 7

static const FitRegisterItem stackable[] = { FIT_REGISTER_TAG_NUMBER, FIT_REGISTER_MODEL,
                                             FIT_REGISTER_PRODUCT };

typedef struct
{
  guint n_columns;
  FitRegisterItem items[FIT_N_REGISTER_ITEMS];
  gboolean has_next[FIT_N_REGISTER_ITEMS]; /* by item: the next one stands beneath it */
} Columns;

static Columns
choose_columns (const GArray *rows, gboolean shows_empty)
{
  gboolean shows[FIT_N_REGISTER_ITEMS] = { FALSE };
  Columns columns = { 0 };
  guint n_needed = 0;

  for (FitRegisterItem item = 0; item < FIT_N_REGISTER_ITEMS; item++)
    {
      shows[item] = shows_empty && item != FIT_REGISTER_NAME;
      for (guint i = 0; i < rows->len && !shows[item]; i++)
        shows[item] = g_array_index (rows, FitRegisterRow, i).texts[item] != NULL;
      n_needed += shows[item];
    }
  for (gsize i = 0; i < G_N_ELEMENTS (stackable) && n_needed > MAX_COLUMNS; i++)
    if (shows[stackable[i] - 1] && shows[stackable[i]])
      {
        columns.has_next[stackable[i] - 1] = TRUE;
        shows[stackable[i]] = FALSE;
        n_needed--;
      }
  for (FitRegisterItem item = 0; item < FIT_N_REGISTER_ITEMS; item++)
    if (shows[item])
      columns.items[columns.n_columns++] = item;
  return columns;
}

static void
begin_table (FitReportDraft *self, const Columns *columns)
{
  g_autoptr (GPtrArray) headings = g_ptr_array_new_with_free_func (g_free);
  FitReportColumn table[FIT_N_REGISTER_ITEMS + 1] = { { NULL } };

  for (guint i = 0; i < columns->n_columns; i++)
    {
      FitRegisterItem item = columns->items[i];

      g_ptr_array_add (
          headings,
          g_strjoin ("\n", fit_register_get_heading (item),
                     columns->has_next[item] ? fit_register_get_heading (item + 1) : NULL, NULL));
      table[i] = (FitReportColumn){ headings->pdata[i], 1 };
    }
  fit_report_content_add_table (self->content, FIT_TABLE_FITTED, table);
}

static void
add_row (FitReportDraft *self, const Columns *columns, const FitRegisterRow *row)
{
  for (guint i = 0; i < columns->n_columns; i++)
    {
      FitRegisterItem item = columns->items[i];
      const char *first = row->texts[item];
      const char *next = columns->has_next[item] ? row->texts[item + 1] : NULL;
      /* A dash keeps the second item on its line. No name is missing where the product says it. */
      gboolean has_dash = item != FIT_REGISTER_NAME && (next != NULL || self->options->shows_empty);
      g_autofree char *text = g_strjoin ("\n",
                                         first != NULL ? first
                                         : has_dash    ? "—"
                                                       : "",
                                         next, NULL);

      fit_report_content_add_cell (self->content, text)->tone =
          first == NULL && next == NULL ? FIT_TONE_QUIET : FIT_TONE_PLAIN;
    }
}

static gboolean
share_a_room (const FitTerminal *a, const FitTerminal *b)
{
  return a->storey == b->storey && fit_terminal_get_room (a) == fit_terminal_get_room (b);
}

/* The heading of the first of @n_rows, and of all that share its room. Gives their number. */
static guint
add_room (FitReportDraft *self, const FitRegisterRow *rows, guint n_rows)
{
  const FitTerminal *first = rows->terminal;
  const FitPlace *room = fit_terminal_get_room (first);
  g_autoptr (GString) aside = g_string_new (NULL);
  g_autofree char *title = NULL;
  const char *name;
  guint count = 0, n_inferred = 0;

  for (; count < n_rows && share_a_room (first, rows[count].terminal); count++)
    n_inferred += room != NULL && rows[count].terminal->space == NULL;
  fit_terminal_append_installed (aside, count);
  if (n_inferred > 0 && n_inferred < count)
    /* Translators: so many terminals stand in a room, though the file does not put them in it. */
    fit_facts_append_printf (aside, fit_ngettext ("%u inferred", "%u inferred", n_inferred),
                             n_inferred);
  if (room == NULL)
    name = C_ ("register", "Without a room");
  else if (*room->title == '\0')
    name = C_ ("register", "Unnamed room");
  else
    name = n_inferred == count ? fit_terminal_get_room_title (first) : room->title;
  title = fit_facts_join (first->storey != NULL ? first->storey->title : NULL, name, NULL);
  fit_report_content_add_group (self->content, title, aside->str);
  return count;
}

void
fit_report_draft_add_register (FitReportDraft *self)
{
  const GArray *all = self->survey->register_rows;
  const FitRegisterRow *rows = (const FitRegisterRow *) all->data;
  Columns columns = choose_columns (all, self->options->shows_empty);

  begin_table (self, &columns);
  for (guint i = 0, end = 0; i < all->len && !g_cancellable_is_cancelled (self->cancellable); i++)
    {
      if (i == end)
        end += add_room (self, &rows[i], all->len - i);
      add_row (self, &columns, &rows[i]);
    }
}
