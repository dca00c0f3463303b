#include "app/widgets/fit-style.h"

/* As GtkSettings counts 96 dots per inch. */
#define USUAL_RESOLUTION (96 * 1024)
#define ROUNDER_SINCE 7

void
fit_style_set_class (gpointer widget, const char *name, gboolean is_set)
{
  if (is_set)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}

static GtkStyleProvider *
load_styles (const char *name)
{
  GtkCssProvider *provider = gtk_css_provider_new ();
  g_autofree char *path = g_strdup_printf ("/io/github/fitout/Fitout/ui/%s.css", name);

  gtk_css_provider_load_from_resource (provider, path);
  return GTK_STYLE_PROVIDER (provider);
}

static void
add_styles (const char *name, guint priority)
{
  GtkStyleProvider *provider = load_styles (name);

  gtk_style_context_add_provider_for_display (gdk_display_get_default (), provider, priority);
  g_object_unref (provider);
}

void
fit_style_add_sheet (const char *name)
{
  add_styles (name, GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

/* It outranks the style sheets that views add later, which libadwaita's style-hc.css would not. */
static void
update_contrast (AdwStyleManager *manager)
{
  static GtkStyleProvider *provider;

  if (adw_style_manager_get_high_contrast (manager) == (provider != NULL))
    return;
  if (provider != NULL)
    {
      gtk_style_context_remove_provider_for_display (gdk_display_get_default (), provider);
      g_clear_object (&provider);
      return;
    }
  provider = load_styles ("high-contrast");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (), provider,
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
}

void
fit_style_follow_desktop (void)
{
  AdwStyleManager *manager = adw_style_manager_get_default ();

  if (adw_get_minor_version () >= ROUNDER_SINCE)
    add_styles ("round-corners", GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
  g_signal_connect (manager, "notify::high-contrast", G_CALLBACK (update_contrast), NULL);
  update_contrast (manager);
}

int
fit_style_scale_with_text (int pixels)
{
  int resolution;

  g_object_get (gtk_settings_get_default (), "gtk-xft-dpi", &resolution, NULL);
  return (int) ((gint64) pixels * MAX (resolution, USUAL_RESOLUTION) / USUAL_RESOLUTION);
}
