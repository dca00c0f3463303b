/* The edits that a user can make. Each is one step to undo, unless it is made between
 * fit_document_begin() and fit_document_commit(). One that fails changes nothing, and its message
 * names the field and what it accepts. */

#pragma once

#include "model/document/fit-document.h"
#include "model/form/fit-field.h"

G_BEGIN_DECLS

/* NULL or an empty @value clears the field, which on an occurrence brings back its type's value.
 * A range with only its two limits keeps the set point that @field shows.
 * The kind USERDEFINED needs an element type: set both between one begin and commit. */
gboolean fit_edit_set (FitDocument *document, FitTerminal *terminal, const FitField *field,
                       const FitValue *value, GError **error);
/* Likewise for a text or a choice, in the field with @key, which the terminal has. */
gboolean fit_edit_set_text (FitDocument *document, FitTerminal *terminal, const char *key,
                            const char *text, GError **error);
/* Puts back what the field held when the file was opened or last saved. */
gboolean fit_edit_revert (FitDocument *document, FitTerminal *terminal, const FitField *field,
                          GError **error);

/* Writes @value in its own kind and data types, unchecked: only for what a file once held.
 * This and the next three take the fields of a form's `stored`, and none that joins places. */
gboolean fit_edit_restore (FitDocument *document, FitTerminal *terminal, const FitField *field,
                           const FitValue *value, GError **error);
/* Writes the own value of @source, which is of another terminal's current form, to @field in the
 * same way. Where that is new, it gets the description and unit of @source too. */
gboolean fit_edit_copy_stored (FitDocument *document, const FitField *source, FitTerminal *terminal,
                               const FitField *field, GError **error);
/* These two are for a field of the terminal's current form that has a value of its own, and keep
 * its description and unit. The first leaves one copy of it, under this version's names. The second
 * gives the value to @target, which has none, and clears @source. */
gboolean fit_edit_put_in_place (FitDocument *document, FitTerminal *terminal, const FitField *field,
                                GError **error);
gboolean fit_edit_move (FitDocument *document, FitTerminal *terminal, const FitField *source,
                        const FitField *target, GError **error);
/* Puts the field's label and name in front of an error's message. Returns FALSE. */
gboolean fit_edit_name_field (const FitField *field, GError **error);

/* @kind may be NULL. So may @global_id, for a fresh one. */
FitTerminal *fit_edit_create_type (FitDocument *document, const FitFamily *family, const char *name,
                                   const char *kind, const char *global_id, GError **error);
/* A new type with the kind, values, shape, materials and classifications of @type. */
FitTerminal *fit_edit_duplicate_type (FitDocument *document, FitTerminal *type, const char *name,
                                      GError **error);
/* Only a type that nothing is installed as. */
gboolean fit_edit_remove_type (FitDocument *document, FitTerminal *type, GError **error);
/* @terminals are elements, and those that are no terminals yet become ones. A NULL @type leaves
 * them without one. */
gboolean fit_edit_assign_type (FitDocument *document, const GPtrArray *terminals, FitTerminal *type,
                               GError **error);

G_END_DECLS
