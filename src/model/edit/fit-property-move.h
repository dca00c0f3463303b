/* Moves the values of an exporter's property into a standard field, on all terminals as one step.
 * A value that cannot go there stays where it is, so nothing is lost. */

#pragma once

#include "model/edit/fit-exporter-property.h"

G_BEGIN_DECLS

/* What becomes of one holder's value. An empty property and a filler have no step. */
typedef struct
{
  const FitHolder *holder;
  FitValue *value; /* as the field takes it; NULL if it stays */
  char *obstacle;  /* why it stays */
} FitMoveStep;

typedef struct
{
  FitField *target;
  GArray *steps; /* FitMoveStep: first those that stay */
  guint n_staying;
  gboolean has_plain_numbers; /* which mean nothing in the field without a unit */
} FitPropertyMove;

/* Of FitField, in the order of a form: the standard fields of the holders. NULL if it is cancelled.
 */
GPtrArray *fit_property_move_list_targets (const FitExporterProperty *property,
                                           FitDocument *document, GCancellable *cancellable,
                                           GError **error);
/* The one that @name, as in fit_lookup_field(), means. */
FitField *fit_property_move_look_up_target (const FitExporterProperty *property,
                                            FitDocument *document, const char *name,
                                            GError **error);
/* Whether @target is known to go by the name of @property. */
gboolean fit_property_move_is_likely (const FitExporterProperty *property, const FitField *target);
/* The usual units of plain numbers for @target, in the current language; none if it has no unit. */
GStrv fit_property_move_list_units (const FitField *target);

/* It needs @property for as long as it lasts. @unit is what plain numbers count, or NULL, with
 * which they stay. Fails if it is no unit of @target, or if it is cancelled. */
FitPropertyMove *fit_property_move_plan (const FitExporterProperty *property, FitDocument *document,
                                         const FitField *target, const char *unit,
                                         GCancellable *cancellable, GError **error);
void fit_property_move_free (FitPropertyMove *self);
gboolean fit_property_move_apply (const FitPropertyMove *self, FitDocument *document,
                                  GCancellable *cancellable, GError **error);
/* "Moved 3 values to “Manufacturer”" */
char *fit_property_move_describe_done (const FitPropertyMove *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitPropertyMove, fit_property_move_free)

G_END_DECLS
