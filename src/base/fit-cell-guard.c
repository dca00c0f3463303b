#include "base/fit-cell-guard.h"

#include <string.h>

#include "base/fit-text.h"

#define MONTH                                                                                      \
  "(jan|f[eé][bv]|m[aä]r|a[pv]r|ma[iy]|ju[nli]|aug|ao[uû]|sep|o[ck]t|nov|d[eé][cz])\\pL{0,6}"

static gpointer
compile_convertible (gpointer unused)
{
  /* A short whole number comes back as it was, and a range such as 3..6 is left alone. */
  return g_regex_new ("^(?![1-9][0-9]{0,10}$|0$|[0-9.,]*\\.\\.[0-9.,]*$)("
                      "#[\\pL/0]+[!?]?|true|false|wahr|falsch|vrai|faux|"
                      "(?=.*[0-9])([-+0-9.,:/()%\\s\\p{Sc}年月日時分]|(?<=[0-9])[et](?=[-+0-9])|"
                      "[ap]m|" MONTH ")++|[hrs][0-9]+[./][0-9]+[./][0-9]+)$",
                      G_REGEX_CASELESS | G_REGEX_DOTALL, 0, NULL);
}

/* Most texts start with two letters, or a letter and a digit, that nothing above starts with. */
static gboolean
starts_as_word (const char *text)
{
  static const char starts[] = "am pm ja fe ma ap av ju au ao se oc ok no de tr fa wa vr";

  if (!g_ascii_isalpha (text[0]) || !g_ascii_isalnum (text[1]))
    return FALSE;
  if (g_ascii_isdigit (text[1]))
    return strchr ("hrs", g_ascii_tolower (*text)) == NULL;
  return strstr (starts, (char[]){ g_ascii_tolower (text[0]), g_ascii_tolower (text[1]), '\0' }) ==
         NULL;
}

gboolean
fit_cell_guard_is_needed (const char *text, FitGuard guard)
{
  static GOnce once = G_ONCE_INIT;
  g_autofree char *narrow = NULL;

  if (starts_as_word (text))
    return FALSE;
  /* Past any apostrophes, so that a text which has its own comes back with them. */
  narrow = fit_text_narrow (text + strspn (text, "' "));
  if (*narrow != '\0' && strchr ("=+-@", *narrow) != NULL)
    return TRUE;
  return guard == FIT_GUARD_CONVERSIONS &&
         g_regex_match (g_once (&once, compile_convertible, NULL), narrow, 0, NULL);
}

char *
fit_cell_guard_add (const char *text, FitGuard guard)
{
  return g_strconcat (fit_cell_guard_is_needed (text, guard) ? "'" : "", text, NULL);
}

const char *
fit_cell_guard_remove (const char *text, FitGuard guard)
{
  return *text == '\'' && fit_cell_guard_is_needed (text + 1, guard) ? text + 1 : text;
}
