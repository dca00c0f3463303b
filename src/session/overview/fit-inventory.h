/* What is installed in a model, kind by kind, and how far each kind is filled in. */

#pragma once

#include "check/fit-checker.h"

G_BEGIN_DECLS

typedef struct
{
  const char *kind;          /* interned; NULL where it is not set */
  const FitTerminal *sample; /* one that is installed */
  guint n_installed;
  /* Of those and of the kind's types. Nothing is expected until all have been checked. */
  FitCompleteness handover;
  FitCompleteness completeness;
} FitStock;

typedef struct
{
  GArray *stocks;    /* FitStock: the most numerous first, and those without a kind last */
  guint n_installed; /* as in the table, with the possible terminals */
  guint n_possible;
  guint n_types;
  gboolean has_air; /* any of those installed is an air terminal */
} FitInventory;

/* It reads no form, and only adds up what @checker knows. */
FitInventory *fit_inventory_new (FitChecker *checker);
void fit_inventory_free (FitInventory *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitInventory, fit_inventory_free)

G_END_DECLS
