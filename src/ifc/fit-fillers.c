#include "ifc/fit-fillers.h"

#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-aliases.h"

#define LONGEST_NAME 48

/* This is asked of every text in a model, so the first letter rules most out. */
static gboolean
may_start_with (const char *text, const char *letters)
{
  return !g_ascii_isalnum (*text) || strchr (letters, g_ascii_tolower (*text)) != NULL;
}

static gboolean
says_not_applicable (const char *text)
{
  static const char *const phrases[] = { "n/a",   "n.a.", "n. a.",    "k.a.",
                                         "k. a.", "s.o.", "該当なし", NULL };
  g_autofree char *trimmed = NULL;
  g_autofree char *folded = NULL;

  /* None of them starts with two letters. */
  if (g_ascii_isalnum (text[0]) && g_ascii_isalnum (text[1]))
    return FALSE;
  trimmed = fit_text_trim (text);
  folded = fit_text_fold (trimmed);
  return g_strv_contains (phrases, folded);
}

static gboolean
repeats (const char *text, const char *name)
{
  g_autofree char *trimmed = fit_text_trim (text);

  return g_ascii_strcasecmp (trimmed, name) == 0;
}

/* DD/MM/YYYY, TT.MM.JJJJ, JJ/MM/AAAA, YYYY-MM-DDThh:mm:ss, YYYY年MM月DD日, or a year alone. */
static gpointer
compile_date_format (gpointer unused)
{
  return g_regex_new ("^(?=.*(yyyy|jjjj|aaaa|(yy|jj|aa).*mm|mm.*(yy|jj|aa)))(?!a+$)"
                      "(yy|jj|aa|m|d|t|hh|ss|[\\W年月日])+$",
                      G_REGEX_CASELESS, 0, NULL);
}

static gboolean
is_date_format (const char *text)
{
  static GOnce once = G_ONCE_INIT;

  return strpbrk (text, "0123456789eE") == NULL &&
         g_regex_match (g_once (&once, compile_date_format, NULL), text, 0, NULL);
}

gboolean
fit_fillers_include_text (const char *text, const char *name)
{
  return repeats (text, name) || (may_start_with (text, "nks") && says_not_applicable (text));
}

gboolean
fit_fillers_include (const FitValue *value, const FitNames *names)
{
  const char *text = value != NULL && value->n_items == 1 ? fit_value_get_text (value) : NULL;
  const char *name;

  if (text == NULL)
    return FALSE;
  name = names->path[g_strv_length (names->path) - 1];
  if (may_start_with (text, (char[]){ g_ascii_tolower (*name), '\0' }) && repeats (text, name))
    return TRUE;
  if (strnlen (text, LONGEST_NAME + 1) > LONGEST_NAME || g_ascii_isdigit (*text))
    return FALSE;
  /* In an exporter's other fields, a word such as "Flow" or "Material" may well be the value. */
  return (may_start_with (text, "nks") && says_not_applicable (text)) ||
         (may_start_with (text, "yjamdt") && is_date_format (text)) ||
         (names->is_well_known && value->kind != FIT_VALUE_ENUMERATED &&
          fit_aliases_include (text));
}
