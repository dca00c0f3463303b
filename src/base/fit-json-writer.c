#include "base/fit-json-writer.h"

#include <math.h>

#include "base/fit-text.h"

static void
append_escaped (GString *out, const char *text)
{
  g_autofree char *valid = g_utf8_validate (text, -1, NULL) ? NULL : g_utf8_make_valid (text, -1);

  for (const char *at = valid != NULL ? valid : text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (c == '"' || c == '\\')
        g_string_append_c (out, '\\');
      if (c < ' ' || (c >= 0x7f && c < 0xa0) || fit_text_is_reordered_by (c))
        g_string_append_printf (out, "\\u%04x", c);
      else if (c < 0x80)
        g_string_append_c (out, *at);
      else
        g_string_append_unichar (out, c);
    }
}

static void
append_string (GString *out, const char *text)
{
  const char *rest = text;

  while ((guchar) *rest >= ' ' && (guchar) *rest < 0x7f && *rest != '"' && *rest != '\\')
    rest++;
  g_string_append_c (out, '"');
  g_string_append_len (out, text, rest - text);
  if (*rest != '\0')
    append_escaped (out, rest);
  g_string_append_c (out, '"');
}

static void
break_line (FitJsonWriter *self)
{
  g_string_append_c (self->out, '\n');
  for (guint i = 0; i < self->depth; i++)
    g_string_append (self->out, "  ");
}

static void
begin_item (FitJsonWriter *self, const char *name)
{
  if (self->follows_item)
    g_string_append_c (self->out, ',');
  if (self->depth > 0 && self->depth <= self->broken_depth)
    break_line (self);
  else if (self->follows_item)
    g_string_append_c (self->out, ' ');
  if (name != NULL)
    {
      append_string (self->out, name);
      g_string_append_c (self->out, ':');
      g_string_append_c (self->out, ' ');
    }
  self->follows_item = TRUE;
}

static void
begin_container (FitJsonWriter *self, const char *name, char bracket)
{
  begin_item (self, name);
  g_string_append_c (self->out, bracket);
  self->depth++;
  self->follows_item = FALSE;
}

static void
end_container (FitJsonWriter *self, char bracket)
{
  if (self->depth-- <= self->broken_depth && self->follows_item)
    break_line (self);
  g_string_append_c (self->out, bracket);
  self->follows_item = TRUE;
  if (self->depth == 0)
    g_string_append_c (self->out, '\n');
}

void
fit_json_writer_begin_object (FitJsonWriter *self, const char *name)
{
  begin_container (self, name, '{');
}

void
fit_json_writer_end_object (FitJsonWriter *self)
{
  end_container (self, '}');
}

void
fit_json_writer_begin_array (FitJsonWriter *self, const char *name)
{
  begin_container (self, name, '[');
}

void
fit_json_writer_end_array (FitJsonWriter *self)
{
  end_container (self, ']');
}

void
fit_json_writer_add_string (FitJsonWriter *self, const char *name, const char *text)
{
  begin_item (self, name);
  if (text != NULL)
    append_string (self->out, text);
  else
    g_string_append (self->out, "null");
}

void
fit_json_writer_add_number (FitJsonWriter *self, const char *name, double number)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  char text[G_ASCII_DTOSTR_BUF_SIZE] = "null";

  for (gsize i = 0; isfinite (number) && i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strtod (g_ascii_formatd (text, sizeof text, formats[i], number), NULL) == number)
      break;
  begin_item (self, name);
  g_string_append (self->out, text);
}

void
fit_json_writer_add_boolean (FitJsonWriter *self, const char *name, gboolean value)
{
  begin_item (self, name);
  g_string_append (self->out, value ? "true" : "false");
}
