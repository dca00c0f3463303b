/* One of an exporter's properties throughout a model, and the edits that rename or remove it on all
 * terminals as one step. Whatever else shares it keeps it. A reading outlasts its document, so it
 * can be made in one clone and used in another. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* A type or an installed terminal that has the property itself. */
typedef struct
{
  char *key;
  char *title;
  char *facts;               /* see fit_terminal_describe() */
  FitField *field;           /* with its own value, never its type's */
  gboolean is_contradictory; /* it has it more than once, and no one copy says all */
} FitHolder;

typedef struct
{
  const FitField *field; /* of the first holder */
  GPtrArray *holders;    /* FitHolder, types first */
  guint n_heirs;         /* the other installed terminals, which have it from their type */
  guint n_contradictory;
  GHashTable *neighbours; /* the keys of all that any terminal has in its set */
} FitExporterProperty;

/* Whether @field is such a property, and neither joins the places of a fact nor has parts. */
gboolean fit_exporter_property_is_field (const FitField *field);
/* The key of what @name, as in fit_lookup_field(), means on the first terminal that has it. */
char *fit_exporter_property_look_up (FitDocument *document, const char *name, GError **error);
/* Fails for a standard field, for one that no terminal has, and if it is cancelled. */
FitExporterProperty *fit_exporter_property_read (FitDocument *document, const char *key,
                                                 GCancellable *cancellable, GError **error);
void fit_exporter_property_free (FitExporterProperty *self);
/* Its name, without those of its set and of a complex property round it. */
const char *fit_exporter_property_get_name (const FitExporterProperty *self);

/* Whether it could be called @name: that is valid, and neither taken nor a standard field's. */
gboolean fit_exporter_property_check_name (const FitExporterProperty *self, FitVersion version,
                                           const char *name, GError **error);
/* All else about it stays as the file has it. Contradictory holders are left alone. */
gboolean fit_exporter_property_rename (const FitExporterProperty *self, FitDocument *document,
                                       const char *name, GCancellable *cancellable, GError **error);
gboolean fit_exporter_property_remove (const FitExporterProperty *self, FitDocument *document,
                                       GCancellable *cancellable, GError **error);
/* Of renaming it, or with a NULL @name of removing it. */
char *fit_exporter_property_describe_done (const FitExporterProperty *self, const char *name);

/* That a holder's value stays, and the sentence @reason. */
char *fit_holder_describe_staying (const char *reason);
/* Why a contradictory holder is left alone. */
const char *fit_holder_describe_contradiction (void);
/* Its terminal in @document. Fails if that is gone. */
FitTerminal *fit_holder_find (const FitHolder *self, FitDocument *document, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitExporterProperty, fit_exporter_property_free)

G_END_DECLS
