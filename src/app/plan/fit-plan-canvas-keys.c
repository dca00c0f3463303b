/* The keyboard on a plan. */

#include "app/plan/fit-plan-canvas-private.h"

#define PAN_STEP 60
/* A marker that lies off to the side counts as this many times as far. */
#define SIDEWAYS_PENALTY 2.5

/* On the screen. Zero for a key that is no arrow. */
static FitVector
get_direction (guint key)
{
  return (FitVector){ (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                      (key == GDK_KEY_Down) - (key == GDK_KEY_Up), 0 };
}

/* Without a cursor, the one nearest the middle. -1 if there is none. */
static int
find_next (FitPlanCanvas *self, FitVector direction)
{
  FitVector from = self->cursor >= 0
                       ? fit_plan_canvas_locate (self, self->cursor)
                       : (FitVector){ self->viewport.width / 2, self->viewport.height / 2, 0 };
  double least = INFINITY;
  int next = -1;

  for (int i = 0; i < (int) self->plan->markers->len; i++)
    {
      FitVector way = fit_vector_subtract (fit_plan_canvas_locate (self, i), from);
      double ahead = fit_vector_dot (way, direction);
      double cost =
          fabs (ahead) + SIDEWAYS_PENALTY * fit_vector_length (fit_vector_cross (way, direction));

      if ((ahead > 1e-6 || self->cursor < 0) && cost < least)
        {
          least = cost;
          next = i;
        }
    }
  return next;
}

static void
go_to (FitPlanCanvas *self, int marker, GdkModifierType modifiers)
{
  if (marker < 0)
    return;
  fit_plan_canvas_reveal (self, marker);
  fit_plan_canvas_pick (self, marker,
                        modifiers & GDK_SHIFT_MASK ? FIT_PICK_AS_WELL : FIT_PICK_INSTEAD);
}

/* This reaches those too that lie right on each other. -1 if there is none. */
static int
find_in_turn (FitPlanCanvas *self, int step)
{
  int count = (int) self->plan->markers->len;

  if (self->cursor < 0)
    return step > 0 && count > 0 ? 0 : count - 1;
  return (self->cursor + step + count) % count;
}

static gboolean
on_key_pressed (FitPlanCanvas *self, guint key, guint code, GdkModifierType modifiers)
{
  FitVector direction = get_direction (key);

  if (self->plan == NULL || modifiers & GDK_ALT_MASK)
    return GDK_EVENT_PROPAGATE;
  if (fit_vector_length (direction) > 0 && modifiers & GDK_CONTROL_MASK)
    fit_plan_canvas_pan (self, -direction.x * PAN_STEP, -direction.y * PAN_STEP);
  else if (fit_vector_length (direction) > 0)
    go_to (self, find_next (self, direction), modifiers);
  else if (key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up)
    go_to (self, find_in_turn (self, key == GDK_KEY_Page_Down ? 1 : -1), modifiers);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    fit_plan_canvas_zoom (self, FIT_ZOOM_STEP);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    fit_plan_canvas_zoom (self, 1 / FIT_ZOOM_STEP);
  else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0 || key == GDK_KEY_Home)
    fit_plan_canvas_fit (self);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    g_signal_emit_by_name (self, "activated");
  else if (gdk_keyval_to_lower (key) == GDK_KEY_a && modifiers & GDK_CONTROL_MASK)
    fit_plan_canvas_pick_within (
        self, &(FitBounds){ .high = { self->viewport.width, self->viewport.height, 0 } },
        FIT_PICK_INSTEAD);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

void
fit_plan_canvas_add_keys (FitPlanCanvas *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
