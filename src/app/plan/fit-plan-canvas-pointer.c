/* The mouse, the touchpad and the touchscreen on a plan. */

#include "app/plan/fit-plan-canvas-private.h"

#define DRAG_THRESHOLD 5
/* In pixels. Markers this close lie on top of each other. */
#define PILE 3

static FitPick
choose_pick (GtkGesture *gesture)
{
  GdkModifierType modifiers =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));

  if (modifiers & GDK_CONTROL_MASK)
    return FIT_PICK_TOGGLE;
  return modifiers & GDK_SHIFT_MASK ? FIT_PICK_AS_WELL : FIT_PICK_INSTEAD;
}

/* Another click on a pile of markers goes on to the next of them. */
static guint
choose_from_pile (FitPlanCanvas *self, guint nearest)
{
  FitVector at = fit_plan_canvas_locate (self, nearest);
  guint count = self->plan->markers->len;

  if (self->cursor < 0 ||
      fit_vector_distance (at, fit_plan_canvas_locate (self, self->cursor)) > PILE)
    return nearest;
  for (guint step = 1; step < count; step++)
    if (fit_vector_distance (at, fit_plan_canvas_locate (self, (self->cursor + step) % count)) <=
        PILE)
      return (self->cursor + step) % count;
  return nearest;
}

static void
on_clicked (FitPlanCanvas *self, int n_presses, double x, double y, GtkGesture *gesture)
{
  int marker = fit_plan_canvas_find_marker (self, x, y);
  FitPick how = choose_pick (gesture);

  if (marker < 0 || fit_vector_distance (self->drag_start, (FitVector){ x, y, 0 }) > DRAG_THRESHOLD)
    return;
  if (n_presses == 2 && how == FIT_PICK_INSTEAD)
    g_signal_emit_by_name (self, "activated");
  else
    fit_plan_canvas_pick (
        self, how == FIT_PICK_INSTEAD ? choose_from_pile (self, marker) : (guint) marker, how);
}

static void
on_drag_begun (FitPlanCanvas *self, double x, double y, GtkGestureSingle *gesture)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->drag_start = self->drag_end = (FitVector){ x, y, 0 };
  /* Only a finger has a sequence. */
  self->is_panning = self->drag_pans ||
                     gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY ||
                     gtk_gesture_single_get_current_sequence (gesture) != NULL;
}

static void
on_dragged (FitPlanCanvas *self, double x, double y)
{
  FitVector end = fit_vector_add (self->drag_start, (FitVector){ x, y, 0 });

  if (self->is_panning)
    fit_plan_canvas_pan (self, end.x - self->drag_end.x, end.y - self->drag_end.y);
  else if (hypot (x, y) > DRAG_THRESHOLD)
    self->is_boxing = TRUE;
  self->drag_end = end;
  if (self->is_boxing)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_drag_ended (FitPlanCanvas *self, double x, double y, GtkGesture *gesture)
{
  FitBounds box = FIT_NO_BOUNDS;

  if (!self->is_boxing)
    return;
  self->is_boxing = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  fit_bounds_include (&box, self->drag_start);
  fit_bounds_include (&box, self->drag_end);
  fit_plan_canvas_pick_within (
      self, &box, choose_pick (gesture) == FIT_PICK_INSTEAD ? FIT_PICK_INSTEAD : FIT_PICK_AS_WELL);
}

static void
on_moved (FitPlanCanvas *self, double x, double y)
{
  self->pointer = (FitVector){ x, y, 0 };
}

/* A wheel zooms, and two fingers on a touchpad move the plan, as on a map. */
static gboolean
on_scrolled (FitPlanCanvas *self, double x, double y, GtkEventControllerScroll *scroll)
{
  gboolean is_wheel = gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL;
  gboolean has_control =
      (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (scroll)) &
       GDK_CONTROL_MASK) != 0;

  if (is_wheel || has_control)
    fit_plan_canvas_zoom_about (self, pow (FIT_ZOOM_STEP, -y * (is_wheel ? 0.7 : 0.03)),
                                self->pointer);
  else
    fit_plan_canvas_pan (self, -x, -y);
  return GDK_EVENT_STOP;
}

static void
on_pinch_begun (FitPlanCanvas *self, GdkEventSequence *sequence, GtkGesture *gesture)
{
  self->last_pinch = 1;
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void
on_pinched (FitPlanCanvas *self, double scale, GtkGesture *gesture)
{
  FitVector centre = self->pointer;

  if (scale <= 0)
    return;
  gtk_gesture_get_bounding_box_center (gesture, &centre.x, &centre.y);
  fit_plan_canvas_zoom_about (self, scale / self->last_pinch, centre);
  self->last_pinch = scale;
}

static gpointer
add (FitPlanCanvas *self, gpointer controller, const char *signal, GCallback callback)
{
  g_signal_connect_swapped (controller, signal, callback, self);
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
  return controller;
}

void
fit_plan_canvas_add_pointer (FitPlanCanvas *self)
{
  GtkGestureSingle *drag =
      add (self, gtk_gesture_drag_new (), "drag-begin", G_CALLBACK (on_drag_begun));
  GtkGesture *pinch = add (self, gtk_gesture_zoom_new (), "begin", G_CALLBACK (on_pinch_begun));
  GtkEventController *motion =
      add (self, gtk_event_controller_motion_new (), "motion", G_CALLBACK (on_moved));

  gtk_gesture_single_set_button (drag, 0);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_dragged), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_ended), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinched), self);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_moved), self);
  add (self, gtk_gesture_click_new (), "released", G_CALLBACK (on_clicked));
  add (self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES), "scroll",
       G_CALLBACK (on_scrolled));
}
