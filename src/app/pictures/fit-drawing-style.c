#include "app/pictures/fit-drawing-style.h"

#include "app/widgets/fit-style.h"

#define TEXT_SIZE 12
#define ICON_SHARE 0.7
#define ICON_OPACITY 0.6

cairo_t *
fit_drawing_style_begin (GtkWidget *widget, GtkSnapshot *snapshot)
{
  return gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, (float) gtk_widget_get_width (widget),
                                     (float) gtk_widget_get_height (widget)));
}

static guint32
to_channel (float share)
{
  return (guint32) (CLAMP (share, 0, 1) * 255 + 0.5F);
}

/* The shade for text and lines, which libadwaita keeps legible on light and on dark. */
static void
take_accent (GtkWidget *widget, FitPalette *palette)
{
  GdkRGBA colour;

  if (gtk_style_context_lookup_color (gtk_widget_get_style_context (widget), "accent_color",
                                      &colour))
    palette->accent =
        to_channel (colour.red) << 16 | to_channel (colour.green) << 8 | to_channel (colour.blue);
}

FitPen
fit_drawing_style_get_pen (GtkWidget *widget, cairo_t *cr)
{
  static FitPalette palette;
  AdwStyleManager *style = adw_style_manager_get_default ();

  palette = *fit_palette_get (adw_style_manager_get_dark (style),
                              adw_style_manager_get_high_contrast (style));
  take_accent (widget, &palette);
  return (FitPen){ cr, &palette, fit_style_scale_with_text (TEXT_SIZE) };
}

void
fit_drawing_style_follow_style (GtkWidget *widget)
{
  g_signal_connect_object (adw_style_manager_get_default (), "notify",
                           G_CALLBACK (gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

/* A texture is drawn as it is, where a cairo node would be recorded and played back. */
void
fit_drawing_style_show_surface (GtkWidget *widget, GtkSnapshot *snapshot, cairo_surface_t *surface)
{
  int width = cairo_image_surface_get_width (surface);
  int height = cairo_image_surface_get_height (surface);
  gsize stride = cairo_image_surface_get_stride (surface);
  double scale = (double) MAX (gtk_widget_get_width (widget), 1) / MAX (width, 1);
  g_autoptr (GBytes) pixels = g_bytes_new (cairo_image_surface_get_data (surface), height * stride);
  g_autoptr (GdkTexture) texture = NULL;

  if (width == 0 || height == 0)
    return;
  texture = gdk_memory_texture_new (width, height, GDK_MEMORY_DEFAULT, pixels, stride);
  gdk_paintable_snapshot (GDK_PAINTABLE (texture), snapshot, width * scale, height * scale);
}

void
fit_drawing_style_show_icon (GtkWidget *widget, GtkSnapshot *snapshot, const FitKindIcon *icon)
{
  g_autoptr (cairo_t) cr = fit_drawing_style_begin (widget, snapshot);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  double size = MAX (ICON_SHARE * MIN (width, height), 1);
  GdkRGBA colour;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &colour);
  if (!adw_style_manager_get_high_contrast (adw_style_manager_get_default ()))
    colour.alpha *= (float) ICON_OPACITY;
  gdk_cairo_set_source_rgba (cr, &colour);
  fit_kind_icon_draw (icon, cr, (width - size) / 2, (height - size) / 2, size);
}
