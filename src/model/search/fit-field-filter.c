#include "model/search/fit-field-filter.h"

#include <string.h>

#include "base/fit-text.h"
#include "schema/fit-labels.h"

/* A shorter word of Latin letters must begin one of the name: "tag" is not after "Montage". */
#define LEAST_INNER_LENGTH 4

struct FitFieldFilter
{
  GStrv words; /* folded */
  char *whole; /* the words run together */
};

/* Folded, with one space for whatever is no letter or digit. */
static char *
fold_words (const char *text)
{
  g_autofree char *folded = fit_text_fold (text);
  GString *words = g_string_new (NULL);

  for (const char *at = folded; *at != '\0'; at = g_utf8_next_char (at))
    if (g_unichar_isalnum (g_utf8_get_char (at)))
      g_string_append_unichar (words, g_utf8_get_char (at));
    else if (words->len > 0 && words->str[words->len - 1] != ' ')
      g_string_append_c (words, ' ');
  return g_strchomp (g_string_free (words, FALSE));
}

FitFieldFilter *
fit_field_filter_new (const char *text)
{
  g_autofree char *words = fold_words (text);
  FitFieldFilter *self;

  if (*words == '\0')
    return NULL;
  self = g_new (FitFieldFilter, 1);
  self->words = g_strsplit (words, " ", -1);
  self->whole = g_strjoinv ("", self->words);
  return self;
}

void
fit_field_filter_free (FitFieldFilter *self)
{
  if (self == NULL)
    return;
  g_strfreev (self->words);
  g_free (self->whole);
  g_free (self);
}

/* The capitals of "AirFlowRate" begin words. */
static gboolean
has_word_beginning (const char *name, const char *word)
{
  g_autoptr (GString) spaced = g_string_new (NULL);
  g_autofree char *words = NULL;

  for (const char *at = name; *at != '\0'; at++)
    {
      if (at > name && g_ascii_isupper (*at) && g_ascii_islower (at[-1]))
        g_string_append_c (spaced, ' ');
      g_string_append_c (spaced, *at);
    }
  words = fold_words (spaced->str);
  for (const char *at = strstr (words, word); at != NULL; at = strstr (at + 1, word))
    if (at == words || !g_ascii_isalpha (at[-1]) || !g_ascii_isalpha (*at))
      return TRUE;
  return FALSE;
}

typedef struct
{
  const FitFieldFilter *filter;
  gboolean *found; /* for each word, whether any name has had it */
  FitFieldMatch best;
} Matching;

/* @worth is what it comes to if @name, which may be NULL, has all the words. */
static void
try_name (Matching *matching, const char *name, FitFieldMatch worth)
{
  g_autofree char *key = name != NULL ? fit_text_key (name) : NULL;
  gboolean has_all = key != NULL;

  for (guint i = 0; key != NULL && matching->filter->words[i] != NULL; i++)
    {
      const char *word = matching->filter->words[i];
      gboolean has_it = strstr (key, word) != NULL &&
                        (strlen (word) >= LEAST_INNER_LENGTH || g_str_has_prefix (key, word) ||
                         has_word_beginning (name, word));

      matching->found[i] |= has_it;
      has_all &= has_it;
    }
  if (key != NULL && worth > FIT_FIELD_MATCH_SET && g_str_equal (key, matching->filter->whole))
    matching->best = FIT_FIELD_MATCH_WHOLE;
  else if (has_all)
    matching->best = MAX (matching->best, worth);
}

static Matching
begin_matching (const FitFieldFilter *filter)
{
  return (Matching){ filter, g_new0 (gboolean, g_strv_length (filter->words)) };
}

static FitFieldMatch
end_matching (Matching *matching)
{
  g_autofree gboolean *found = matching->found;

  for (guint i = 0; matching->best == FIT_FIELD_MATCH_NONE && matching->filter->words[i] != NULL;
       i++)
    if (!found[i])
      return FIT_FIELD_MATCH_NONE;
  return MAX (matching->best, FIT_FIELD_MATCH_SET);
}

static FitFieldMatch
weigh_label (const FitLanguage *language)
{
  return language == fit_language_get_current () ? FIT_FIELD_MATCH_LABEL : FIT_FIELD_MATCH_NAME;
}

static void
try_stored_names (Matching *matching, const FitField *field)
{
  try_name (matching, field->name, FIT_FIELD_MATCH_NAME);
  try_name (matching, field->set_name, FIT_FIELD_MATCH_SET);
}

FitFieldMatch
fit_field_filter_match (const FitFieldFilter *self, const FitField *field)
{
  Matching matching;

  if (self == NULL)
    return FIT_FIELD_MATCH_WHOLE;
  matching = begin_matching (self);
  for (const FitLanguage *const *each = fit_language_list (); *each != NULL; each++)
    {
      try_name (&matching, fit_field_get_label (field, *each), weigh_label (*each));
      try_name (&matching, fit_label_standard_term (field->spec.concept_name, NULL, *each),
                FIT_FIELD_MATCH_NAME);
      if (field->set_name != NULL)
        try_name (&matching, fit_label_set (field->set_name, *each), FIT_FIELD_MATCH_SET);
    }
  try_stored_names (&matching, field);
  for (guint i = 0; field->places != NULL && i < field->places->len; i++)
    try_stored_names (&matching, field->places->pdata[i]);
  return end_matching (&matching);
}

FitFieldMatch
fit_field_filter_match_message (const FitFieldFilter *self, const char *context,
                                const char *message)
{
  Matching matching;

  if (self == NULL)
    return FIT_FIELD_MATCH_WHOLE;
  matching = begin_matching (self);
  for (const FitLanguage *const *each = fit_language_list (); *each != NULL; each++)
    try_name (&matching, fit_language_translate (*each, context, message), weigh_label (*each));
  return end_matching (&matching);
}
