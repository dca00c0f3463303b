#include "model/edit/fit-number-pattern.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

#define MAX_DIGITS 9
#define COUNTER FIT_N_PLACEHOLDERS

typedef struct
{
  char *text;        /* NULL for a placeholder */
  guint placeholder; /* FitPlaceholder, or COUNTER */
} Piece;

static const struct
{
  const char *label;
  const char *lack;
} placeholders[FIT_N_PLACEHOLDERS] = {
  { NC_ ("placeholder", "Storey"), N_ ("It is on no storey that has a name.") },
  { NC_ ("placeholder", "Room"),
    N_ ("It is in no room that has a name. Choose its room, or link the model that has the "
        "rooms.") },
  { NC_ ("placeholder", "Type"), N_ ("It has no type that has a name.") },
  { NC_ ("placeholder", "Kind"), N_ ("Its kind is not set.") },
  { NC_ ("placeholder", "System"), N_ ("It is in no system.") },
};

static const char *
get_label (FitPlaceholder placeholder, const FitLanguage *language)
{
  return fit_language_translate (language, "placeholder", placeholders[placeholder].label);
}

const char *
fit_placeholder_get_label (FitPlaceholder placeholder)
{
  return get_label (placeholder, NULL);
}

char *
fit_placeholder_dup_text (FitPlaceholder placeholder)
{
  return g_strdup_printf ("{%s}", get_label (placeholder, NULL));
}

static gboolean
find_placeholder (const char *name, guint *placeholder)
{
  g_autofree char *key = fit_text_key (name);

  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    for (*placeholder = 0; *placeholder < FIT_N_PLACEHOLDERS; ++*placeholder)
      {
        g_autofree char *known = fit_text_key (get_label (*placeholder, *language));

        if (g_str_equal (key, known))
          return TRUE;
      }
  return FALSE;
}

static gboolean
fail_unknown (const char *name, GError **error)
{
  g_autofree char *shown = fit_text_excerpt (name);
  g_autoptr (GString) known = g_string_new (NULL);

  for (FitPlaceholder i = 0; i < FIT_N_PLACEHOLDERS; i++)
    g_string_append_printf (known, "{%s}, ", fit_placeholder_get_label (i));
  g_string_append (known, FIT_PATTERN_COUNTER);
  return fit_fail (error, FIT_ERROR_INVALID, _ ("{%s} is not a placeholder. Use one of %s."), shown,
                   known->str);
}

static gboolean
add_placeholder (FitNumberPattern *self, const char *name, GError **error)
{
  g_autofree char *narrow = fit_text_narrow (name);
  gsize n_digits = strspn (narrow, "0123456789");
  Piece piece = { .placeholder = COUNTER };

  if (n_digits == 0 || narrow[n_digits] != '\0')
    {
      if (!find_placeholder (name, &piece.placeholder))
        return fail_unknown (name, error);
    }
  else if (self->width > 0 || n_digits > MAX_DIGITS)
    return fit_fail (error, FIT_ERROR_INVALID,
                     _ ("A pattern can have one counter, of at most %u digits."), MAX_DIGITS);
  else
    {
      self->width = n_digits;
      self->start = (guint) g_ascii_strtoull (narrow, NULL, 10);
    }
  g_array_append_val (self->pieces, piece);
  return TRUE;
}

static void
piece_clear (gpointer piece)
{
  g_free (((Piece *) piece)->text);
}

FitNumberPattern *
fit_number_pattern_parse (const char *text, GError **error)
{
  g_autoptr (FitNumberPattern) self = g_new0 (FitNumberPattern, 1);
  g_autofree char *trimmed = g_utf8_validate (text, -1, NULL) ? fit_text_trim (text) : NULL;
  g_autoptr (GString) plain = g_string_new (trimmed);

  self->pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  g_array_set_clear_func (self->pieces, piece_clear);
  if (plain->len == 0)
    {
      fit_fail (error, FIT_ERROR_INVALID, "%s",
                trimmed == NULL ? _ ("The text is not valid UTF-8.") : _ ("The pattern is empty."));
      return NULL;
    }
  /* As a Japanese input method types them. */
  g_string_replace (plain, "｛", "{", 0);
  g_string_replace (plain, "｝", "}", 0);

  for (const char *at = plain->str; *at != '\0';)
    {
      gboolean is_placeholder = *at == '{';
      gsize length = strcspn (at + is_placeholder, "{}");
      g_autofree char *part = g_strndup (at + is_placeholder, length);

      at += length + is_placeholder;
      if ((*at == '}') != is_placeholder)
        {
          fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Each { in the pattern needs its }."));
          return NULL;
        }
      at += is_placeholder;
      if (!is_placeholder)
        g_array_append_vals (self->pieces, &(Piece){ g_steal_pointer (&part) }, 1);
      else if (!add_placeholder (self, part, error))
        return NULL;
    }
  return g_steal_pointer (&self);
}

void
fit_number_pattern_free (FitNumberPattern *self)
{
  g_array_unref (self->pieces);
  g_free (self);
}

gboolean
fit_number_pattern_expand (const FitNumberPattern *self, char *const *texts, const char *terminal,
                           GString *before, GString *after, GError **error)
{
  GString *out = g_string_truncate (before, 0);

  g_string_truncate (after, 0);
  for (guint i = 0; i < self->pieces->len; i++)
    {
      const Piece *piece = &g_array_index (self->pieces, Piece, i);

      if (piece->text != NULL)
        g_string_append (out, piece->text);
      else if (piece->placeholder == COUNTER)
        out = after;
      else if (texts[piece->placeholder] != NULL)
        g_string_append (out, texts[piece->placeholder]);
      else
        {
          g_autofree char *shown = fit_text_excerpt (terminal);

          return fit_fail (error, FIT_ERROR_INVALID,
                           /* Translators: the name of a terminal, and a sentence that says why. */
                           _ ("“%s” cannot be numbered by this pattern. %s"), shown,
                           _ (placeholders[piece->placeholder].lack));
        }
    }
  return TRUE;
}
