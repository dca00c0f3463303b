#include "app/pictures/fit-shape-view.h"

#include "app/pictures/fit-drawing-style.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-tooltip.h"
#include "base/fit-job.h"
#include "geometry/drawing/fit-figure-source.h"

#define WIDTH 96
#define HEIGHT 76
#define RADIANS_FOR_EACH_PIXEL 0.014
#define RADIANS_FOR_EACH_KEY (G_PI / 12)

struct _FitShapeView
{
  GtkWidget parent_instance;
  FitDocument *document;
  FitFigureSource figure_source;
  FitShapeState state;
  FitJob *job;
  guint start_source;

  FitFigure *figure;
  cairo_surface_t *surface;
  FitEye eye;
  FitEye eye_before_drag;
  gboolean is_outdated; /* the eye has moved since that job began */
};

/* It has either a reader, to begin with, or the figure. */
typedef struct
{
  FitShapeReader *reader;
  FitFigureSource figure_source;
  FitFigure *figure;
  FitEye eye;
  int scale;
  cairo_surface_t *surface;
} Job;

G_DEFINE_FINAL_TYPE (FitShapeView, fit_shape_view, GTK_TYPE_WIDGET)

static guint changed_signal;

static void start_job (FitShapeView *self);

static void
job_free (gpointer data)
{
  Job *job = data;

  g_clear_pointer (&job->reader, fit_shape_reader_free);
  g_clear_pointer (&job->figure, fit_figure_unref);
  cairo_surface_destroy (job->surface);
  g_free (job);
}

static gboolean
run_job (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  if (job->reader != NULL)
    job->figure = fit_figure_source_read (&job->figure_source, job->reader);
  if (job->reader != NULL && job->figure != NULL)
    job->eye = fit_figure_get_best_eye (job->figure);
  if (job->figure != NULL)
    job->surface =
        fit_figure_render (job->figure, job->eye, WIDTH * job->scale, HEIGHT * job->scale);
  return TRUE;
}

static void
set_state (FitShapeView *self, FitShapeState state)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->state = state;
  gtk_widget_set_focusable (widget, state != FIT_SHAPE_ABSENT);
  gtk_widget_set_cursor_from_name (widget, state == FIT_SHAPE_SHOWN ? "grab" : NULL);
  fit_tooltip_set (
      widget, state == FIT_SHAPE_SHOWN ? _ ("Drag it, or press the arrow keys, to turn it") : NULL);
  gtk_widget_queue_draw (widget);
  g_signal_emit (self, changed_signal, 0);
}

static void
on_job_done (gpointer view, gpointer data, const GError *error)
{
  FitShapeView *self = view;
  Job *job = data;

  cairo_surface_destroy (self->surface);
  self->surface = g_steal_pointer (&job->surface);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (job->reader != NULL)
    {
      self->figure = g_steal_pointer (&job->figure);
      self->eye = job->eye;
      set_state (self, self->figure != NULL ? FIT_SHAPE_SHOWN : FIT_SHAPE_ABSENT);
    }
  else if (self->is_outdated)
    start_job (self);
}

static void
on_slow (FitShapeView *self)
{
  if (self->state == FIT_SHAPE_PENDING)
    set_state (self, FIT_SHAPE_SLOW);
}

static void
start_job (FitShapeView *self)
{
  static const FitJobSteps steps = { run_job, on_job_done, job_free };
  Job job = { .figure_source = self->figure_source,
              .eye = self->eye,
              .scale = gtk_widget_get_scale_factor (GTK_WIDGET (self)) };

  self->start_source = 0;
  self->is_outdated = FALSE;
  if (self->figure != NULL)
    job.figure = fit_figure_ref (self->figure);
  else
    job.reader = fit_shape_reader_new (self->document, fit_job_begin (&self->job, NULL));
  fit_job_run (&self->job, &steps, self, g_memdup2 (&job, sizeof job));
  g_signal_connect_swapped (self->job, "notify::fraction", G_CALLBACK (on_slow), self);
}

static void
draw_again (FitShapeView *self)
{
  self->is_outdated = TRUE;
  if (self->figure != NULL && self->job == NULL)
    start_job (self);
}

static void
look_from (FitShapeView *self, double turn, double tilt)
{
  self->eye = (FitEye){ turn, CLAMP (tilt, -G_PI_2, G_PI_2) };
  draw_again (self);
}

static void
on_drag_begun (FitShapeView *self, double x, double y, GtkGesture *gesture)
{
  self->eye_before_drag = self->eye;
  gtk_gesture_set_state (gesture, self->figure != NULL ? GTK_EVENT_SEQUENCE_CLAIMED
                                                       : GTK_EVENT_SEQUENCE_DENIED);
}

static void
on_dragged (FitShapeView *self, double x, double y)
{
  look_from (self, self->eye_before_drag.turn - x * RADIANS_FOR_EACH_PIXEL,
             self->eye_before_drag.tilt + y * RADIANS_FOR_EACH_PIXEL);
}

static gboolean
on_key_pressed (FitShapeView *self, guint key, guint code, GdkModifierType modifiers)
{
  int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  FitEye eye;

  if (self->figure == NULL || (modifiers & gtk_accelerator_get_default_mod_mask ()) != 0 ||
      (right == 0 && down == 0 && key != GDK_KEY_Home))
    return GDK_EVENT_PROPAGATE;
  eye = key == GDK_KEY_Home ? fit_figure_get_best_eye (self->figure) : self->eye;
  look_from (self, eye.turn - right * RADIANS_FOR_EACH_KEY, eye.tilt + down * RADIANS_FOR_EACH_KEY);
  return GDK_EVENT_STOP;
}

static void
forget_shape (FitShapeView *self)
{
  fit_job_cancel (&self->job);
  g_clear_handle_id (&self->start_source, g_source_remove);
  g_clear_pointer (&self->figure, fit_figure_unref);
  g_clear_pointer (&self->surface, cairo_surface_destroy);
}

void
fit_shape_view_show (FitShapeView *self, FitDocument *document, const FitTerminal *terminal)
{
  FitFigureSource figure_source =
      terminal != NULL ? fit_figure_source_of (terminal) : (FitFigureSource){ 0 };
  gboolean is_same = !g_set_object (&self->document, document) &&
                     fit_figure_source_has_same_shape (&figure_source, &self->figure_source);

  gtk_widget_set_visible (GTK_WIDGET (self), terminal != NULL);
  if (figure_source.icon != self->figure_source.icon)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->figure_source = figure_source;
  if (is_same)
    return;
  forget_shape (self);
  set_state (self, FIT_SHAPE_PENDING);
  if (terminal == NULL)
    return;
  /* After the frame that shows the form. */
  self->start_source = g_idle_add_once ((GSourceOnceFunc) start_job, self);
}

FitShapeState
fit_shape_view_get_state (FitShapeView *self)
{
  return self->state;
}

FitShapeSize
fit_shape_view_get_size (FitShapeView *self)
{
  return fit_shape_size_of (fit_figure_get_mesh (self->figure));
}

static void
fit_shape_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FitShapeView *self = FIT_SHAPE_VIEW (widget);

  if (self->surface != NULL)
    fit_drawing_style_show_surface (widget, snapshot, self->surface);
  else if (self->state != FIT_SHAPE_PENDING)
    fit_drawing_style_show_icon (widget, snapshot, self->figure_source.icon);
}

static void
fit_shape_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                        int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? WIDTH : HEIGHT;
}

static void
fit_shape_view_dispose (GObject *object)
{
  forget_shape (FIT_SHAPE_VIEW (object));
  g_clear_object (&FIT_SHAPE_VIEW (object)->document);
  G_OBJECT_CLASS (fit_shape_view_parent_class)->dispose (object);
}

static void
fit_shape_view_class_init (FitShapeViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fit_shape_view_dispose;
  widget_class->measure = fit_shape_view_measure;
  widget_class->snapshot = fit_shape_view_snapshot;
  gtk_widget_class_set_css_name (widget_class, "shapeview");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  changed_signal = g_signal_new ("changed", FIT_TYPE_SHAPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
fit_shape_view_init (FitShapeView *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  fit_accessible_set_name (self, _ ("Picture"));
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begun), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_dragged), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (draw_again), NULL);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
