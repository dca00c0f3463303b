#include "app/widgets/fit-breakpoint.h"

#include "app/widgets/fit-style.h"

/* 360, less the frame that a window has where there is no compositor. */
#define MINIMUM_WIDTH 350
#define MINIMUM_HEIGHT 294
#define NARROW_BELOW 780

struct _FitBreakpoint
{
  AdwBin parent_instance;
  gboolean is_narrow;
  guint announcement;
};

G_DEFINE_FINAL_TYPE (FitBreakpoint, fit_breakpoint, ADW_TYPE_BIN)

static guint crossed_signal;

static void
announce (gpointer user_data)
{
  FitBreakpoint *self = user_data;

  self->announcement = 0;
  g_signal_emit (self, crossed_signal, 0);
}

static void
fit_breakpoint_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                        int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? MINIMUM_WIDTH : MINIMUM_HEIGHT;
}

static void
fit_breakpoint_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FitBreakpoint *self = FIT_BREAKPOINT (widget);
  GtkWidget *child = adw_bin_get_child (ADW_BIN (self));
  gboolean is_narrow = width < fit_style_scale_with_text (NARROW_BELOW);
  int least;

  /* Widgets may not be shown or hidden during an allocation. */
  if (self->is_narrow != is_narrow && self->announcement == 0)
    self->announcement = g_idle_add_once (announce, self);
  self->is_narrow = is_narrow;

  if (child == NULL)
    return;
  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  width = MAX (width, least);
  gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, width, &least, NULL, NULL, NULL);
  gtk_widget_allocate (child, width, MAX (height, least), -1, NULL);
}

static void
fit_breakpoint_dispose (GObject *object)
{
  g_clear_handle_id (&FIT_BREAKPOINT (object)->announcement, g_source_remove);
  G_OBJECT_CLASS (fit_breakpoint_parent_class)->dispose (object);
}

static void
fit_breakpoint_class_init (FitBreakpointClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_breakpoint_dispose;
  GTK_WIDGET_CLASS (klass)->measure = fit_breakpoint_measure;
  GTK_WIDGET_CLASS (klass)->size_allocate = fit_breakpoint_size_allocate;
  crossed_signal = g_signal_new ("crossed", FIT_TYPE_BREAKPOINT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
fit_breakpoint_init (FitBreakpoint *self)
{
  gtk_widget_set_layout_manager (GTK_WIDGET (self), NULL);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

gboolean
fit_breakpoint_is_narrow (FitBreakpoint *self)
{
  return self->is_narrow;
}
