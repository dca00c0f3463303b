/* The fields that a column of somebody else's table can go to, and which of them a heading says. */

#pragma once

#include "tables/import/fit-field-names.h"

G_BEGIN_DECLS

typedef struct
{
  char *name;            /* for fit_heading_new_for_field() */
  char *label;           /* with its set's, where that helps */
  const FitField *field; /* one that it means; NULL for the room */
} FitFieldChoice;

typedef struct
{
  const FitFieldChoice *choice; /* NULL if the heading says none */
  gboolean is_exact;            /* it says nothing more, but for a unit */
} FitFieldGuess;

typedef struct FitFieldChoices FitFieldChoices;

/* NULL if it is cancelled. It outlasts @document. */
FitFieldChoices *fit_field_choices_new (FitDocument *document, GCancellable *cancellable,
                                        GError **error);
void fit_field_choices_free (FitFieldChoices *self);

/* Of FitFieldChoice: what a handover asks for, the standard's other fields, and the exporter's. */
const GPtrArray *fit_field_choices_list (const FitFieldChoices *self);
/* Adds to that list a field that it left out. NULL if @name means no field. */
const FitFieldChoice *fit_field_choices_find (FitFieldChoices *self, const char *name);
/* Whether it is the very name of a field. */
gboolean fit_field_choices_have_name (const FitFieldChoices *self, const char *name);
/* For rows about terminals of @family, which may be NULL, and perhaps only about types. */
FitFieldGuess fit_field_choices_guess (FitFieldChoices *self, const char *heading,
                                       const FitFamily *family, gboolean is_for_types);
/* Whether @text is a unit of any of them. */
gboolean fit_field_choices_have_unit (const FitFieldChoices *self, const char *text);

/* The units that its numbers can be in, as a heading spells them. Unref the array. */
GPtrArray *fit_field_choice_list_units (const FitFieldChoice *self);
/* Spelt as in that list if it is there. NULL if @unit does not suit. */
char *fit_field_choice_spell_unit (const FitFieldChoice *self, const char *unit);
/* Likewise, the one that @heading names or implies. */
char *fit_field_choice_guess_unit (const FitFieldChoice *self, const char *heading);
/* One of that list as the user knows it. */
const char *fit_field_choice_get_unit_label (const char *unit);

G_END_DECLS
