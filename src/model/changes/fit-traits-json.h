/* Traits in JSON, as docs/files.md describes them. */

#pragma once

#include "base/fit-json-writer.h"
#include "base/fit-json.h"
#include "model/document/fit-traits.h"

G_BEGIN_DECLS

/* As the member @name, which is left out if @table is NULL or empty. */
void fit_traits_json_write (FitJsonWriter *json, const char *name, const FitTraitTable *table);
/* Adds one item of that member to @table. What is damaged only counts as not known. */
void fit_traits_json_read (JsonNode *node, FitTraitTable *table);

G_END_DECLS
