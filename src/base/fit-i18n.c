#include "base/fit-i18n.h"

#include <stdlib.h>
#include <string.h>

#include "base/fit-message-catalogue.h"
#include "base/fit-text.h"
#include "po/fit-translation-resources.h"

#define CATALOGUE_FOLDER "/io/github/fitout/Fitout/translations/"

struct FitLanguage
{
  const char *code;
  GBytes *catalogue; /* NULL for English */
};

static const FitLanguage english = { "en", NULL };
static const FitLanguage *current = &english;
static const FitLanguage *second_language;
static _Thread_local GSList *pushed;

static int
compare_names (const void *a, const void *b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

static gpointer
load_languages (gpointer unused)
{
  GResource *resource = fit_translation_get_resource ();
  g_auto (GStrv) names = g_resource_enumerate_children (resource, CATALOGUE_FOLDER, 0, NULL);
  guint n_names = g_strv_length (names);
  const FitLanguage **languages = g_new0 (const FitLanguage *, n_names + 2);

  qsort (names, n_names, sizeof *names, compare_names);
  languages[0] = &english;
  for (guint i = 0; i < n_names; i++)
    {
      g_autofree char *path = g_strconcat (CATALOGUE_FOLDER, names[i], NULL);
      FitLanguage *language = g_new (FitLanguage, 1);

      language->code = g_strndup (names[i], strcspn (names[i], "."));
      language->catalogue = g_resource_lookup_data (resource, path, 0, NULL);
      languages[i + 1] = language;
    }
  return languages;
}

const FitLanguage *const *
fit_language_list (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load_languages, NULL);
}

char *
fit_languages_list_codes (void)
{
  GString *codes = g_string_new (NULL);

  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    g_string_append_printf (codes, "%s%s", codes->len > 0 ? ", " : "", (*language)->code);
  return g_string_free (codes, FALSE);
}

const FitLanguage *
fit_language_find (const char *code)
{
  const gsize lengths[] = { strcspn (code, ".@"), strcspn (code, "_-.@") };

  for (gsize i = 0; i < G_N_ELEMENTS (lengths); i++)
    for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
      if (strlen ((*language)->code) == lengths[i] &&
          g_ascii_strncasecmp ((*language)->code, code, lengths[i]) == 0)
        return *language;
  return NULL;
}

const FitLanguage *
fit_language_of_desktop (void)
{
  for (const char *const *name = g_get_language_names (); *name != NULL; name++)
    {
      const FitLanguage *language = fit_language_find (*name);

      if (language != NULL)
        return language;
    }
  return &english;
}

const FitLanguage *
fit_language_get_current (void)
{
  return pushed != NULL ? pushed->data : g_atomic_pointer_get (&current);
}

void
fit_language_set_current (const FitLanguage *language)
{
  g_return_if_fail (language != NULL);

  g_atomic_pointer_set (&current, language);
}

const FitLanguage *
fit_language_get_second (void)
{
  const FitLanguage *language = g_atomic_pointer_get (&second_language);

  return language != fit_language_get_current () ? language : NULL;
}

void
fit_language_set_second (const FitLanguage *language)
{
  g_atomic_pointer_set (&second_language, language);
}

gboolean
fit_languages_parse (const char *codes, const FitLanguage **first, const FitLanguage **second)
{
  g_auto (GStrv) each = g_strsplit (codes, ",", -1);
  guint count = g_strv_length (each);

  *first = count > 0 ? fit_language_find (g_strstrip (each[0])) : NULL;
  *second = count == 2 ? fit_language_find (g_strstrip (each[1])) : NULL;
  return *first != NULL && (count == 1 || *second != NULL);
}

void
fit_language_push (const FitLanguage *language)
{
  g_return_if_fail (language != NULL);

  pushed = g_slist_prepend (pushed, (gpointer) language);
}

void
fit_language_pop (void)
{
  g_return_if_fail (pushed != NULL);

  pushed = g_slist_delete_link (pushed, pushed);
}

gboolean
fit_language_push_second (void)
{
  const FitLanguage *language = fit_language_get_second ();

  if (language != NULL)
    fit_language_push (language);
  return language != NULL;
}

char *
fit_language_pop_with (const char *result)
{
  fit_language_pop ();
  return (char *) result;
}

const char *
fit_language_get_code (const FitLanguage *self)
{
  return self->code;
}

const char *
fit_language_get_name (const FitLanguage *self)
{
  /* Translators: the name of your language, in your language. */
  return fit_language_translate (self, "language name", NC_ ("language name", "English"));
}

char
fit_language_get_decimal_separator (const FitLanguage *self)
{
  /* Translators: a point or a comma. */
  return *fit_language_translate (self, "decimal separator", NC_ ("decimal separator", "."));
}

const char *
fit_language_translate (const FitLanguage *self, const char *context, const char *text)
{
  const char *translation = NULL;

  if (self == NULL)
    self = fit_language_get_current ();
  if (self->catalogue != NULL)
    translation = fit_message_catalogue_find (self->catalogue, context, text);
  return translation != NULL ? translation : text;
}

const char *
fit_language_translate_plural (const FitLanguage *self, const char *one, const char *many,
                               gulong count)
{
  const char *translation = NULL;

  if (self == NULL)
    self = fit_language_get_current ();
  if (self->catalogue != NULL)
    translation = fit_message_catalogue_find_plural (self->catalogue, one, count);
  if (translation != NULL)
    return translation;
  return count == 1 ? one : many;
}

gboolean
fit_languages_have_word (const char *context, const char *words, const char *word)
{
  g_autofree char *folded = fit_text_fold (word);

  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    {
      g_autofree char *all = fit_text_fold (fit_language_translate (*language, context, words));
      g_auto (GStrv) each = g_strsplit (all, "|", -1);

      if (g_strv_contains ((const char *const *) each, folded))
        return TRUE;
    }
  return FALSE;
}

const char *
fit_gettext (const char *text)
{
  return fit_language_translate (NULL, NULL, text);
}

const char *
fit_pgettext (const char *context, const char *text)
{
  return fit_language_translate (NULL, context, text);
}

const char *
fit_ngettext (const char *one, const char *many, gulong count)
{
  return fit_language_translate_plural (NULL, one, many, count);
}
