#include "model/search/fit-matches.h"

enum
{
  IS_FOUND = 1 << 0,
  HAS_FOUND_OCCURRENCE = 1 << 1,
};

struct FitMatches
{
  GArray *marks; /* a byte for each serial number, as far as any has a mark */
};

FitMatches *
fit_matches_new (void)
{
  FitMatches *self = g_new (FitMatches, 1);

  self->marks = g_array_new (FALSE, TRUE, sizeof (guint8));
  return self;
}

void
fit_matches_free (FitMatches *self)
{
  g_array_unref (self->marks);
  g_free (self);
}

static void
mark (FitMatches *self, const FitTerminal *terminal, guint8 marks)
{
  if (terminal->serial >= self->marks->len)
    g_array_set_size (self->marks, 2 * terminal->serial + 1);
  g_array_index (self->marks, guint8, terminal->serial) |= marks;
}

void
fit_matches_add (FitMatches *self, const FitTerminal *terminal)
{
  mark (self, terminal, IS_FOUND);
  if (terminal->type != NULL)
    mark (self, terminal->type, HAS_FOUND_OCCURRENCE);
}

gboolean
fit_matches_is_empty (const FitMatches *self)
{
  return self->marks->len == 0;
}

static guint8
get_marks (const FitMatches *self, const FitTerminal *terminal)
{
  return terminal != NULL && terminal->serial < self->marks->len
             ? g_array_index (self->marks, guint8, terminal->serial)
             : 0;
}

gboolean
fit_matches_contain (const FitMatches *self, const FitTerminal *terminal)
{
  return (get_marks (self, terminal) & IS_FOUND) != 0;
}

gboolean
fit_matches_are_within (const FitMatches *self, const FitTerminal *type)
{
  return get_marks (self, type) == HAS_FOUND_OCCURRENCE;
}
