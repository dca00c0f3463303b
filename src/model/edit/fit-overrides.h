/* Where the occurrences of a type have values of their own, and the edits that tidy those up.
 * Exporters often put type data on each occurrence, where it masks an edit of the type. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

typedef struct
{
  GPtrArray *occurrences; /* FitTerminal: those with a value of their own */
  GPtrArray *values;      /* FitValue: that of each, as its form shows it */
  gboolean agree;         /* the values are all the same */
  gboolean are_movable;   /* they agree, and fit_override_can_move_to_type() */
  gboolean is_unanimous;  /* every occurrence of the type has it, and all agree */
} FitOverrides;

/* From FitField.key to FitOverrides, for every property that some occurrence has filled in itself.
 * Each occurrence of one type is added in turn. No edit of the type changes it. */
GHashTable *fit_overrides_table_new (void);
void fit_overrides_table_add (GHashTable *by_key, FitDocument *document, FitTerminal *occurrence);

/* Whether @field of the occurrence could be its type's: it has a valid value, in a set that types
 * take.
 */
gboolean fit_override_can_move_to_type (const FitTerminal *occurrence, const FitField *field);
/* Gives the type the occurrence's value of the field with this key, and takes it from every
 * occurrence that has the same. Those that differ keep theirs. */
gboolean fit_override_move_to_type (FitDocument *document, FitTerminal *occurrence, const char *key,
                                    GError **error);
/* Makes every occurrence inherit the value that @terminal shows, be it the type or one of them.
 * It must be filled in. */
gboolean fit_override_apply_to_all_installed (FitDocument *document, FitTerminal *terminal,
                                              const char *key, GError **error);

/* The keys of the standard fields that are unanimous, and that the type lacks or agrees with:
 * moving those changes what no occurrence shows. In the order of the form. @by_key is the table of
 * all its overrides. */
GStrv fit_overrides_list_movable_among (FitDocument *document, FitTerminal *type,
                                        GHashTable *by_key);
/* Moves those of the NULL-terminated @keys, as one step. */
gboolean fit_overrides_move_all_to_type (FitDocument *document, FitTerminal *type,
                                         const char *const *keys, GError **error);

G_END_DECLS
