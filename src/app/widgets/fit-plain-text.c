#include "app/widgets/fit-plain-text.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

/* In columns. A longer one that could not break would not fit a narrow window. */
#define LONGEST_WHOLE_FACT 16

static gboolean
is_about_breaks (PangoAttribute *attribute, gpointer user_data)
{
  return attribute->klass->type == PANGO_ATTR_ALLOW_BREAKS;
}

static void
forbid_breaks (PangoAttrList *attributes, gsize start, gsize end)
{
  PangoAttribute *attribute = pango_attr_allow_breaks_new (FALSE);

  attribute->start_index = (guint) start;
  attribute->end_index = (guint) end;
  pango_attr_list_insert (attributes, attribute);
}

/* Japanese may otherwise break anywhere, and "6 installed" after the number. */
static void
wrap_between_facts (GtkLabel *label, const char *text)
{
  PangoAttrList *old = gtk_label_get_attributes (label);
  g_autoptr (PangoAttrList) attributes = NULL;
  g_auto (GStrv) facts = NULL;
  gsize start = 0;

  if (old == NULL && strstr (text, FIT_FACTS_SEPARATOR) == NULL)
    return;
  attributes = old != NULL ? pango_attr_list_copy (old) : pango_attr_list_new ();
  pango_attr_list_unref (pango_attr_list_filter (attributes, is_about_breaks, NULL));
  facts = g_strsplit (text, FIT_FACTS_SEPARATOR, -1);
  for (char **fact = facts; *fact != NULL && facts[1] != NULL; fact++)
    {
      gsize next = start + strlen (*fact) + strlen (FIT_FACTS_SEPARATOR);

      if (fit_text_width (*fact) <= LONGEST_WHOLE_FACT)
        forbid_breaks (attributes, start, MIN (next - strlen (" "), strlen (text)));
      start = next;
    }
  gtk_label_set_attributes (label, attributes);
}

void
fit_plain_text_show (GtkLabel *label, const char *text)
{
  if (text == NULL)
    text = "";
  if (!g_str_equal (gtk_label_get_text (label), text))
    {
      gtk_label_set_text (label, text);
      if (gtk_label_get_wrap (label))
        wrap_between_facts (label, text);
    }
  gtk_widget_set_visible (GTK_WIDGET (label), *text != '\0');
}

void
fit_plain_text_show_line (GtkLabel *label, const char *text)
{
  g_autofree char *line = text != NULL ? fit_text_printable (text) : NULL;

  fit_plain_text_show (label, line);
}

void
fit_plain_text_wrap_button (gpointer button)
{
  GtkLabel *label = GTK_LABEL (gtk_button_get_child (button));

  gtk_label_set_wrap (label, TRUE);
  gtk_label_set_wrap_mode (label, PANGO_WRAP_WORD_CHAR);
}

void
fit_plain_text_set_language (GtkWidget *widget)
{
  pango_context_set_language (
      gtk_widget_get_pango_context (widget),
      pango_language_from_string (fit_language_get_code (fit_language_get_current ())));
}
