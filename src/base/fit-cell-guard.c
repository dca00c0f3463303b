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

/* Whether the letter @at, which follows none, can begin a word of the pattern. */
static gboolean
may_start_word (const char *at, gboolean is_first)
{
  static const char starts[] = "am pm ja fe ma ap av ju au ao se oc ok no de tr fa wa vr";
  const char letters[] = { g_ascii_tolower (at[0]), g_ascii_tolower (at[1]), '\0' };

  if (g_ascii_isalpha (at[1]))
    return strstr (starts, letters) != NULL;
  return (guchar) at[1] >= 0x80 || strchr (is_first ? "hrs" : "et", *letters) != NULL;
}

/* Tells at a glance that the pattern fails, as it does for most texts. */
static gboolean
is_harmless (const char *text)
{
  gsize n_digits = strspn (text, "0123456789");

  if (text[n_digits] == '\0')
    return *text != '0' && n_digits <= 11;
  if (!g_ascii_isalnum (*text))
    return FALSE;
  for (const char *at = text; *at != '\0' && (guchar) *at < 0x80; at++)
    if (g_ascii_isalpha (*at) && (at == text || !g_ascii_isalpha (at[-1])) &&
        !may_start_word (at, at == text))
      return TRUE;
  return FALSE;
}

gboolean
fit_cell_guard_is_needed (const char *text, FitGuard guard)
{
  static GOnce once = G_ONCE_INIT;
  g_autofree char *narrow = NULL;

  if (is_harmless (text))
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
