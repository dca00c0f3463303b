#include "review/bcf/fit-bcf-tag.h"

#include <string.h>

#include "base/fit-text.h"

#define MARK "fitout/1"
#define WHITE_SPACE " \t\r\n"

char *
fit_bcf_tag_extend (char *text, const char *name, const char *value)
{
  g_autofree char *shorter = NULL;
  g_autofree char *escaped = NULL;

  if (value == NULL)
    return text;
  shorter = text;
  shorter[strlen (shorter) - 1] = '\0';
  escaped = g_uri_escape_string (value, "$#", FALSE);
  return g_strconcat (shorter, " ", name, "=", escaped, "]", NULL);
}

char *
fit_bcf_tag_format (const char *text, const char *label, ...)
{
  GString *out = g_string_new (text);
  g_autofree char *words = fit_text_printable (label != NULL ? label : "");
  const char *name;
  char *tagged;
  va_list pairs;

  g_string_append (out, out->len > 0 ? "\n\n[" : "[");
  if (*words != '\0')
    g_string_append_printf (out, "%s | ", g_strdelimit (g_strdelimit (words, "[", '('), "]", ')'));
  tagged = g_string_free (g_string_append (out, MARK "]"), FALSE);
  va_start (pairs, label);
  while ((name = va_arg (pairs, const char *)) != NULL)
    tagged = fit_bcf_tag_extend (tagged, name, va_arg (pairs, const char *));
  va_end (pairs);
  return tagged;
}

static GHashTable *
read_values (const char *start, const char *end)
{
  GHashTable *values = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  for (const char *at = start; at < end; at++)
    {
      gsize length = strcspn (at, WHITE_SPACE "]");
      const char *equals = memchr (at, '=', length);
      g_autofree char *value =
          equals != NULL ? g_uri_unescape_segment (equals + 1, at + length, NULL) : NULL;

      if (value != NULL && g_utf8_validate (value, -1, NULL))
        g_hash_table_insert (values, g_strndup (at, equals - at), g_steal_pointer (&value));
      at += length;
    }
  return values;
}

FitBcfTag *
fit_bcf_tag_parse (const char *text)
{
  const char *mark = text != NULL ? g_strrstr (text, MARK) : NULL;
  const char *start = mark != NULL ? memrchr (text, '[', mark - text) : NULL;
  const char *end = start != NULL ? strchr (start, ']') : NULL;
  g_autoptr (FitBcfTag) self = NULL;
  g_autofree char *before = NULL;
  const char *bar;

  if (end == NULL || end < mark || !g_ascii_isspace (mark[strlen (MARK)]))
    return NULL;
  bar = memrchr (start, '|', mark - start);
  before = g_strchomp (g_strndup (text, start - text));
  self = g_new0 (FitBcfTag, 1);
  self->values = read_values (mark + strlen (MARK), end);
  self->label = g_strstrip (g_strndup (start + 1, bar != NULL ? bar - start - 1 : 0));
  self->text = g_strstrip (g_strconcat (before, end + 1, NULL));
  return fit_bcf_tag_get (self, "on") != NULL ? g_steal_pointer (&self) : NULL;
}

const char *
fit_bcf_tag_get (const FitBcfTag *self, const char *name)
{
  return self != NULL ? g_hash_table_lookup (self->values, name) : NULL;
}

void
fit_bcf_tag_free (FitBcfTag *self)
{
  g_hash_table_unref (self->values);
  g_free (self->label);
  g_free (self->text);
  g_free (self);
}
