#include "app/pictures/fit-thumbnail.h"

#include "app/pictures/fit-drawing-style.h"

#define USUAL_SIZE 36

struct _FitThumbnail
{
  GtkWidget parent_instance;
  FitThumbnails *thumbnails;
  FitFigureSource source;
  int size;
  gboolean is_waiting;
};

G_DEFINE_FINAL_TYPE (FitThumbnail, fit_thumbnail, GTK_TYPE_WIDGET)

/* Asking only here reads no shape of a line that is out of view. */
static void
fit_thumbnail_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FitThumbnail *self = FIT_THUMBNAIL (widget);
  cairo_surface_t *surface = NULL;

  if (self->thumbnails == NULL)
    return;
  self->is_waiting = !fit_thumbnails_get (
      self->thumbnails, &self->source, self->size * gtk_widget_get_scale_factor (widget), &surface);
  if (surface != NULL)
    fit_drawing_style_show_surface (widget, snapshot, surface);
  else if (!self->is_waiting)
    fit_drawing_style_show_icon (widget, snapshot, self->source.icon);
}

static void
on_ready (FitThumbnail *self)
{
  if (self->is_waiting)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
fit_thumbnail_show (FitThumbnail *self, FitThumbnails *thumbnails, const FitTerminal *terminal)
{
  FitFigureSource source;

  gtk_widget_set_visible (GTK_WIDGET (self), terminal != NULL);
  if (terminal == NULL)
    return;
  if (g_set_object (&self->thumbnails, thumbnails))
    g_signal_connect_object (thumbnails, "ready", G_CALLBACK (on_ready), self, G_CONNECT_SWAPPED);
  source = fit_figure_source_of (terminal->type != NULL ? terminal->type : terminal);
  if (source.icon != self->source.icon ||
      !fit_figure_source_has_same_shape (&source, &self->source))
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->source = source;
}

void
fit_thumbnail_set_size (FitThumbnail *self, int size)
{
  self->size = size;
  gtk_widget_set_size_request (GTK_WIDGET (self), size, size);
}

static void
fit_thumbnail_finalize (GObject *object)
{
  g_clear_object (&FIT_THUMBNAIL (object)->thumbnails);
  G_OBJECT_CLASS (fit_thumbnail_parent_class)->finalize (object);
}

static void
fit_thumbnail_class_init (FitThumbnailClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_thumbnail_finalize;
  GTK_WIDGET_CLASS (klass)->snapshot = fit_thumbnail_snapshot;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
fit_thumbnail_init (FitThumbnail *self)
{
  fit_thumbnail_set_size (self, USUAL_SIZE);
  gtk_widget_set_valign (GTK_WIDGET (self), GTK_ALIGN_CENTER);
  gtk_widget_set_can_target (GTK_WIDGET (self), FALSE);
}
