#include "tables/formats/fit-link-target.h"

#include <string.h>

#define SPACES " \t\r\n"
#define FUNCTION "HYPERLINK("

char *
fit_link_target_from_formula (const char *formula)
{
  const char *at = formula + strspn (formula, "=+" SPACES);
  g_autoptr (GString) target = NULL;

  if (g_ascii_strncasecmp (at, FUNCTION, strlen (FUNCTION)) != 0)
    return NULL;
  at += strlen (FUNCTION);
  at += strspn (at, SPACES);
  if (*at++ != '"')
    return NULL;
  target = g_string_new (NULL);
  for (; *at != '"' || at[1] == '"'; at += *at == '"' ? 2 : 1)
    {
      if (*at == '\0')
        return NULL;
      g_string_append_c (target, *at);
    }
  at += 1 + strspn (at + 1, SPACES);
  return strspn (at, ",;)") > 0 ? g_strdup (target->str) : NULL;
}

char *
fit_link_target_from_uri (const char *uri)
{
  const char *scheme = g_uri_peek_scheme (uri);
  /* One letter is a drive. */
  g_autofree char *path =
      scheme == NULL || scheme[1] == '\0' ? g_uri_unescape_string (uri, NULL) : NULL;

  return path != NULL && g_utf8_validate (path, -1, NULL) ? g_steal_pointer (&path)
                                                          : g_strdup (uri);
}
