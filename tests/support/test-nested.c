#include "support/test-nested.h"

#define FIRST_ID 1000

FitDocument *
open_nested (const char *schema, const char *records)
{
  g_autoptr (GString) text = g_string_new (records);
  g_autoptr (GString) drawn_out = g_string_new (NULL);
  g_autofree char *model = NULL;
  const char *end;

  for (guint id = FIRST_ID; (end = strpbrk (text->str, "}>]")) != NULL; id++)
    {
      const char *opener = *end == '}' ? "{" : *end == '>' ? "<" : "[";
      const char *start = g_strrstr_len (text->str, end - text->str, opener);
      g_autofree char *inner = g_strndup (start + 1, end - start - 1);
      g_autofree char *reference = g_strdup_printf ("#%u", id);
      gssize position = start - text->str;

      if (*end == '}')
        g_string_append_printf (drawn_out, "%s=%s;\n", reference, inner);
      else
        g_string_append_printf (drawn_out, "%s=%s((%s));\n", reference,
                                *end == '>' ? "IFCCARTESIANPOINT" : "IFCDIRECTION", inner);
      g_string_erase (text, position, end - start + 1);
      g_string_insert (text, position, reference);
    }
  model = g_strdup_printf (MODEL ("%s", "%s%s"), schema, text->str, drawn_out->str);
  return open_text (model);
}
