#include "app/widgets/fit-tooltip.h"

#define TOOLTIP_KEY "fit-tooltip"

static gboolean
on_query_tooltip (GObject *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  const char *text = g_object_get_data (widget, TOOLTIP_KEY);

  gtk_tooltip_set_text (tooltip, text);
  return *text != '\0';
}

void
fit_tooltip_set (gpointer widget, const char *text)
{
  const char *old = g_object_get_data (widget, TOOLTIP_KEY);

  if (text == NULL)
    text = "";
  if (g_str_equal (old != NULL ? old : "", text))
    return;
  if (old == NULL)
    g_signal_connect (widget, "query-tooltip", G_CALLBACK (on_query_tooltip), NULL);
  g_object_set_data_full (widget, TOOLTIP_KEY, g_strdup (text), g_free);
  gtk_widget_set_has_tooltip (widget, *text != '\0');
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}
