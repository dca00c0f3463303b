#include "app/widgets/fit-twin-label.h"

#include <string.h>

#include "app/widgets/fit-plain-text.h"
#include "base/fit-text.h"

#define SECOND_SCALE 0.9
#define SECOND_ALPHA (G_MAXUINT16 * 3 / 4)

static char *
join (const char *first, const char *between, const char *second)
{
  g_autofree char *first_line = fit_text_printable (first != NULL ? first : "");
  g_autofree char *second_line = NULL;

  if (*first_line == '\0' || second == NULL || *second == '\0' || g_strcmp0 (first, second) == 0)
    return g_steal_pointer (&first_line);
  second_line = fit_text_printable (second);
  return g_strconcat (first_line, between, second_line, NULL);
}

static void
add_from (PangoAttrList *attributes, guint start, PangoAttribute *attribute)
{
  attribute->start_index = start;
  pango_attr_list_insert (attributes, attribute);
}

/* NULL for one line. The language gives Japanese its own glyph shapes. */
static PangoAttrList *
style_second_line (const char *text)
{
  const FitLanguage *language = fit_language_get_second ();
  const char *line_break = strchr (text, '\n');
  PangoAttrList *attributes;
  guint start;

  if (line_break == NULL || language == NULL)
    return NULL;
  start = (guint) (line_break - text) + 1;
  attributes = pango_attr_list_new ();
  add_from (
      attributes, start,
      pango_attr_language_new (pango_language_from_string (fit_language_get_code (language))));
  add_from (attributes, start, pango_attr_scale_new (SECOND_SCALE));
  add_from (attributes, start, pango_attr_weight_new (PANGO_WEIGHT_NORMAL));
  add_from (attributes, start, pango_attr_foreground_alpha_new (SECOND_ALPHA));
  return attributes;
}

void
fit_twin_label_show (GtkLabel *label, const char *first, const char *second)
{
  g_autofree char *text = join (first, "\n", second);
  g_autoptr (PangoAttrList) attributes = style_second_line (text);

  if (!g_str_equal (gtk_label_get_text (label), text) &&
      (attributes != NULL || gtk_label_get_attributes (label) != NULL))
    gtk_label_set_attributes (label, attributes);
  fit_plain_text_show (label, text);
}

gboolean
fit_twin_label_inscribe (GtkInscription *inscription, const char *first, const char *second)
{
  g_autofree char *text = join (first, "\n", second);
  g_autoptr (PangoAttrList) attributes = NULL;

  if (g_strcmp0 (gtk_inscription_get_text (inscription), text) == 0)
    return FALSE;
  attributes = style_second_line (text);
  /* Wrapped, the first line would push the second out of sight. */
  if (attributes != NULL)
    add_from (attributes, 0, pango_attr_allow_breaks_new (FALSE));
  gtk_inscription_set_attributes (inscription, attributes);
  gtk_inscription_set_text (inscription, text);
  return TRUE;
}

char *
fit_twin_label_join (const char *first, const char *second)
{
  return join (first, " / ", second);
}

static gboolean
is_in_words (const FitValueSpec *spec, const FitScalar *item)
{
  return item->type != NULL &&
         (spec->is_period || item->type->form == FIT_FORM_DURATION ||
          item->type->form == FIT_FORM_BOOLEAN || fit_value_contains (spec->choices, item));
}

char *
fit_twin_label_format_value (const FitValueSpec *spec, const FitValue *value,
                             const FitNotation *notation)
{
  FitNotation second = *notation;

  second.language = fit_language_get_second ();
  for (guint i = 0; second.language != NULL && value != NULL && i < value->n_items; i++)
    if (is_in_words (spec, &value->items[i]))
      return fit_value_format (spec, value, &second);
  return NULL;
}
