#include "session/overview/fit-endings.h"

static void
ending_clear (gpointer ending)
{
  g_ptr_array_unref (((FitEnding *) ending)->terminals);
}

FitEndings *
fit_endings_new (const GDate *today)
{
  FitEndings *self = g_new0 (FitEndings, 1);

  self->today = *today;
  self->soonest = g_array_new (FALSE, FALSE, sizeof (FitEnding));
  g_array_set_clear_func (self->soonest, ending_clear);
  return self;
}

void
fit_endings_free (FitEndings *self)
{
  g_array_unref (self->soonest);
  g_free (self);
}

/* No two are level, so one that has dropped off the list never comes back with too few terminals.
 */
static int
compare_endings (const FitEnding *one, const FitEnding *other)
{
  const int differences[] = {
    g_date_compare (&one->when.date, &other->when.date),
    (int) one->end - (int) other->end,
    (int) one->product->serial - (int) other->product->serial,
    one->when.is_derived - other->when.is_derived,
  };

  for (gsize i = 0; i < G_N_ELEMENTS (differences); i++)
    if (differences[i] != 0)
      return differences[i];
  return 0;
}

static void
add_ending (GArray *soonest, FitEnding ending, FitTerminal *terminal)
{
  int order = 1;
  guint at = 0;

  while (at < soonest->len &&
         (order = compare_endings (&ending, &g_array_index (soonest, FitEnding, at))) > 0)
    at++;
  if (at == FIT_ENDINGS_MOST)
    return;
  if (order != 0)
    {
      ending.terminals = g_ptr_array_new ();
      g_array_insert_val (soonest, at, ending);
      g_array_set_size (soonest, MIN (soonest->len, FIT_ENDINGS_MOST));
    }
  g_ptr_array_add (g_array_index (soonest, FitEnding, at).terminals, terminal);
}

void
fit_endings_offer (FitEndings *self, FitRow *row)
{
  FitTerminal *terminal = row->terminal;
  gboolean is_dated = FALSE, is_soon = FALSE;

  for (FitEnd end = 0; terminal->role != FIT_ROLE_TYPE && end < FIT_N_ENDS; end++)
    {
      FitEnding ending = { end, fit_end_date_find (row, end),
                           terminal->type != NULL ? terminal->type : terminal };

      is_dated |= g_date_valid (&ending.when.date);
      if (!fit_end_date_is_within (&ending.when.date, &self->today, FIT_END_DATE_SOON_MONTHS))
        continue;
      is_soon = TRUE;
      ending.when.field = NULL; /* It goes with the row. */
      add_ending (self->soonest, ending, terminal);
    }
  self->n_dated += is_dated;
  self->n_terminals += is_soon;
}
