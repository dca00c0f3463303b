#include "base/fit-text.h"

#include <string.h>

#define EXCERPT_LENGTH 80
#define NEAREST_LENGTH 256
#define KATAKANA_TO_HIRAGANA 0x60

/* Voicing marks tell Japanese words apart, where accents are often left out in typing. */
static gboolean
is_accent (gunichar c)
{
  return g_unichar_ismark (c) && c != 0x3099 && c != 0x309a;
}

char *
fit_text_fold (const char *text)
{
  g_autofree char *valid = NULL;
  g_autofree char *decomposed = NULL;
  g_autofree char *lower = NULL;
  g_autoptr (GString) folded = NULL;

  if (g_str_is_ascii (text))
    return g_ascii_strdown (text, -1);

  valid = g_utf8_make_valid (text, -1);
  decomposed = g_utf8_normalize (valid, -1, G_NORMALIZE_NFKD);
  lower = g_utf8_casefold (decomposed, -1);
  folded = g_string_new (NULL);
  for (const char *at = lower; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (c >= 0x30a1 && c <= 0x30f6)
        g_string_append_unichar (folded, c - KATAKANA_TO_HIRAGANA);
      else if (c == 0x153)
        g_string_append (folded, "oe");
      else if (c == 0x2019)
        g_string_append_c (folded, '\'');
      else if (!is_accent (c))
        g_string_append_unichar (folded, c);
    }
  return g_utf8_normalize (folded->str, -1, G_NORMALIZE_NFC);
}

char *
fit_text_sort_key (const char *text)
{
  g_autofree char *folded = fit_text_fold (text);

  return g_utf8_collate_key_for_filename (folded, -1);
}

char *
fit_text_fold_trimmed (const char *text)
{
  g_autofree char *trimmed = fit_text_trim (text);

  return fit_text_fold (trimmed);
}

char *
fit_text_key (const char *text)
{
  char *key = fit_text_fold (text);
  char *end = key;

  for (const char *at = key, *next; *at != '\0'; at = next)
    {
      next = g_utf8_next_char (at);
      if (next == at + 1 ? g_ascii_isalnum (*at) : g_unichar_isalnum (g_utf8_get_char (at)))
        while (at < next)
          *end++ = *at++;
    }
  *end = '\0';
  return key;
}

gboolean
fit_text_is_reordered_by (gunichar c)
{
  return (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
}

/* Cairo draws no page that has one, and XML cannot hold them all. */
static gboolean
is_noncharacter (gunichar c)
{
  return (c >= 0xfdd0 && c <= 0xfdef) || (c & 0xfffe) == 0xfffe;
}

static const char *
skip_printable_ascii (const char *at)
{
  while ((guchar) *at >= ' ' && (guchar) *at < 0x7f)
    at++;
  return at;
}

char *
fit_text_printable (const char *text)
{
  g_autofree char *valid = NULL;
  GString *printable;

  if (*skip_printable_ascii (text) == '\0')
    return g_strdup (text);
  valid = g_utf8_make_valid (text, -1);
  printable = g_string_sized_new (strlen (valid));

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (c == '\n' || c == '\r' || c == '\t' || c == 0x2028 || c == 0x2029)
        c = ' ';
      else if (g_unichar_iscntrl (c) || is_noncharacter (c) || fit_text_is_reordered_by (c))
        c = 0xfffd;
      g_string_append_unichar (printable, c);
    }
  return g_string_free (printable, FALSE);
}

char *
fit_text_printable_lines (const char *text)
{
  GString *clean = g_string_new (NULL);

  for (const char *at = text != NULL ? text : ""; *at != '\0';)
    {
      gsize length = strcspn (at, "\r\n");
      g_autofree char *line = g_strndup (at, length);
      g_autofree char *printable = fit_text_printable (line);

      g_string_append (clean, printable);
      at += length;
      if (*at != '\0')
        {
          at += at[0] == '\r' && at[1] == '\n' ? 2 : 1;
          g_string_append_c (clean, '\n');
        }
    }
  return g_string_free (clean, FALSE);
}

char *
fit_text_excerpt (const char *text)
{
  g_autofree char *start = g_strndup (text, (gsize) EXCERPT_LENGTH * 5);
  g_autofree char *printable = fit_text_printable (start);

  if (g_utf8_strlen (printable, -1) <= EXCERPT_LENGTH)
    return g_steal_pointer (&printable);
  *g_utf8_offset_to_pointer (printable, EXCERPT_LENGTH) = '\0';
  return g_strconcat (printable, "…", NULL);
}

char *
fit_text_trim (const char *text)
{
  g_autofree char *mended = g_utf8_validate (text, -1, NULL) ? NULL : g_utf8_make_valid (text, -1);
  const char *start = mended != NULL ? mended : text;
  const char *end = start + strlen (start);

  while (start < end && g_unichar_isspace (g_utf8_get_char (start)))
    start = g_utf8_next_char (start);
  while (end > start && g_unichar_isspace (g_utf8_get_char (g_utf8_prev_char (end))))
    end = g_utf8_prev_char (end);
  return g_strndup (start, end - start);
}

char *
fit_text_narrow (const char *text)
{
  /* What a Japanese input method gives for the keys of a number, and typographers' signs */
  static const char *const look_alikes[][2] = {
    { "。", "." }, { "、", "," }, { "−", "-" }, { "‐", "-" }, { "〜", "~" }, { "・", "/" },
  };
  g_autofree char *trimmed = fit_text_trim (text);
  g_autofree char *normal = NULL;
  g_autoptr (GString) narrow = NULL;

  if (g_str_is_ascii (trimmed))
    return g_steal_pointer (&trimmed);

  /* This one would become the letter o. */
  narrow = g_string_new (trimmed);
  g_string_replace (narrow, "º", "°", 0);
  normal = g_utf8_normalize (narrow->str, -1, G_NORMALIZE_NFKC);
  g_string_assign (narrow, normal);
  for (gsize i = 0; i < G_N_ELEMENTS (look_alikes); i++)
    g_string_replace (narrow, look_alikes[i][0], look_alikes[i][1], 0);
  if (g_str_has_prefix (narrow->str, "ー"))
    g_string_replace (narrow, "ー", "-", 1);
  return g_string_free (g_steal_pointer (&narrow), FALSE);
}

guint
fit_text_width (const char *text)
{
  const char *rest = skip_printable_ascii (text);
  guint width = rest - text;

  for (const char *at = rest; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (!g_unichar_iszerowidth (c))
        width += g_unichar_iswide (c) ? 2 : 1;
    }
  return width;
}

/* Levenshtein's, over the first bytes of each. */
static guint
edit_distance (const char *a, const char *b)
{
  guint row[NEAREST_LENGTH + 1];
  guint length = strnlen (b, NEAREST_LENGTH);

  for (guint j = 0; j <= length; j++)
    row[j] = j;
  for (guint i = 0; i < NEAREST_LENGTH && a[i] != '\0'; i++)
    {
      guint diagonal = i;

      row[0] = i + 1;
      for (guint j = 1; j <= length; j++)
        {
          guint replaced = diagonal + (a[i] != b[j - 1]);

          diagonal = row[j];
          row[j] = MIN (replaced, MIN (row[j], row[j - 1]) + 1);
        }
    }
  return row[length];
}

const char *
fit_text_nearest (const char *text, const GPtrArray *candidates)
{
  g_autofree char *folded = fit_text_fold (text);
  const char *nearest = NULL;
  guint least = G_MAXUINT;

  for (guint i = 0; i < candidates->len; i++)
    {
      g_autofree char *candidate = fit_text_fold (candidates->pdata[i]);
      const char *last_part = strrchr (candidate, '.');
      guint distance = edit_distance (folded, candidate);

      /* People leave out the name of the set. */
      if (last_part != NULL)
        {
          guint without_set = edit_distance (folded, last_part + 1) + 1;

          distance = MIN (distance, without_set);
        }
      if (distance < least)
        {
          least = distance;
          nearest = candidates->pdata[i];
        }
    }
  return nearest;
}

gboolean
fit_text_has_japanese (const char *text, gssize length)
{
  for (const char *at = text; length < 0 ? *at != '\0' : at < text + length;
       at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if ((c >= 0x3000 && c <= 0x30ff) || (c >= 0xff00 && c <= 0xff9f) ||
          (c >= 0xe0100 && c <= 0xe01ef) || g_unichar_get_script (c) == G_UNICODE_SCRIPT_HAN)
        return TRUE;
    }
  return FALSE;
}
