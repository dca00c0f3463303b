#include "schema/fit-wording.h"

#include <string.h>

#include "base/fit-text.h"

#define MAX_TEXT_BYTES 8000
#define MAX_CODE_LENGTH 8

static int
compare_codes (gconstpointer a, gconstpointer b, gpointer unused)
{
  return strcmp (a, b);
}

static char *
make_line (const char *text)
{
  GString *line = g_string_new (NULL);

  for (; *text != '\0' && line->len < MAX_TEXT_BYTES; text = g_utf8_next_char (text))
    {
      gunichar c = g_utf8_get_char (text);

      if (!g_unichar_isspace (c) && !g_unichar_iscntrl (c))
        {
          if (!fit_text_is_reordered_by (c) && (c & 0xfffe) != 0xfffe)
            g_string_append_unichar (line, c);
        }
      else if (line->len > 0 && line->str[line->len - 1] != ' ')
        g_string_append_c (line, ' ');
    }
  return g_strchomp (g_string_free (line, FALSE));
}

void
fit_wording_add_text (GTree **texts, const char *tag, const char *text)
{
  g_autofree char *line = make_line (text != NULL ? text : "");
  g_autofree char *code = g_strstrip (g_ascii_strdown (tag != NULL ? tag : "", -1));

  code[MIN (strspn (code, G_CSET_a_2_z), MAX_CODE_LENGTH)] = '\0';
  if (*line == '\0' || (*texts != NULL && g_tree_lookup (*texts, code) != NULL))
    return;
  if (*texts == NULL)
    *texts = g_tree_new_full (compare_codes, NULL, g_free, g_free);
  g_tree_insert (*texts, g_steal_pointer (&code), g_steal_pointer (&line));
}

const char *
fit_wording_get_text (GTree *texts, const FitLanguage *language)
{
  const char *const codes[] = {
    fit_language_get_code (language != NULL ? language : fit_language_get_current ()),
    FIT_LANGUAGE_UNSTATED,
    "en",
  };
  const char *text = NULL;

  for (gsize i = 0; texts != NULL && text == NULL && i < G_N_ELEMENTS (codes); i++)
    text = g_tree_lookup (texts, codes[i]);
  return text;
}

void
fit_wording_clear (FitWording *self)
{
  g_clear_pointer (&self->labels, g_tree_unref);
  g_clear_pointer (&self->helps, g_tree_unref);
}
