#include "app/form/fit-form-finder.h"

#include "app/definitions/fit-add-field-dialog.h"
#include "app/form/fit-field-row.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-text.h"
#include "model/form/fit-ref-fields.h"
#include "model/search/fit-field-filter.h"

struct _FitFormFinder
{
  AdwBin parent_instance;
  FitFormView *view;
  GtkScrolledWindow *scroller;
  GtkBox *content;
  char *text;             /* what the form is narrowed to */
  FitFieldFilter *filter; /* of that; may be NULL */
  char *best_key;         /* of the field that Enter goes to, or NULL */
  GtkWidget *best_row;    /* weak; NULL unless it is marked */

  /* Where the user was before. */
  char *former_key;
  double former_position;

  /* NULL until it is first opened */
  GtkEditable *entry;
  GtkWidget *nothing;
  GtkLabel *nothing_label;
  GtkWidget *add_button;
};

G_DEFINE_FINAL_TYPE (FitFormFinder, fit_form_finder, ADW_TYPE_BIN)

static gboolean
is_open (FitFormFinder *self)
{
  return gtk_widget_get_visible (GTK_WIDGET (self));
}

static GtkWidget *
get_focus (FitFormFinder *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));

  return root != NULL ? gtk_root_get_focus (root) : NULL;
}

/* NULL unless a field has the focus. */
static const char *
get_focused_key (FitFormFinder *self)
{
  GtkWidget *focus = get_focus (self);
  GtkWidget *row = focus != NULL ? gtk_widget_get_ancestor (focus, FIT_TYPE_FIELD_ROW) : NULL;

  return row != NULL ? fit_field_row_get_field (FIT_FIELD_ROW (row))->key : NULL;
}

/* @row may be NULL. */
static void
mark_best (FitFormFinder *self, GtkWidget *row)
{
  if (self->best_row != NULL)
    gtk_widget_remove_css_class (self->best_row, "best-match");
  g_set_weak_pointer (&self->best_row, row);
  if (row != NULL)
    gtk_widget_add_css_class (row, "best-match");
}

typedef struct
{
  guint count;
  FitFieldMatch worth;
  const FitField *field;
  GtkWidget *row;
} Best;

/* @row is NULL for a field that has none. */
static void
weigh (FitFormFinder *self, Best *best, const FitField *field, GtkWidget *row)
{
  FitFieldMatch worth = fit_field_filter_match (self->filter, field);

  best->count += worth != FIT_FIELD_MATCH_NONE;
  if (worth > best->worth)
    *best = (Best){ best->count, worth, field, row };
}

/* The first of those that match best: "manufacturer" means that field more than its neighbours. */
static Best
find_best (FitFormFinder *self, const FitForm *form)
{
  g_autoptr (GPtrArray) rows = fit_form_view_list_rows (self->view);
  Best best = { 0 };

  for (guint i = 0; i < rows->len; i++)
    weigh (self, &best, fit_field_row_get_field (rows->pdata[i]), rows->pdata[i]);
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    weigh (self, &best, fit_form_find (form, fit_ref_fields_get_key (sort)), NULL);
  return best;
}

static char *
describe_result (FitFormFinder *self, guint count)
{
  g_autofree char *text = fit_text_excerpt (self->text);

  if (count == 0)
    return g_strdup_printf (_ ("No field here is called “%s”."), text);
  return g_strdup_printf (fit_ngettext ("%u field found", "%u fields found", count), count);
}

void
fit_form_finder_update (FitFormFinder *self)
{
  FitSubject *subject = fit_form_view_get_subject (self->view);
  g_autofree char *result = NULL;
  Best best = { 0 };

  if (self->entry == NULL)
    return;
  if (self->filter != NULL && subject != NULL && fit_subject_get_terminals (subject)->len > 0 &&
      fit_subject_prepare_form (subject))
    {
      best = find_best (self, fit_subject_get_form (subject));
      result = describe_result (self, best.count);
    }
  g_free (self->best_key);
  self->best_key = best.field != NULL ? g_strdup (best.field->key) : NULL;
  mark_best (self, best.count > 1 && gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL
                       ? best.row
                       : NULL);
  fit_accessible_set_description (self->entry, result);
  fit_plain_text_show (self->nothing_label, best.count == 0 ? result : NULL);
  gtk_widget_set_visible (self->nothing, result != NULL && best.count == 0);
}

static void
set_filter (FitFormFinder *self, const char *text)
{
  g_free (self->text);
  self->text = g_strdup (text);
  fit_field_filter_free (self->filter);
  self->filter = fit_field_filter_new (text);
  fit_form_finder_update (self);
}

/* FALSE while something that was typed in the form is refused. */
static gboolean
narrow (FitFormFinder *self, const char *text)
{
  /* The entry may tell of its text after Enter has gone on, and a value is being typed. */
  if (g_str_equal (text, self->text))
    return TRUE;
  if (!fit_form_view_narrow (self->view, text))
    return FALSE;
  set_filter (self, text);
  return TRUE;
}

static gboolean
follow_entry (FitFormFinder *self)
{
  return is_open (self) && narrow (self, gtk_editable_get_text (self->entry));
}

static void
on_search_changed (FitFormFinder *self)
{
  if (follow_entry (self) && self->best_row != NULL)
    fit_scroll_into_view (self->best_row);
}

/* The entry tells of its text only after a pause, which Enter does not wait for. */
static void
go_to_best (FitFormFinder *self)
{
  g_autofree char *key = follow_entry (self) ? g_strdup (self->best_key) : NULL;

  if (key != NULL)
    fit_form_view_show_field (self->view, key);
  else if (gtk_widget_get_visible (self->nothing))
    gtk_widget_grab_focus (self->add_button);
}

static void
put_away (FitFormFinder *self)
{
  if (!is_open (self))
    return;
  gtk_widget_hide (GTK_WIDGET (self));
  gtk_editable_set_text (self->entry, "");
  set_filter (self, "");
}

static FitFieldRow *
find_row (FitFormFinder *self, const char *key)
{
  g_autoptr (GPtrArray) rows = fit_form_view_list_rows (self->view);

  for (guint i = 0; i < rows->len; i++)
    if (g_strcmp0 (fit_field_row_get_field (rows->pdata[i])->key, key) == 0)
      return rows->pdata[i];
  return NULL;
}

/* The focus stays in the field that was found, unless that is folded away again. */
static void
close_bar (FitFormFinder *self)
{
  g_autofree char *key = g_strdup (get_focused_key (self));
  FitFieldRow *found, *former;

  if (!narrow (self, ""))
    return;
  found = find_row (self, key);
  former = find_row (self, self->former_key);
  gtk_widget_grab_focus (GTK_WIDGET (self->scroller));
  put_away (self);
  if (found != NULL || former != NULL)
    fit_field_row_focus (found != NULL ? found : former);
  else
    gtk_widget_child_focus (GTK_WIDGET (self->content), GTK_DIR_TAB_FORWARD);
  if (found != NULL)
    fit_scroll_into_view (GTK_WIDGET (found));
  else
    fit_scroll_to_position (self->scroller, self->former_position);
}

static void
on_add_clicked (FitFormFinder *self)
{
  g_autofree char *name = fit_text_trim (gtk_editable_get_text (self->entry));

  fit_session_run_command (fit_subject_get_session (fit_form_view_get_subject (self->view)),
                           fit_add_field_dialog_present_named, name);
}

static void
on_leave (FitFormFinder *self)
{
  mark_best (self, NULL);
}

static void
show_bar (FitFormFinder *self)
{
  g_autoptr (GtkBuilder) builder = NULL;

  gtk_widget_show (GTK_WIDGET (self));
  if (self->entry != NULL)
    return;
  builder = fit_ui_file_apply (self, FIT_TYPE_FORM_FINDER, "form/find-bar");
  FIT_UI_FILE_BIND (builder, self, entry);
  FIT_UI_FILE_BIND (builder, self, nothing);
  FIT_UI_FILE_BIND (builder, self, nothing_label);
  FIT_UI_FILE_BIND (builder, self, add_button);
  gtk_box_append (self->content, self->nothing);
  fit_plain_text_set_language (GTK_WIDGET (self->nothing_label));
  fit_button_names_take_label (GTK_BUTTON (self->add_button));
  fit_ui_file_connect (builder, "entry", "search-changed", G_CALLBACK (on_search_changed), self);
  fit_ui_file_connect (builder, "entry", "activate", G_CALLBACK (go_to_best), self);
  fit_ui_file_connect (builder, "entry", "stop-search", G_CALLBACK (close_bar), self);
  fit_ui_file_connect (builder, "close_button", "clicked", G_CALLBACK (close_bar), self);
  fit_ui_file_connect (builder, "add_button", "clicked", G_CALLBACK (on_add_clicked), self);
  fit_ui_file_connect (builder, "focus", "leave", G_CALLBACK (on_leave), self);
}

void
fit_form_finder_open (FitFormFinder *self)
{
  if (!FIT_VIEW_GET_IFACE (self->view)->commit (FIT_VIEW (self->view)))
    return;
  if (!is_open (self))
    {
      g_free (self->former_key);
      self->former_key = g_strdup (get_focused_key (self));
      self->former_position =
          gtk_adjustment_get_value (gtk_scrolled_window_get_vadjustment (self->scroller));
    }
  show_bar (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
  gtk_editable_select_region (self->entry, 0, -1);
  fit_form_finder_update (self);
}

/* It gets the keys of the whole form that nothing else has taken. */
static gboolean
on_key (GtkEventControllerKey *keys, guint keyval, guint keycode, GdkModifierType state,
        FitFormFinder *self)
{
  GtkWidget *focus = get_focus (self);

  if (focus == NULL || gtk_widget_get_native (focus) != gtk_widget_get_native (GTK_WIDGET (self)) ||
      (state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK)) != 0)
    return FALSE;
  if (keyval == GDK_KEY_Escape && is_open (self))
    close_bar (self);
  else if (keyval == GDK_KEY_Down && GTK_IS_TEXT (focus) &&
           gtk_widget_is_ancestor (focus, GTK_WIDGET (self)))
    go_to_best (self);
  else if (g_unichar_isalnum (gdk_keyval_to_unicode (keyval)) && !GTK_IS_TEXT (focus) &&
           get_focused_key (self) == NULL)
    {
      fit_form_finder_open (self);
      /* The key itself, not its letter, so that an input method sees it. */
      if (is_open (self))
        gtk_event_controller_key_forward (keys,
                                          GTK_WIDGET (gtk_editable_get_delegate (self->entry)));
    }
  else
    return FALSE;
  return TRUE;
}

const char *
fit_form_finder_get_text (FitFormFinder *self)
{
  return is_open (self) ? gtk_editable_get_text (self->entry) : "";
}

void
fit_form_finder_set_text (FitFormFinder *self, const char *text)
{
  if (*text == '\0')
    return;
  show_bar (self);
  gtk_editable_set_text (self->entry, text);
  follow_entry (self);
}

static void
fit_form_finder_finalize (GObject *object)
{
  FitFormFinder *self = FIT_FORM_FINDER (object);

  g_clear_weak_pointer (&self->best_row);
  fit_field_filter_free (self->filter);
  g_free (self->text);
  g_free (self->best_key);
  g_free (self->former_key);
  G_OBJECT_CLASS (fit_form_finder_parent_class)->finalize (object);
}

static void
fit_form_finder_class_init (FitFormFinderClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_form_finder_finalize;
  fit_style_add_sheet ("form/fields");
}

static void
fit_form_finder_init (FitFormFinder *self)
{
  self->text = g_strdup ("");
}

FitFormFinder *
fit_form_finder_new (FitFormView *view, GtkScrolledWindow *scroller, GtkBox *content)
{
  FitFormFinder *self = g_object_new (FIT_TYPE_FORM_FINDER, "visible", FALSE, NULL);
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->view = view;
  self->scroller = scroller;
  self->content = content;
  fit_form_view_add_bar (view, GTK_WIDGET (self));
  g_signal_connect_object (view, "widened", G_CALLBACK (put_away), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (keys, "key-pressed", G_CALLBACK (on_key), self, 0);
  gtk_widget_add_controller (GTK_WIDGET (view), keys);
  return self;
}
