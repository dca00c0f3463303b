/* The order in which the window shows the fields of a form, each once. A type starts with its
 * kind's sets and its manufacturer. An installed terminal starts with what is its own, and has the
 * product's data in one group. data/form-order.tsv says which fields leave their sets for that.
 *
 * The form stays as it is, and must outlast the outline. */

#pragma once

#include "model/form/fit-form.h"
#include "model/search/fit-field-filter.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_PART_SET,
  /* Fields that are gathered from several sets, or are in none */
  FIT_PART_KIND, /* It has no heading, and for possible terminals no fields. */
  FIT_PART_OWN,
  FIT_PART_PURCHASE,
  FIT_PART_NAMES,
  /* One field, which is a list */
  FIT_PART_CLASSIFICATION,
  FIT_PART_DOCUMENTS,
  /* Groups of other parts */
  FIT_PART_PRODUCT,
  FIT_PART_EXPORTER,
  FIT_N_PART_SORTS,
} FitPartSort;

typedef struct
{
  FitPartSort sort;
  const char *id;            /* the same for this part of every terminal, in every language */
  const FitSection *section; /* of a set, and otherwise NULL */
  GPtrArray *fields;         /* FitField; of a group, those of all its parts */
  GPtrArray *parts;          /* FitPart, of a group, and otherwise NULL */
  gboolean starts_open;
} FitPart;

typedef struct
{
  GPtrArray *parts; /* FitPart */
  guint n_leading;  /* so many of them make the first of two columns */
} FitOutline;

/* @form is that of the FitTerminal @terminals. With a @filter, what does not match is left out. */
FitOutline *fit_outline_new (FitDocument *document, const GPtrArray *terminals, const FitForm *form,
                             const FitFieldFilter *filter);
void fit_outline_free (FitOutline *self);

/* Whether the forms of two selections of FitTerminal have their fields in much the same places. */
gboolean fit_outline_is_alike (const GPtrArray *terminals, const GPtrArray *others);
/* The type of all the FitTerminal @terminals, or NULL. */
const FitTerminal *fit_outline_get_common_type (const GPtrArray *terminals);

/* In the current language. The product's names @type, which may be NULL. */
char *fit_part_dup_title (const FitPart *self, const FitTerminal *type);
/* The index of the field with @key, or -1. */
int fit_part_find (const FitPart *self, const char *key);

typedef struct
{
  guint n_fields;
  guint n_set;
  /* Of those that are set: */
  guint n_overrides; /* the terminal's own, in place of its type's */
  guint n_added;     /* its own, where the type has none */
} FitPartCount;

FitPartCount fit_part_count (const FitPart *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitOutline, fit_outline_free)

G_END_DECLS
