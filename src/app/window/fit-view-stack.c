#include "app/window/fit-view-stack.h"

#include "app/form/fit-field-row.h"
#include "app/form/fit-form-view.h"
#include "app/overview/fit-overview-view.h"
#include "app/plan/fit-plan-view.h"
#include "app/review/fit-review-view.h"
#include "app/table/fit-table-view.h"
#include "app/widgets/fit-style.h"

static const FitViewInfo infos[] = {
  { "overview", .make = fit_overview_view_new },
  { "form", N_ ("Form"), N_ ("For_m"), "document-edit-symbolic", fit_form_view_new },
  { "table", N_ ("Table"), N_ ("_Table"), "view-grid-symbolic", fit_table_view_new },
  { "plan", N_ ("Plan"), N_ ("P_lan"), "mark-location-symbolic", fit_plan_view_new },
  { "review", N_ ("Review"), N_ ("Re_view"), "checkbox-checked-symbolic", fit_review_view_new },
  { NULL },
};

struct _FitViewStack
{
  GtkBox parent_instance;
  FitSession *session;
  FitView *views[G_N_ELEMENTS (infos)];
  FitView *shown;
  GtkWidget *held_focus; /* weak */
};

G_DEFINE_FINAL_TYPE (FitViewStack, fit_view_stack, GTK_TYPE_BOX)

static guint typed_signal;

const FitViewInfo *
fit_view_stack_list (void)
{
  return infos + 1;
}

gboolean
fit_view_stack_has_view (const char *name)
{
  for (guint i = 0; infos[i].name != NULL; i++)
    if (g_str_equal (infos[i].name, name))
      return TRUE;
  return FALSE;
}

static void
fit_view_stack_finalize (GObject *object)
{
  g_clear_weak_pointer (&FIT_VIEW_STACK (object)->held_focus);
  g_object_unref (FIT_VIEW_STACK (object)->session);
  G_OBJECT_CLASS (fit_view_stack_parent_class)->finalize (object);
}

static void
fit_view_stack_class_init (FitViewStackClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_view_stack_finalize;
  typed_signal = g_signal_new ("typed", FIT_TYPE_VIEW_STACK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void
fit_view_stack_init (FitViewStack *self)
{
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
}

static void
on_typed (FitViewStack *self)
{
  g_signal_emit (self, typed_signal, 0);
}

FitViewStack *
fit_view_stack_new (FitSession *session)
{
  FitViewStack *self = g_object_new (FIT_TYPE_VIEW_STACK, NULL);

  self->session = g_object_ref (session);
  for (guint i = 0; infos[i].name != NULL; i++)
    {
      self->views[i] = infos[i].make (session);
      g_object_set (self->views[i], "vexpand", TRUE, "visible", FALSE, NULL);
      gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->views[i]));
      g_signal_connect_object (self->views[i], "typed", G_CALLBACK (on_typed), self,
                               G_CONNECT_SWAPPED);
    }
  return self;
}

void
fit_view_stack_go_on_from (FitViewStack *self, FitViewStack *former)
{
  for (guint i = 0; infos[i].name != NULL; i++)
    {
      const FitViewInterface *iface = FIT_VIEW_GET_IFACE (self->views[i]);
      g_autoptr (GVariant) state =
          iface->save_state != NULL ? iface->save_state (former->views[i]) : NULL;

      if (state != NULL)
        iface->load_state (self->views[i], state);
    }
}

void
fit_view_stack_show_view (FitViewStack *self)
{
  gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL;
  FitView *before = self->shown;

  for (guint i = 0; infos[i].name != NULL; i++)
    if (g_str_equal (infos[i].name, fit_session_get_view (self->session)))
      self->shown = self->views[i];
  if (self->shown == before)
    return;
  if (before != NULL)
    gtk_widget_hide (GTK_WIDGET (before));
  gtk_widget_show (GTK_WIDGET (self->shown));
  fit_view_stack_show_selection (self);
  if (had_focus)
    fit_view_stack_focus (self);
}

void
fit_view_stack_focus (FitViewStack *self)
{
  GtkWidget *view = GTK_WIDGET (self->shown);

  if (!gtk_widget_grab_focus (view) && gtk_widget_get_focus_child (view) == NULL)
    gtk_widget_child_focus (view, GTK_DIR_TAB_FORWARD);
}

void
fit_view_stack_hold (FitViewStack *self, gboolean holds)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));
  gboolean is_in_field =
      focus != NULL && gtk_widget_get_ancestor (focus, FIT_TYPE_FIELD_ROW) != NULL;

  gtk_widget_set_can_target (GTK_WIDGET (self), !holds);
  fit_style_set_class (self, "dim-label", holds && is_in_field);
  /* Enter has gone on to the next field, where the keys that follow must arrive. */
  if (holds != gtk_widget_get_sensitive (GTK_WIDGET (self)) || (holds && is_in_field))
    return;
  if (holds)
    g_set_weak_pointer (&self->held_focus, focus);
  gtk_widget_set_sensitive (GTK_WIDGET (self), !holds);
  if (!holds && focus == NULL && self->held_focus != NULL)
    gtk_widget_grab_focus (self->held_focus);
}

static const FitViewInterface *
get_iface (FitViewStack *self)
{
  static const FitViewInterface none;

  return self != NULL ? FIT_VIEW_GET_IFACE (self->shown) : &none;
}

void
fit_view_stack_show_selection (FitViewStack *self)
{
  get_iface (self)->show_selection (self->shown);
}

void
fit_view_stack_show_field (FitViewStack *self, const char *key)
{
  if (get_iface (self)->show_field != NULL)
    get_iface (self)->show_field (self->shown, key);
}

gboolean
fit_view_stack_is_typing (FitViewStack *self)
{
  return get_iface (self)->is_typing != NULL && get_iface (self)->is_typing (self->shown);
}

gboolean
fit_view_stack_commit (FitViewStack *self)
{
  return get_iface (self)->commit == NULL || get_iface (self)->commit (self->shown);
}

gboolean
fit_view_stack_drop_typing (FitViewStack *self)
{
  return get_iface (self)->drop_typing != NULL && get_iface (self)->drop_typing (self->shown);
}
