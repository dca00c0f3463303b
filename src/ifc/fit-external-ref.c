#include "ifc/fit-external-ref.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-text.h"

#define WIDE_COLON "："
/* What an IfcLabel holds. */
#define MAX_NAME_LENGTH 255

static char *
tidy (const char *text)
{
  g_autofree char *trimmed = text != NULL ? fit_text_trim (text) : NULL;

  return trimmed != NULL && *trimmed != '\0' ? g_steal_pointer (&trimmed) : NULL;
}

/* Backslashes are special only before one of @marks, so that a Windows path stays as it is. */
static void
append_escaped (GString *out, const char *text, const char *marks, gboolean is_before_mark)
{
  while (text != NULL && *text != '\0')
    {
      gsize n_backslashes = strspn (text, "\\");
      char c = text[n_backslashes];
      gboolean is_mark = c != '\0' && strchr (marks, c) != NULL;

      g_string_append_len (out, text, (gssize) n_backslashes);
      if (is_mark || (c == '\0' && is_before_mark))
        g_string_append_len (out, text, (gssize) n_backslashes);
      if (is_mark)
        g_string_append_c (out, '\\');
      if (c != '\0')
        g_string_append_c (out, c);
      text += n_backslashes + (c != '\0');
    }
}

/* Unescapes up to the first of @marks that is not escaped, and leaves @text there. */
static char *
read_part (const char **text, const char *marks)
{
  GString *part = g_string_new (NULL);

  while (**text != '\0')
    {
      gsize n_backslashes = strspn (*text, "\\");
      char c = (*text)[n_backslashes];
      gboolean is_mark = c != '\0' && strchr (marks, c) != NULL;

      g_string_append_len (part, *text, (gssize) (is_mark ? n_backslashes / 2 : n_backslashes));
      *text += n_backslashes;
      if (c == '\0' || (is_mark && n_backslashes % 2 == 0))
        break;
      g_string_append_c (part, *(*text)++);
    }
  return g_string_free (part, FALSE);
}

static char *
name_location (const char *location)
{
  gboolean is_address = strstr (location, "://") != NULL;
  gsize end = is_address ? strcspn (location, "?#") : strlen (location);
  gsize start;
  g_autofree char *last = NULL;
  g_autofree char *decoded = NULL;
  g_autofree char *name = NULL;

  while (end > 0 && strchr ("/\\", location[end - 1]) != NULL)
    end--;
  for (start = end; start > 0 && strchr ("/\\", location[start - 1]) == NULL;)
    start--;
  last = g_strndup (location + start, end - start);
  decoded = is_address ? g_uri_unescape_string (last, NULL) : NULL;
  name = tidy (decoded != NULL && g_utf8_validate (decoded, -1, NULL) ? decoded : last);
  if (name == NULL)
    name = g_strdup (location);
  return g_utf8_substring (name, 0, MIN (g_utf8_strlen (name, -1), MAX_NAME_LENGTH));
}

/* What it is called if it has no name. */
static char *
dup_plain_name (const FitExternalRef *self)
{
  return self->location != NULL ? name_location (self->location) : g_strdup (self->code);
}

static char *
format (const FitExternalRef *self, gboolean with_name)
{
  GString *text = g_string_new (NULL);

  if (self->sort == FIT_REF_CLASSIFICATION)
    {
      append_escaped (text, self->system, ":|", TRUE);
      g_string_append_c (text, ':');
    }
  append_escaped (text, self->code != NULL ? self->code : self->location, "|", FALSE);
  if (with_name && self->name != NULL)
    g_string_append_printf (text, "%s| %s", text->len > 0 ? " " : "", self->name);
  return g_string_free (text, FALSE);
}

static FitExternalRef *
make (FitRefSort sort, const char *system, const char *code, const char *location, const char *name)
{
  g_autoptr (FitExternalRef) self = g_new (FitExternalRef, 1);
  g_autofree char *plain_name = NULL;

  *self = (FitExternalRef){ sort, tidy (system), tidy (code), tidy (location), tidy (name) };
  if (self->system == NULL && self->code == NULL && self->location == NULL && self->name == NULL)
    return NULL;
  plain_name = dup_plain_name (self);
  self->text = format (self, g_strcmp0 (self->name, plain_name) != 0);
  return g_steal_pointer (&self);
}

FitExternalRef *
fit_external_ref_new_classification (const char *system, const char *code, const char *name)
{
  return make (FIT_REF_CLASSIFICATION, system, code, NULL, name);
}

FitExternalRef *
fit_external_ref_new_document (const char *location, const char *name)
{
  return make (FIT_REF_DOCUMENT, NULL, NULL, location, name);
}

FitExternalRef *
fit_external_ref_parse (FitRefSort sort, const char *text)
{
  g_autofree char *first = read_part (&text, sort == FIT_REF_DOCUMENT ? "|" : ":|");
  g_autofree char *code = NULL;
  const char *name;
  char *wide;

  if (*text == ':')
    {
      text++;
      code = read_part (&text, "|");
    }
  name = *text == '|' ? text + 1 : NULL;
  if (sort == FIT_REF_DOCUMENT)
    return fit_external_ref_new_document (first, name);
  if (code != NULL)
    return fit_external_ref_new_classification (first, code, name);
  /* A Japanese input method types this one. */
  wide = strstr (first, WIDE_COLON);
  if (wide == NULL)
    return fit_external_ref_new_classification (NULL, first, name);
  *wide = '\0';
  return fit_external_ref_new_classification (first, wide + strlen (WIDE_COLON), name);
}

FitExternalRef *
fit_external_ref_copy (const FitExternalRef *self)
{
  FitExternalRef *copy = g_memdup2 (self, sizeof *self);

  copy->system = g_strdup (self->system);
  copy->code = g_strdup (self->code);
  copy->location = g_strdup (self->location);
  copy->name = g_strdup (self->name);
  copy->text = g_strdup (self->text);
  return copy;
}

void
fit_external_ref_free (FitExternalRef *self)
{
  g_free (self->text);
  g_free (self->name);
  g_free (self->location);
  g_free (self->code);
  g_free (self->system);
  g_free (self);
}

char *
fit_external_ref_dup_identity (const FitExternalRef *self)
{
  return format (self, self->code == NULL && self->location == NULL);
}

char *
fit_external_ref_dup_title (const FitExternalRef *self)
{
  char *title = self->name != NULL ? g_strdup (self->name) : dup_plain_name (self);

  return title != NULL ? title : g_strdup (self->system);
}

char *
fit_external_ref_dup_details (const FitExternalRef *self)
{
  const char *const parts[] = { self->system, self->code, self->location };
  g_autofree char *title = fit_external_ref_dup_title (self);
  GString *details = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (parts[i] != NULL && !g_str_equal (parts[i], title))
      fit_facts_append (details, parts[i]);
  return g_string_free (details, FALSE);
}

gboolean
fit_external_ref_hides (const FitExternalRef *self, const FitExternalRef *other)
{
  return self->sort == FIT_REF_CLASSIFICATION ? g_strcmp0 (self->system, other->system) == 0
                                              : g_str_equal (self->text, other->text);
}

GPtrArray *
fit_external_ref_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) fit_external_ref_free);
}

FitExternalRef *
fit_external_ref_array_find (const GPtrArray *refs, const char *text)
{
  for (guint i = 0; i < refs->len; i++)
    if (g_str_equal (((FitExternalRef *) refs->pdata[i])->text, text))
      return refs->pdata[i];
  return NULL;
}

gboolean
fit_external_ref_array_hides (const GPtrArray *refs, const FitExternalRef *other)
{
  for (guint i = 0; i < refs->len; i++)
    if (fit_external_ref_hides (refs->pdata[i], other))
      return TRUE;
  return FALSE;
}
