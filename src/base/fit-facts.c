#include "base/fit-facts.h"

void
fit_facts_append (GString *line, const char *part)
{
  if (part == NULL || *part == '\0')
    return;
  if (line->len > 0)
    g_string_append (line, FIT_FACTS_SEPARATOR);
  g_string_append (line, part);
}
