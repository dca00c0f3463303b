/* A query under a name, and its form on disk. docs/files.md describes the format. */

#pragma once

#include "model/query/fit-query.h"

G_BEGIN_DECLS

typedef struct
{
  char *id;
  char *name; /* one line of plain text */
  FitQuery *query;
} FitSavedView;

/* Copies them all, but for the query's search, which belongs to the sidebar. */
FitSavedView *fit_saved_view_new (const char *id, const char *name, const FitQuery *query);
void fit_saved_view_free (FitSavedView *self);

char *fit_saved_view_to_json (const FitSavedView *self);
/* These refuse what they do not understand in full: half a filter would give a wrong answer. */
FitSavedView *fit_saved_view_from_bytes (GBytes *bytes, GError **error);
FitSavedView *fit_saved_view_from_json (const char *text, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitSavedView, fit_saved_view_free)

G_END_DECLS
