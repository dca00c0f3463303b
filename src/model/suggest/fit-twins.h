/* Twins are types that stand for one product, as Revit writes one for each mirrored or stretched
 * copy. This finds them, and makes them one. They have one name and agree on their kind, and their
 * occurrences are not of different Revit families. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

typedef struct FitTwinDifference FitTwinDifference;

/* One way to settle a difference. */
typedef struct
{
  FitTwinDifference *difference;
  FitField *field;   /* with the value for all; NULL if each occurrence keeps the one that it has */
  char *type;        /* the key of the first twin that has the value */
  guint n_types;     /* that have it */
  guint n_installed; /* under those */
} FitTwinOption;

/* A field that the twins have not all filled in alike. */
struct FitTwinDifference
{
  const FitField *field;
  GPtrArray *options;          /* FitTwinOption: one if the others only lack the value */
  const FitTwinOption *chosen; /* at first the one that loses nothing */
};

/* It outlasts its document, so that it can be found in a clone and merged in the original. */
typedef struct
{
  char *name;
  GStrv types; /* their keys; the first stays */
  guint n_installed;
  GPtrArray *differences;       /* FitTwinDifference, in the order of a form */
  gboolean associations_differ; /* such as materials, of which each occurrence keeps its own */
} FitTwins;

/* Of FitTwins, in the order of the file. NULL if it is cancelled. */
GPtrArray *fit_twins_search (FitDocument *document, GCancellable *cancellable, GError **error);
/* How many other types are twins of @type. */
guint fit_twins_count (FitDocument *document, const FitTerminal *type);
/* How many FitTwins a search would find. It reads no form. */
guint fit_twins_count_products (FitDocument *document);
/* Merges each FitTwins of @all as one step. The document must be as they were found in. */
gboolean fit_twins_merge (FitDocument *document, const GPtrArray *all, GError **error);
/* "Merged 5 types into 2". */
char *fit_twins_describe_merged (const GPtrArray *all);

G_END_DECLS
