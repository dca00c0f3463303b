#include "model/document/fit-name-parts.h"

#include <string.h>

#include "base/fit-text.h"

#define SEPARATORS " :-_.,/"
#define SHORTEST_WORD 4
#define MAX_ASKED 8

static const char *
get_type_name (const FitTerminal *terminal)
{
  const char *name = terminal->type != NULL ? terminal->type->name : NULL;

  return terminal->name != NULL && name != NULL && *name != '\0' ? name : NULL;
}

/* "WC" starts "WC-1" and "WC1", but "WC 5" does not start "WC 540". */
static gboolean
starts_with_words (const char *text, const char *words)
{
  gsize length = strlen (words);

  if (strncmp (text, words, length) != 0)
    return FALSE;
  return !g_unichar_isalnum (g_utf8_get_char (text + length)) ||
         (g_ascii_isdigit (text[length]) && !g_ascii_isdigit (words[length - 1]));
}

/* Where @part next stands between colons, or NULL. */
static const char *
find_between_colons (const char *text, const char *part)
{
  gsize length = strlen (part);

  for (const char *at = strchr (text, ':'); at != NULL; at = strchr (at + 1, ':'))
    {
      const char *start = at + 1 + (at[1] == ' ');

      if (strncmp (start, part, length) == 0 && start[length] == ':')
        return start;
    }
  return NULL;
}

const char *
fit_name_parts_get_own (const FitTerminal *terminal)
{
  const char *type = get_type_name (terminal);
  const char *name = terminal->name;
  const char *own = name;
  const char *found;

  if (type == NULL)
    return name != NULL ? name : "";
  for (gsize i = 0; name[i] != '\0' && name[i] == type[i]; i++)
    if (name[i] == ':')
      own = name + i;
  if (starts_with_words (name, type))
    own = name + strlen (type);
  while ((found = find_between_colons (own, type)) != NULL)
    own = found + strlen (type);
  return own != name ? own + strspn (own, SEPARATORS) : name;
}

char *
fit_name_parts_dup_family (const FitTerminal *terminal)
{
  const char *type = get_type_name (terminal);
  const char *found = type != NULL && !starts_with_words (terminal->name, type)
                          ? find_between_colons (terminal->name, type)
                          : NULL;

  if (found == NULL)
    return NULL;
  while (found > terminal->name && strchr (SEPARATORS, found[-1]) != NULL)
    found--;
  return g_strndup (terminal->name, found - terminal->name);
}

static gboolean
has_word (const char *text)
{
  guint n_letters = 0;

  for (; text != NULL && *text != '\0' && n_letters < SHORTEST_WORD; text = g_utf8_next_char (text))
    {
      gunichar c = g_utf8_get_char (text);

      n_letters = g_unichar_isalpha (c) ? n_letters + 1 + g_unichar_iswide (c) : 0;
    }
  return n_letters >= SHORTEST_WORD;
}

static char *
dup_without_number (const char *name)
{
  gsize length = strlen (name);

  while (length > 0 && strchr (SEPARATORS "0123456789", name[length - 1]) != NULL)
    length--;
  return g_strndup (name, length);
}

static gboolean
adds_to (const char *text, const char *name)
{
  g_autofree char *key = fit_text_key (text);
  g_autofree char *known = fit_text_key (name != NULL ? name : "");

  return strstr (known, key) == NULL;
}

char *
fit_name_parts_dup_common (const FitTerminal *type)
{
  for (guint i = 0; i < MIN (type->occurrences->len, MAX_ASKED); i++)
    {
      const FitTerminal *occurrence = type->occurrences->pdata[i];
      g_autofree char *common = fit_name_parts_dup_family (occurrence);

      if (common == NULL && !has_word (type->name))
        common = dup_without_number (fit_name_parts_get_own (occurrence));
      if (common != NULL && adds_to (common, type->name))
        return g_steal_pointer (&common);
    }
  return NULL;
}
