/* All that differs between the sorts of field. Forms, edits, undo, change sets, tables and the
 * command line reach a field only through its sort's row. */

#pragma once

#include "ifc/fit-records.h"
#include "model/form/fit-form.h"

G_BEGIN_DECLS

typedef struct
{
  const FitField *field;
  const FitValue *value; /* its own kind and data types are written; NULL clears */
  gboolean is_restoring; /* the value came from this file, so all its digits count */
  /* The rest is for properties. A whole property that holds the value, or NULL. It is written as it
   * is where there is no property to update, or if it is to replace that. */
  const char *record;
  gboolean replaces_record;
  /* It ends up as the only instance, under the field's own names, in the first set of that name. */
  gboolean is_sole;
  guint64 *written; /* private to fit-set-writer.c */
} FitFieldEdit;

typedef struct
{
  const char *operation_name; /* of setting one, in a stored change set */
  gboolean is_in_set;         /* and so in a section; the others are among a form's attributes */
  gboolean is_inherited;      /* an occurrence has its type's value unless it has its own */
  gboolean takes_one_choice;  /* where its value is enumerated */

  /* These two give NULL if there is none. A NULL language is the current one. */
  const char *(*get_label) (const FitField *field, const FitLanguage *language);
  const char *(*get_help) (const FitField *field, const FitLanguage *language);
  /* Adds the terminal's fields to @form. It may leave out all but the one with @key, unless that is
   * NULL. @with_all_sets asks also for those that do not apply. */
  void (*read) (FitDocument *document, FitForm *form, const char *key, gboolean with_all_sets);
  /* Changes the records, and notes in @change what they held. A refusal is left in their error. */
  void (*write) (FitDocument *document, const FitTerminal *terminal, const FitFieldEdit *edit,
                 FitChange *change);
} FitFieldSortInfo;

extern const FitFieldSortInfo fit_attribute_fields;
extern const FitFieldSortInfo fit_room_fields;
extern const FitFieldSortInfo fit_classification_fields;
extern const FitFieldSortInfo fit_document_fields;
extern const FitFieldSortInfo fit_property_fields;

const FitFieldSortInfo *fit_field_sort_get_info (FitFieldSort sort);

G_END_DECLS
