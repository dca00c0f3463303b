/* Small IDS files written inline. */

#pragma once

#include "check/ids/fit-ids.h"
#include "support/test-model.h"

#define SIMPLE(tag, text) "<" tag "><simpleValue>" text "</simpleValue></" tag ">"
#define RESTRICTED(tag, parts) "<" tag "><xs:restriction>" parts "</xs:restriction></" tag ">"
#define XS(name, value) "<xs:" name " value='" value "'/>"
#define ENTITY(name) "<entity>" SIMPLE ("name", name) "</entity>"
#define KIND(name, kind)                                                                           \
  "<entity>" SIMPLE ("name", name) SIMPLE ("predefinedType", kind) "</entity>"
#define ATTRIBUTE(name, value) "<attribute>" SIMPLE ("name", name) value "</attribute>"
#define PROPERTY(attributes, set, name, value)                                                     \
  "<property " attributes ">" SIMPLE ("propertySet", set) SIMPLE ("baseName", name) value          \
      "</property>"
#define PART_OF(attributes, name) "<partOf " attributes ">" ENTITY (name) "</partOf>"

static inline FitIds *
try_ids (const char *applicability, const char *requirements, GError **error)
{
  char *text =
      g_strdup_printf ("<ids xmlns:xs='http://www.w3.org/2001/XMLSchema'><specifications>"
                       "<specification name='Rule'><applicability>%s</applicability>\n"
                       "<requirements>%s</requirements></specification></specifications></ids>",
                       applicability, requirements);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));

  return fit_ids_new_from_bytes (bytes, error);
}
