/* Finds the value of an empty standard field under another name that exporters are known to use. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* It outlasts its form, so that it can be found in a clone and taken in the original. */
typedef struct
{
  char *terminal;   /* its key */
  FitField *field;  /* the empty one */
  FitValue *value;  /* ready for fit_edit_set() */
  FitField *source; /* the one that holds the value */
} FitFoundValue;

/* Of FitFoundValue, in the order of the form. Of an occurrence, only its own values are found: what
 * its type holds is found on the type. */
GPtrArray *fit_found_values_list (const FitForm *form);
/* Of FitFoundValue, for the whole model, each terminal's together. It leaves out what an occurrence
 * would inherit once its type's is taken. NULL if it is cancelled. */
GPtrArray *fit_found_values_search (FitDocument *document, GCancellable *cancellable,
                                    GError **error);
/* Takes each FitFoundValue of @found as one step, unless its field has been filled in since. */
gboolean fit_found_values_accept (FitDocument *document, const GPtrArray *found, guint *n_taken,
                                  GError **error);

/* Counts what a search would find, one form at a time, and keeps only the types' values. */
typedef struct FitFoundValuesCounter FitFoundValuesCounter;

FitFoundValuesCounter *fit_found_values_counter_new (void);
void fit_found_values_counter_free (FitFoundValuesCounter *self);
/* Gives how many @form adds. Types come first. */
guint fit_found_values_counter_add (FitFoundValuesCounter *self, const FitForm *form);

G_END_DECLS
