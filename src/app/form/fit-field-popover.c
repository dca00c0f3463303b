#include "app/form/fit-field-popover.h"

#include "app/widgets/fit-labelling.h"
#include "app/widgets/fit-layout.h"
#include "app/widgets/fit-scrolling.h"
#include "base/fit-text.h"
#include "schema/fit-labels.h"

static char *
describe_term (const FitField *field)
{
  const char *concept_name = field->spec.concept_name;
  const char *term =
      concept_name != NULL ? fit_label_standard_term (concept_name, NULL, NULL) : NULL;
  g_autofree char *term_key = term != NULL ? fit_text_key (term) : NULL;
  g_autofree char *label_key = fit_text_key (fit_field_get_label (field, NULL));

  if (term == NULL || g_str_equal (term_key, label_key))
    return NULL;
  return g_strdup_printf (_ ("The standard calls this “%s”."), term);
}

static void
show_line (GtkBuilder *builder, const char *id, const char *text)
{
  g_autofree char *line = text != NULL ? fit_text_printable (text) : NULL;

  fit_show_text (fit_layout_get (builder, id), line);
}

void
fit_field_popover_attach (GtkMenuButton *button, const FitField *field)
{
  g_autoptr (GtkBuilder) builder = fit_layout_load ("field-popover");
  g_autofree char *term = describe_term (field);
  g_autofree char *full_name = fit_field_get_full_name (field);
  const char *help = fit_field_get_help (field, NULL);

  show_line (builder, "title", fit_field_get_label (field, NULL));
  show_line (builder, "help", help);
  show_line (builder, "description",
             g_strcmp0 (field->description, help) != 0 ? field->description : NULL);
  show_line (builder, "term", term);
  show_line (builder, "full_name", full_name);
  fit_set_popover_in_view (button, fit_layout_get (builder, "popover"));
}
