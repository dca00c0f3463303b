#include "app/form/fit-form-head.h"

#include "app/form/fit-finding-notes.h"
#include "app/form/fit-shape-card.h"
#include "app/widgets/fit-arrangement.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-signal.h"
#include "check/fit-handover.h"
#include "model/outline/fit-outline.h"
#include "model/suggest/fit-twins.h"
#include "schema/fit-labels.h"

struct _FitFormHead
{
  GtkBox parent_instance;
  FitSubject *subject;

  GtkLabel *title;
  FitShapeCard *card;
  GtkWidget *notes;
  GtkWidget *role;
  GtkLabel *note;
  GtkLabel *global_id;
  GtkLabel *entity;
  GtkLabel *tag;
  GtkWidget *tag_heading;
  GtkWidget *identifiers_button;
  GtkWidget *assign_button;
  GtkWidget *twins;
  GtkLabel *twins_label;
  GtkWidget *notice;
  GtkLabel *notice_label;
  GtkBox *findings;

  FitChecker *checker;
  GString *facts; /* but for the figures */
  FitCompleteness completeness;
};

G_DEFINE_FINAL_TYPE (FitFormHead, fit_form_head, GTK_TYPE_BOX)

/* NULL for a candidate. */
static const char *
get_sort (const FitTerminal *terminal)
{
  const char *kind = fit_terminal_get_kind (terminal);

  if (kind != NULL)
    return fit_label_kind_title (kind, FALSE);
  return terminal->family != NULL ? fit_label_family (terminal->family->name, NULL) : NULL;
}

static void
describe_one (FitFormHead *self, const FitTerminal *terminal, GString *facts)
{
  fit_facts_append (facts, get_sort (terminal));
  if (terminal->occurrences != NULL)
    fit_terminal_append_installed (facts, terminal->occurrences->len);
  if (terminal->type != NULL && fit_terminal_get_kind (terminal) == NULL)
    fit_facts_append (facts, _ ("Kind not set"));
  if (terminal->storey != NULL)
    fit_facts_append (facts, terminal->storey->title);
  fit_facts_append (facts, fit_terminal_get_room_title (terminal));

  fit_plain_text_show_line (self->title, fit_terminal_get_title (terminal));
  fit_plain_text_show_line (self->global_id, terminal->global_id);
  fit_plain_text_show_line (self->entity, terminal->entity);
  fit_plain_text_show_line (self->tag, terminal->role == FIT_ROLE_TYPE ? terminal->tag : NULL);
  gtk_widget_set_visible (self->tag_heading, gtk_widget_get_visible (GTK_WIDGET (self->tag)));
}

static void
describe_several (FitFormHead *self, const GPtrArray *terminals, GString *facts)
{
  g_autoptr (GHashTable) sorts = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree char *title = g_strdup_printf (
      fit_ngettext ("%u terminal", "%u terminals", terminals->len), terminals->len);
  guint n_types = 0;

  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];
      const char *sort = get_sort (terminal);

      n_types += terminal->role == FIT_ROLE_TYPE;
      if (sort != NULL && g_hash_table_add (sorts, (gpointer) sort))
        fit_facts_append (facts, sort);
    }
  if (n_types > 0)
    fit_facts_append_printf (facts, fit_ngettext ("%u type", "%u types", n_types), n_types);
  if (n_types < terminals->len)
    fit_terminal_append_installed (facts, terminals->len - n_types);
  fit_plain_text_show_line (self->title, title);
}

/* A type's handover takes in all its occurrences, so it comes from the checker, in its time. */
static void
show_facts (FitFormHead *self)
{
  const FitTerminal *only = fit_subject_get_only (self->subject);
  g_autoptr (GString) line = g_string_new (self->facts->str);

  if (only != NULL)
    {
      fit_handover_append (line, fit_checker_get_handover (self->checker, only));
      fit_completeness_append (line, self->completeness);
    }
  fit_shape_card_show_facts (self->card, line->str);
}

static void
update_facts (FitFormHead *self, const FitForm *form)
{
  const FitTerminal *only = fit_subject_get_only (self->subject);
  GString *facts = g_string_truncate (self->facts, 0);
  /* An installed terminal has its own among its fields. */
  g_autofree char *systems =
      only != NULL && only->role == FIT_ROLE_TYPE
          ? fit_document_describe_systems (fit_subject_get_document (self->subject), only)
          : NULL;

  if (only != NULL)
    {
      describe_one (self, only, facts);
      self->completeness = fit_completeness_of_form (form);
    }
  else
    describe_several (self, fit_subject_get_terminals (self->subject), facts);
  fit_shape_card_update (
      self->card, self->subject,
      only != NULL ? only
                   : fit_outline_get_common_type (fit_subject_get_terminals (self->subject)));
  fit_shape_card_show_systems (self->card, systems);
  show_facts (self);
  gtk_widget_set_visible (self->identifiers_button, only != NULL);
}

/* @terminal is NULL for several. */
static const char *
explain_role (const FitTerminal *terminal)
{
  if (terminal == NULL)
    return _ (
        "What you change here applies to all of them. Only the fields that they share are shown.");
  if (terminal->role == FIT_ROLE_CANDIDATE)
    return _ ("The model does not say what this is. It may be a sanitary or an air terminal.");
  if (terminal->role == FIT_ROLE_TYPE || terminal->type != NULL)
    return NULL;
  return _ ("This terminal has no type, so all its values are its own.");
}

static gboolean
all_lack_a_type (const GPtrArray *terminals)
{
  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      if (terminal->role == FIT_ROLE_TYPE || terminal->type != NULL)
        return FALSE;
    }
  return TRUE;
}

static void
update_role (FitFormHead *self)
{
  FIT_SHOW_TWIN (self->note, explain_role (fit_subject_get_only (self->subject)));
  gtk_widget_set_visible (self->role, gtk_widget_get_visible (GTK_WIDGET (self->note)));
  gtk_widget_set_visible (self->assign_button,
                          all_lack_a_type (fit_subject_get_terminals (self->subject)));
}

static void
update_twins (FitFormHead *self)
{
  const FitTerminal *only = fit_subject_get_only (self->subject);
  guint count = only != NULL && only->role == FIT_ROLE_TYPE
                    ? fit_twins_count (fit_subject_get_document (self->subject), only)
                    : 0;
  g_autofree char *text = g_strdup_printf (
      fit_ngettext ("%u other type has this name, and seems to be the same product.",
                    "%u other types have this name, and seem to be the same product.", count),
      count);

  gtk_widget_set_visible (self->twins, count > 0);
  gtk_label_set_text (self->twins_label, text);
}

static void
update_notice (FitFormHead *self)
{
  const char *const *keys = fit_subject_get_movable (self->subject);
  guint count = g_strv_length ((char **) keys);
  g_autofree char *text =
      g_strdup_printf (fit_ngettext ("%u value is the same on every installed terminal. Move it to "
                                     "the type to edit it in one place.",
                                     "%u values are the same on every installed terminal. Move "
                                     "them to the type to edit them in one place.",
                                     count),
                       count);

  gtk_widget_set_visible (self->notice, count > 0);
  gtk_label_set_text (self->notice_label, text);
}

static gboolean
has_visible_child (GtkWidget *widget)
{
  GtkWidget *child = gtk_widget_get_first_child (widget);

  while (child != NULL && !gtk_widget_get_visible (child))
    child = gtk_widget_get_next_sibling (child);
  return child != NULL;
}

void
fit_form_head_update (FitFormHead *self, FitSubject *subject, gboolean is_narrowed)
{
  g_set_object (&self->subject, subject);
  if (self->checker == NULL)
    {
      self->checker = g_object_ref (fit_session_get_checker (fit_subject_get_session (subject)));
      fit_signal_follow (self, self->checker, "changed", G_CALLBACK (show_facts));
    }
  update_facts (self, fit_subject_get_form (subject));
  update_role (self);
  update_twins (self);
  update_notice (self);
  fit_finding_notes_update (self->findings, subject, NULL);
  gtk_widget_set_visible (self->notes, !is_narrowed && has_visible_child (self->notes));
}

static void
fit_form_head_finalize (GObject *object)
{
  FitFormHead *self = FIT_FORM_HEAD (object);

  g_clear_object (&self->subject);
  g_clear_object (&self->checker);
  g_string_free (self->facts, TRUE);
  G_OBJECT_CLASS (fit_form_head_parent_class)->finalize (object);
}

static void
fit_form_head_class_init (FitFormHeadClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_form_head_finalize;
  g_type_ensure (FIT_TYPE_SHAPE_CARD);
}

static void
arrange_note (GtkWidget *note)
{
  gtk_widget_set_layout_manager (note, fit_arrangement_new_note ());
  fit_plain_text_wrap_button (gtk_widget_get_last_child (note));
}

static void
fit_form_head_init (FitFormHead *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_FORM_HEAD, "form/form-head");

  self->facts = g_string_new (NULL);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, card);
  FIT_UI_FILE_BIND (builder, self, notes);
  FIT_UI_FILE_BIND (builder, self, role);
  FIT_UI_FILE_BIND (builder, self, note);
  FIT_UI_FILE_BIND (builder, self, global_id);
  FIT_UI_FILE_BIND (builder, self, entity);
  FIT_UI_FILE_BIND (builder, self, tag);
  FIT_UI_FILE_BIND (builder, self, tag_heading);
  FIT_UI_FILE_BIND (builder, self, identifiers_button);
  FIT_UI_FILE_BIND (builder, self, assign_button);
  FIT_UI_FILE_BIND (builder, self, twins);
  FIT_UI_FILE_BIND (builder, self, twins_label);
  FIT_UI_FILE_BIND (builder, self, notice);
  FIT_UI_FILE_BIND (builder, self, notice_label);
  FIT_UI_FILE_BIND (builder, self, findings);
  fit_shape_card_set_title (self->card, fit_ui_file_get (builder, "title_line"));
  arrange_note (self->role);
  arrange_note (self->twins);
  arrange_note (self->notice);
}
