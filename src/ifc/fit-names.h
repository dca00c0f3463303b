/* The names of a field. They never change, so the thousands of fields and
 * changes that go by the same ones share them, between threads too. */

#pragma once

#include "ifc/fit-fact-table.h"

G_BEGIN_DECLS

/* See FitField. */
typedef struct
{
  char *set_name;
  GStrv path;
  char *name;
  char *key;
  const FitPropertyTemplate *built_in; /* in any version; may be NULL */
  const FitFactPlace *place;           /* NULL unless a fact is kept there */
  gboolean is_well_known;              /* built in, or by a name that COBie or an alias has */
  int n_refs;
} FitNames;

/* @set_name is NULL for a field that is in no set. */
FitNames *fit_names_obtain (const char *set_name, const char *const *path);
/* These two take NULL. */
FitNames *fit_names_ref (FitNames *self);
void fit_names_unref (FitNames *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitNames, fit_names_unref)

G_END_DECLS
