#include "app/widgets/fit-accessible.h"

#include "app/workarounds/fit-button-names.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

#define DESCRIPTION_KEY "fit-description"
#define INVALID_KEY "fit-invalid"

/* Since GTK 4.12, a plain box has this role, and a screen reader is told nothing of it. */
static gboolean
can_be_announced (GtkAccessible *widget)
{
  return gtk_accessible_get_accessible_role (widget) != GTK_ACCESSIBLE_ROLE_GENERIC;
}

void
fit_accessible_set_name (gpointer widget, const char *name)
{
  GtkWidget *inner = fit_button_names_find_unnamed (widget);

  g_warn_if_fail (can_be_announced (widget));
  gtk_accessible_reset_relation (widget, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  if (inner != NULL)
    fit_accessible_set_name (inner, name);
}

void
fit_accessible_name_part (gpointer widget, const char *whole, const char *part)
{
  g_autofree char *line = fit_text_printable (whole);
  /* Translators: the name of a part of a field, such as "Single flush, Yes". */
  g_autofree char *name = g_strdup_printf (C_ ("field, part", "%s, %s"), line, part);

  fit_accessible_set_name (widget, name);
}

void
fit_accessible_set_description (gpointer widget, const char *description)
{
  GtkWidget *inner = fit_button_names_find_unnamed (widget);

  g_warn_if_fail (can_be_announced (widget));
  gtk_accessible_reset_relation (widget, GTK_ACCESSIBLE_RELATION_DESCRIBED_BY);
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description != NULL ? description : "", -1);
  if (inner != NULL)
    fit_accessible_set_description (inner, description);
}

static void
describe_drop_down (GtkDropDown *drop_down)
{
  gpointer item = gtk_drop_down_get_selected_item (drop_down);

  fit_accessible_set_description (
      drop_down, GTK_IS_STRING_OBJECT (item) ? gtk_string_object_get_string (item) : NULL);
}

void
fit_accessible_name_drop_down (GtkDropDown *drop_down, const char *name)
{
  fit_accessible_set_name (drop_down, name);
  g_signal_connect (drop_down, "notify::selected-item", G_CALLBACK (describe_drop_down), NULL);
  describe_drop_down (drop_down);
}

static void
set_invalid (GtkWidget *widget, gboolean is_invalid)
{
  gtk_accessible_update_state (
      GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_STATE_INVALID,
      is_invalid ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
  if (GTK_IS_MENU_BUTTON (widget))
    set_invalid (gtk_widget_get_first_child (widget), is_invalid);
}

void
fit_accessible_set_standing (gpointer widget, const char *description, gboolean is_invalid)
{
  if (description != NULL && *description == '\0')
    description = NULL;
  if (g_strcmp0 (g_object_get_data (widget, DESCRIPTION_KEY), description) != 0)
    {
      g_object_set_data_full (widget, DESCRIPTION_KEY, g_strdup (description), g_free);
      fit_accessible_set_description (widget, description);
    }
  if ((g_object_get_data (widget, INVALID_KEY) != NULL) != is_invalid)
    {
      g_object_set_data (widget, INVALID_KEY, is_invalid ? widget : NULL);
      set_invalid (widget, is_invalid);
    }
}
