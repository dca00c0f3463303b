/* A value as change sets and saved views store it: in SI, with its data types. */

#pragma once

#include "base/fit-json-writer.h"
#include "base/fit-json.h"
#include "schema/fit-value.h"

G_BEGIN_DECLS

/* @value may be NULL. */
void fit_value_json_write (FitJsonWriter *json, const char *name, const FitValue *value);
/* Free @value even if it fails. */
gboolean fit_value_json_read (JsonNode *node, FitValue **value);

G_END_DECLS
