#include "schema/fit-kind-clue.h"

#define N_BITS 64

/* A NULL @family or @name stands for any. */
static FitKindSet
select_kinds (const FitFamily *family, const char *name, FitVersion version)
{
  const GPtrArray *families = fit_family_list ();
  FitKindSet set = 0;
  guint bit = 0;

  for (guint i = 0; i < families->len; i++)
    {
      const FitFamily *own = families->pdata[i];

      for (guint j = 0; j < own->kinds[version]->n_items && bit < N_BITS; j++, bit++)
        if ((family == NULL || family == own) &&
            (name == NULL || g_str_equal (name, own->kinds[version]->items[j].text)))
          set |= (FitKindSet) 1 << bit;
    }
  return set;
}

FitKindSet
fit_kind_clue_parse_kinds (const char *cell, FitVersion version)
{
  g_auto (GStrv) choices = g_strsplit (cell, "|", -1);
  FitKindSet set = 0;

  for (char **choice = choices; *choice != NULL; choice++)
    {
      g_auto (GStrv) names = g_strsplit (*choice, "/", -1);
      FitKindSet found = 0;

      for (char **name = names; *name != NULL && found == 0; name++)
        found = select_kinds (NULL, *name, version);
      set |= found;
    }
  return set;
}

FitKindSet
fit_kind_clue_list_kinds (const FitFamily *family, FitVersion version)
{
  return family != NULL ? select_kinds (family, NULL, version) : G_MAXUINT64;
}

gboolean
fit_kind_clue_add_equal (FitKindClue *self, FitKindClue other)
{
  FitKindSet before = self->kinds;

  if (other.strength < self->strength)
    return FALSE;
  if (other.strength > self->strength)
    {
      *self = other;
      return TRUE;
    }
  self->kinds &= other.kinds;
  return self->kinds != before;
}

gboolean
fit_kind_clue_add_lesser (FitKindClue *self, FitKindClue other)
{
  FitKindSet common = self->kinds & other.kinds;

  if (self->strength == FIT_KIND_CLUE_NONE)
    {
      *self = other;
      return other.strength != FIT_KIND_CLUE_NONE;
    }
  if (common == 0 && other.strength == FIT_KIND_CLUE_STRONG)
    common = self->alternatives & other.kinds;
  if (common == 0 || common == self->kinds)
    return FALSE;
  *self = (FitKindClue){ MAX (self->strength, other.strength), common };
  return TRUE;
}

const char *
fit_kind_clue_get_kind (FitKindClue self, FitVersion version, const FitFamily **family)
{
  const GPtrArray *families = fit_family_list ();
  guint bit = 0;

  for (guint i = 0; self.kinds != 0 && i < families->len; i++)
    {
      const FitFamily *own = families->pdata[i];

      for (guint j = 0; j < own->kinds[version]->n_items && bit < N_BITS; j++, bit++)
        if (self.kinds == (FitKindSet) 1 << bit)
          {
            if (family != NULL)
              *family = own;
            return own->kinds[version]->items[j].text;
          }
    }
  return NULL;
}
