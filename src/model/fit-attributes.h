/* A terminal's name, description, kind and element type, as fields. Private to model/. */

#pragma once

#include "model/fit-field.h"
#include "model/fit-model.h"
#include "model/fit-terminal.h"

G_BEGIN_DECLS

/* Of FitField: the one with @key, if any, or all for NULL. */
GPtrArray *fit_read_attributes (FitModel *model, const FitTerminal *terminal, const char *key);
/* Gives the value that it had. A refusal is left in the model's error. */
FitValue *fit_write_attribute (FitModel *model, const FitTerminal *terminal, const char *name,
                               const FitValue *value);
/* Fails if the kind is USERDEFINED and nothing says what it is. */
gboolean fit_check_kind_is_named (FitModel *model, const FitTerminal *terminal, GError **error);

G_END_DECLS
