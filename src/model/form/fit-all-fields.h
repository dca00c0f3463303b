/* The columns of a table that has a row for each of some terminals. */

#pragma once

#include <gio/gio.h>

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* Every field that any of the FitTerminal @terminals has, as FitField whose values mean nothing:
 * the attributes, the standard sets in the order of a form, and then the others, each set together.
 * NULL if it is cancelled. */
GPtrArray *fit_all_fields_list (FitDocument *document, const GPtrArray *terminals,
                                GCancellable *cancellable, GError **error);
/* Likewise with each place of a fact on its own. */
GPtrArray *fit_all_fields_list_stored (FitDocument *document, const GPtrArray *terminals,
                                       GCancellable *cancellable, GError **error);

/* Finds them step by step, for a caller that reads the forms anyway. */
typedef struct FitAllFields FitAllFields;

/* One for each key. */
typedef struct
{
  FitField *field; /* as in the list; NULL while the key has no column */
  guint number;    /* from 0, in the order that they were met */
} FitColumnEntry;

FitAllFields *fit_all_fields_new (void);
void fit_all_fields_free (FitAllFields *self);
/* Says which section the next fields are in, or "" for the attributes. */
void fit_all_fields_begin_set (FitAllFields *self, const char *name);
/* Gives @field a column, unless it has one or can have none. */
const FitColumnEntry *fit_all_fields_add (FitAllFields *self, const FitField *field);
/* Its entry, without giving it a column. */
const FitColumnEntry *fit_all_fields_obtain (FitAllFields *self, const FitField *field);
guint fit_all_fields_count_entries (const FitAllFields *self);
/* What fit_all_fields_list() gives. Call it once. */
GPtrArray *fit_all_fields_finish (FitAllFields *self, FitVersion version);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitAllFields, fit_all_fields_free)

G_END_DECLS
