#include "app/form/fit-form-keys.h"

#include "app/form/fit-field-row.h"
#include "app/form/rows/fit-control.h"
#include "app/form/rows/fit-side-button.h"
#include "app/widgets/fit-fold.h"
#include "app/widgets/fit-scroll.h"

#define WINDOW_KEYS "fit-form-window-keys"

/* NULL while it is in a popover, whose keys are its own. */
static GtkWidget *
get_focus (GtkWidget *view)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (view));

  return focus != NULL && gtk_widget_get_native (focus) == gtk_widget_get_native (view) ? focus
                                                                                        : NULL;
}

/* @widget may be NULL. */
static FitFieldRow *
get_row (GtkWidget *widget)
{
  return widget != NULL ? FIT_FIELD_ROW (gtk_widget_get_ancestor (widget, FIT_TYPE_FIELD_ROW))
                        : NULL;
}

/* With its notes, unless the row is too tall for that. */
static void
bring_into_view (GtkWidget *stop)
{
  GtkWidget *row = GTK_WIDGET (get_row (stop));
  GtkWidget *scroller = gtk_widget_get_ancestor (stop, GTK_TYPE_SCROLLED_WINDOW);

  if (row != NULL)
    fit_scroll_into_view (
        gtk_widget_get_height (row) < gtk_widget_get_height (scroller) / 2 ? row : stop);
}

/* Or each text that was passed through would stay marked. */
static void
drop_selection (GtkWidget *focus)
{
  if (GTK_IS_EDITABLE (focus))
    gtk_editable_set_position (GTK_EDITABLE (focus), 0);
  else if (GTK_IS_LABEL (focus))
    gtk_label_select_region (GTK_LABEL (focus), 0, 0);
}

static void
go_to_stop (GtkWidget *view, GtkWidget *stop)
{
  drop_selection (get_focus (view));
  gtk_widget_grab_focus (stop);
  /* GTK selects nothing in an entry that had the focus already. */
  if (GTK_IS_EDITABLE (stop))
    gtk_editable_select_region (GTK_EDITABLE (stop), 0, -1);
  bring_into_view (stop);
}

static gboolean
takes_input (FitFieldRow *row)
{
  GtkWidget *stop = fit_field_row_find_stop (row, NULL, FALSE);

  return gtk_widget_get_ancestor (stop, FIT_TYPE_CONTROL) != NULL && !GTK_IS_LABEL (stop);
}

/* The next of @rows from @row on that is still on the form, and can be typed in. */
static FitFieldRow *
find_next_row (GPtrArray *rows, FitFieldRow *row, gboolean goes_back)
{
  guint index;

  if (!g_ptr_array_find (rows, row, &index))
    return NULL;
  while (goes_back ? index-- > 0 : ++index < rows->len)
    if (gtk_widget_get_mapped (rows->pdata[index]) && takes_input (rows->pdata[index]))
      return rows->pdata[index];
  return NULL;
}

/* Enter goes only to fields, and stays in the last. Tab also stops at headings and other buttons.
 */
static void
leave_row (GtkWidget *view, FitFieldRow *row, gboolean goes_back, gboolean is_tab)
{
  g_autoptr (GPtrArray) before = fit_form_view_list_rows (FIT_FORM_VIEW (view));
  g_autoptr (GPtrArray) after = NULL;
  gboolean is_still_there;
  FitFieldRow *next;

  if (!fit_field_row_confirm (row))
    return;
  /* The edit may have brought rows, or taken this one away. */
  after = fit_form_view_list_rows (FIT_FORM_VIEW (view));
  is_still_there = g_ptr_array_find (after, row, NULL);
  next = find_next_row (is_still_there ? after : before, row, goes_back);
  if (is_tab && (is_still_there || next == NULL))
    {
      drop_selection (get_focus (view));
      g_signal_emit_by_name (gtk_widget_get_root (view), "move-focus",
                             goes_back ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD);
      if (get_focus (view) != NULL)
        bring_into_view (get_focus (view));
    }
  else if (next != NULL)
    go_to_stop (view, fit_field_row_find_stop (next, NULL, goes_back));
  else if (is_still_there)
    go_to_stop (view, fit_field_row_find_stop (row, NULL, !goes_back));
}

/* The parts of a value are committed together, as a lower limit alone may not fit the old upper. */
static gboolean
step (GtkWidget *view, gboolean goes_back, gboolean is_tab)
{
  GtkWidget *focus = get_focus (view);
  FitFieldRow *row = get_row (focus);
  GtkWidget *stop = row != NULL ? fit_field_row_find_stop (row, focus, goes_back) : NULL;
  GtkWidget *control;
  gboolean is_part;

  if (row == NULL)
    return FALSE;
  if (stop == NULL)
    {
      leave_row (view, row, goes_back, is_tab);
      return TRUE;
    }
  control = gtk_widget_get_ancestor (stop, FIT_TYPE_CONTROL);
  is_part = control != NULL &&
            gtk_widget_get_ancestor (gtk_widget_get_parent (control), FIT_TYPE_CONTROL) != NULL;
  g_object_ref (stop);
  if ((is_part ? fit_field_row_check_part (row, focus) : fit_field_row_confirm (row)) &&
      gtk_widget_get_root (stop) != NULL)
    go_to_stop (view, stop);
  g_object_unref (stop);
  return TRUE;
}

static gboolean
on_tab (GtkWidget *widget, GVariant *goes_back, gpointer view)
{
  return step (view, g_variant_get_boolean (goes_back), TRUE);
}

static gboolean
on_enter (GtkWidget *widget, GVariant *goes_back, gpointer view)
{
  return step (view, g_variant_get_boolean (goes_back), FALSE);
}

static void
on_next_field (GtkWidget *view, const char *action, GVariant *parameter)
{
  step (view, FALSE, FALSE);
}

/* The control whose button or label has the focus. An entry sees its keys first, as they may be
 * meant for an input method. */
static FitControl *
get_keyless_control (GtkWidget *focus)
{
  if (focus == NULL || GTK_IS_TEXT (focus) || fit_side_button_get_label (focus) != NULL ||
      fit_side_button_get_label (gtk_widget_get_parent (focus)) != NULL)
    return NULL;
  return FIT_CONTROL (gtk_widget_get_ancestor (focus, FIT_TYPE_CONTROL));
}

/* Enter goes on from a choice as from any field, and into a section that is folded. */
static gboolean
on_enter_on_button (GtkWidget *widget, GVariant *unused, gpointer view)
{
  GtkWidget *focus = get_focus (view);
  GtkWidget *parent = focus != NULL ? gtk_widget_get_parent (focus) : NULL;

  if (!FIT_IS_FOLD (parent))
    return get_keyless_control (focus) != NULL && step (view, FALSE, FALSE);
  g_signal_emit_by_name (parent, "toggled");
  if (fit_fold_is_open (FIT_FOLD (parent)) &&
      gtk_widget_child_focus (GTK_WIDGET (fit_fold_get_body (FIT_FOLD (parent))),
                              GTK_DIR_TAB_FORWARD))
    bring_into_view (get_focus (view));
  return TRUE;
}

static gboolean
on_letter (GtkEventControllerKey *keys, guint keyval, guint keycode, GdkModifierType state,
           GtkWidget *view)
{
  FitControl *control = get_keyless_control (get_focus (view));
  gunichar letter = gdk_keyval_to_unicode (keyval);

  return control != NULL && g_unichar_isprint (letter) &&
         (state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK)) == 0 &&
         fit_control_take_letter (control, letter, keys);
}

static gboolean
on_help (GtkWidget *widget, GVariant *unused, gpointer view)
{
  FitFieldRow *row = get_row (get_focus (view));

  if (row != NULL)
    fit_field_row_show_help (row);
  return row != NULL;
}

static gboolean
on_find (GtkWidget *widget, GVariant *unused, gpointer view)
{
  return gtk_widget_activate_action (view, "form.find", NULL);
}

/* The same part of the field if the row has stayed, which it does between terminals alike. */
static void
select_again (GtkWidget *view)
{
  GtkWidget *focus = get_focus (view);

  if (get_row (focus) != NULL)
    go_to_stop (view, focus);
}

static gboolean
on_other_terminal (GtkWidget *widget, GVariant *direction, gpointer view)
{
  g_autoptr (FitSubject) subject = NULL;
  gboolean goes_back = g_variant_get_boolean (direction);
  FitFieldRow *row = get_row (get_focus (view));
  g_autofree char *key = row != NULL ? g_strdup (fit_field_row_get_field (row)->key) : NULL;
  FitSession *session;
  FitTerminal *next;

  g_set_object (&subject, fit_form_view_get_subject (view));
  if (subject == NULL)
    return FALSE;
  session = fit_subject_get_session (subject);
  /* Before the edit, which may give this terminal another place in the list. */
  next = fit_subject_find_neighbour (subject, key, goes_back);
  if (row != NULL && !fit_field_row_confirm (row))
    return TRUE;
  if (next == NULL)
    fit_session_tell (session, goes_back ? _ ("There are no terminals before this one")
                                         : _ ("There are no more terminals to go through"));
  else
    fit_session_show_field (session, next, key);
  select_again (view);
  return TRUE;
}

/* NULL on a control or a button, which see to their own presses. */
static FitFieldRow *
pick_row (GtkGesture *gesture, double x, double y)
{
  GtkWidget *view = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (gesture));
  GtkWidget *target = gtk_widget_pick (view, x, y, GTK_PICK_DEFAULT);
  GdkEvent *event = gtk_gesture_get_last_event (
      gesture, gtk_gesture_single_get_current_sequence (GTK_GESTURE_SINGLE (gesture)));

  if (target == NULL || gtk_widget_get_ancestor (target, FIT_TYPE_CONTROL) != NULL ||
      gtk_widget_get_ancestor (target, GTK_TYPE_BUTTON) != NULL ||
      (event != NULL &&
       gdk_event_get_surface (event) != gtk_native_get_surface (gtk_widget_get_native (view))))
    return NULL;
  return get_row (target);
}

static void
on_long_press (GtkGesture *gesture, double x, double y)
{
  FitFieldRow *row = pick_row (gesture, x, y);

  if (row == NULL)
    return;
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  fit_field_row_show_help (row);
}

/* A finger cannot hover, so a tap on the row gives it the focus, and with that its ⋮. */
static void
on_released (GtkGesture *gesture, int n_presses, double x, double y)
{
  FitFieldRow *row = pick_row (gesture, x, y);
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));

  if (row != NULL && button == GDK_BUTTON_SECONDARY)
    fit_field_row_show_help (row);
  else if (row != NULL && button == GDK_BUTTON_PRIMARY)
    gtk_widget_grab_focus (fit_field_row_find_stop (row, NULL, FALSE));
}

typedef enum
{
  IN_WINDOW, /* before the application's own, and wherever the focus is */
  BEFORE_FOCUS,
  AFTER_FOCUS,
} Turn;

static const struct
{
  const char *keys;
  GtkShortcutFunc run;
  Turn turn;
  gboolean goes_back;
} shortcuts[] = {
  { "F1|Menu|<Shift>F10", on_help, IN_WINDOW },
  { "<Control><Shift>f", on_find, IN_WINDOW },
  { "<Alt>Down", on_other_terminal, IN_WINDOW },
  { "<Alt>Up", on_other_terminal, IN_WINDOW, TRUE },
  { "Return|KP_Enter|ISO_Enter", on_enter_on_button, BEFORE_FOCUS },
  { "<Shift>Return|<Shift>KP_Enter|<Shift>ISO_Enter", on_enter, AFTER_FOCUS, TRUE },
  { "Tab|KP_Tab", on_tab, AFTER_FOCUS },
  { "<Shift>Tab|<Shift>KP_Tab", on_tab, AFTER_FOCUS, TRUE },
};

static GtkEventController *
add_shortcuts (gpointer widget, GtkWidget *view, Turn turn)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (controller, turn == AFTER_FOCUS ? GTK_PHASE_BUBBLE
                                                                              : GTK_PHASE_CAPTURE);
  for (gsize i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    if (shortcuts[i].turn == turn)
      gtk_shortcut_controller_add_shortcut (
          GTK_SHORTCUT_CONTROLLER (controller),
          gtk_shortcut_new_with_arguments (gtk_shortcut_trigger_parse_string (shortcuts[i].keys),
                                           gtk_callback_action_new (shortcuts[i].run, view, NULL),
                                           "b", shortcuts[i].goes_back));
  gtk_widget_add_controller (widget, controller);
  return controller;
}

/* A global shortcut would take turns with the application's F1. */
static void
on_map (GtkWidget *view)
{
  g_object_set_data (G_OBJECT (view), WINDOW_KEYS,
                     add_shortcuts (gtk_widget_get_root (view), view, IN_WINDOW));
}

static void
on_unmap (GtkWidget *view)
{
  gtk_widget_remove_controller (GTK_WIDGET (gtk_widget_get_root (view)),
                                g_object_steal_data (G_OBJECT (view), WINDOW_KEYS));
}

void
fit_form_keys_install (GtkWidgetClass *widget_class)
{
  gtk_widget_class_install_action (widget_class, "form.next-field", NULL, on_next_field);
}

void
fit_form_keys_attach (FitFormView *view)
{
  GtkWidget *widget = GTK_WIDGET (view);
  GtkEventController *letters = gtk_event_controller_key_new ();
  GtkGesture *click = gtk_gesture_click_new ();
  GtkGesture *long_press = gtk_gesture_long_press_new ();

  add_shortcuts (view, widget, BEFORE_FOCUS);
  add_shortcuts (view, widget, AFTER_FOCUS);
  g_signal_connect (view, "map", G_CALLBACK (on_map), NULL);
  g_signal_connect (view, "unmap", G_CALLBACK (on_unmap), NULL);
  gtk_event_controller_set_propagation_phase (letters, GTK_PHASE_CAPTURE);
  g_signal_connect (letters, "key-pressed", G_CALLBACK (on_letter), view);
  gtk_widget_add_controller (widget, letters);
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), 0);
  g_signal_connect (click, "released", G_CALLBACK (on_released), NULL);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (click));
  g_signal_connect (long_press, "pressed", G_CALLBACK (on_long_press), NULL);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (long_press));
}
