/* A terminal's classifications and its documents. Each is one field of its form, with the key
 * FIT_KEY_CLASSIFICATION or FIT_KEY_DOCUMENTS, whose value lists FitExternalRef.text in sorted
 * order. An occurrence shows its own and those that it inherits.
 *
 * fit_edit_set() takes such a list. An item without a name gets the one that the model has for it,
 * and one that an occurrence inherits anyway stays inherited. To add or remove only one, see
 * fit-ref-edit.h. */

#pragma once

#include "ifc/fit-external-ref.h"
#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* Of FitExternalRef: the terminal's own, and then those that it inherits. The array owns them. */
GPtrArray *fit_ref_fields_list (FitDocument *document, const FitTerminal *terminal,
                                FitRefSort sort);
/* The same without copies, so is_inherited is never set: the first @n_own are its own. */
GPtrArray *fit_ref_fields_peek (FitDocument *document, const FitTerminal *terminal, FitRefSort sort,
                                guint *n_own);

const char *fit_ref_fields_get_key (FitRefSort sort);
/* Whether @sort is that of one of the two fields. */
gboolean fit_ref_fields_have_sort (FitFieldSort sort);
/* @field is one of the two. */
FitRefSort fit_ref_fields_get_sort (const FitField *field);
/* The field of no terminal, to write with. */
FitField *fit_ref_fields_new_field (FitRefSort sort);
/* From FitExternalRef. NULL if there are none. */
FitValue *fit_ref_fields_make_value (const GPtrArray *refs);
/* The @value of a field of @sort, to read rather than to edit: "D2010 Water closets (Uniformat)",
 * or a document's title. Unless @is_brief, a document's location follows that. */
char *fit_ref_fields_describe (FitFieldSort sort, const FitValue *value, gboolean is_brief);
/* Whether @successor may take the place of @ref: it has all its parts, or only another name. */
gboolean fit_ref_fields_check_successor (const FitExternalRef *ref, const FitExternalRef *successor,
                                         GError **error);

G_END_DECLS
