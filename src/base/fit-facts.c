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

void
fit_facts_append_printf (GString *line, const char *format, ...)
{
  va_list arguments;

  if (line->len > 0)
    g_string_append (line, FIT_FACTS_SEPARATOR);
  va_start (arguments, format);
  g_string_append_vprintf (line, format, arguments);
  va_end (arguments);
}

char *
fit_facts_join (const char *first, const char *second, const char *third)
{
  GString *line = g_string_new (first);

  fit_facts_append (line, second);
  fit_facts_append (line, third);
  return g_string_free (line, FALSE);
}
