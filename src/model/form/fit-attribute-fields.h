/* A terminal's name, description, kind and element type, as fields. Private to model/. */

#pragma once

#include "ifc/fit-records.h"
#include "model/document/fit-document.h"
#include "model/form/fit-field.h"

G_BEGIN_DECLS

/* Of FitField: the one with @key, if any, or all for NULL. */
GPtrArray *fit_read_attributes (FitRecords *records, const FitTerminal *terminal, const char *key);
/* Gives the value that it had. A refusal is left in the model's error. */
FitValue *fit_write_attribute (FitRecords *records, const FitTerminal *terminal, const char *name,
                               const FitValue *value, gboolean is_restoring);
/* For an occurrence whose type has a kind, within a transaction: some readers prefer its own. */
void fit_drop_own_kind (FitDocument *document, const FitTerminal *terminal);
/* Fails if the kind is USERDEFINED and nothing says what it is. */
gboolean fit_check_kind_is_named (FitRecords *records, const FitTerminal *terminal, GError **error);

G_END_DECLS
