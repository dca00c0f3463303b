#include "app/review/fit-review-composer.h"

#include "app/review/fit-review-page.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-arrangement.h"
#include "app/widgets/fit-author-entry.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-signal.h"
#include "session/fit-settings.h"

struct _FitReviewComposer
{
  GtkBox parent_instance;
  FitSession *session;
  gboolean is_composing; /* an input method is */

  GtkWidget *purpose;
  GtkLabel *purpose_label;
  GtkTextView *text;
  GtkWidget *placeholder;
  GtkWidget *post_button;
  GtkMenuButton *author_button;
  GtkLabel *author_label;
  GtkEditable *author_entry;
  GtkBox *authors;
};

G_DEFINE_FINAL_TYPE (FitReviewComposer, fit_review_composer, GTK_TYPE_BOX)

static FitCommentDraft *
get_draft (FitReviewComposer *self)
{
  return fit_session_get_draft (self->session);
}

static char *
dup_typed (FitReviewComposer *self)
{
  char *text;

  g_object_get (gtk_text_view_get_buffer (self->text), "text", &text, NULL);
  return text;
}

static void
on_typed (FitReviewComposer *self)
{
  g_autofree char *text = dup_typed (self);

  fit_comment_draft_set_text (get_draft (self), text);
}

static void
show_text (FitReviewComposer *self)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->text);
  g_autofree char *typed = dup_typed (self);

  if (g_str_equal (typed, fit_comment_draft_get_text (get_draft (self))))
    return;
  g_signal_handlers_block_by_func (buffer, on_typed, self);
  gtk_text_buffer_set_text (buffer, fit_comment_draft_get_text (get_draft (self)), -1);
  g_signal_handlers_unblock_by_func (buffer, on_typed, self);
}

static void
show_draft (FitReviewComposer *self)
{
  const FitField *field = fit_comment_draft_get_field (get_draft (self));
  gboolean is_editing = fit_comment_draft_get_edited (get_draft (self)) != NULL;
  g_autofree char *label =
      field != NULL
          ? fit_twin_label_join (fit_field_get_label (field, NULL),
                                 FIT_IN_SECOND_LANGUAGE (fit_field_get_label (field, NULL)))
          : NULL;
  /* Translators: %s is the field that a comment is about. */
  g_autofree char *about = label != NULL ? g_strdup_printf (_ ("About: %s"), label) : NULL;

  show_text (self);
  fit_plain_text_show (self->purpose_label, is_editing ? _ ("Editing a comment") : about);
  gtk_widget_set_visible (self->purpose, is_editing || field != NULL);
  gtk_widget_set_visible (self->placeholder, !self->is_composing && *fit_comment_draft_get_text (
                                                                        get_draft (self)) == '\0');
  fit_style_set_class (self->post_button, "suggested-action",
                       !fit_comment_draft_is_blank (get_draft (self)));
}

static void
on_begun (FitReviewComposer *self)
{
  show_draft (self);
  if (gtk_widget_get_root (GTK_WIDGET (self)) != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->text));
}

static void
on_preedit (FitReviewComposer *self, const char *preedit)
{
  self->is_composing = *preedit != '\0';
  show_draft (self);
}

static void
drop_purpose (FitReviewComposer *self)
{
  if (fit_comment_draft_get_edited (get_draft (self)) != NULL)
    fit_comment_draft_clear (get_draft (self));
  else
    fit_comment_draft_begin (get_draft (self), NULL);
}

static gboolean
on_key (FitReviewComposer *self, guint key, guint code, GdkModifierType modifiers,
        GtkEventController *controller)
{
  gboolean is_enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;

  if (key != GDK_KEY_Escape && (!is_enter || (modifiers & GDK_SHIFT_MASK) != 0))
    return GDK_EVENT_PROPAGATE;
  /* Both keys end a conversion first. */
  if (gtk_text_view_im_context_filter_keypress (
          self->text, gtk_event_controller_get_current_event (controller)))
    return GDK_EVENT_STOP;
  if (is_enter)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.post-comment", NULL);
  else
    drop_purpose (self);
  return GDK_EVENT_STOP;
}

static void
show_author (FitReviewComposer *self)
{
  g_autofree char *author = fit_settings_dup_author ();

  fit_twin_label_show (self->author_label, author, NULL);
  fit_accessible_set_description (self->author_button, author);
}

static void
on_author_picked (GtkButton *button, FitReviewComposer *self)
{
  g_settings_set_string (fit_settings_get (), "author", gtk_button_get_label (button));
  gtk_menu_button_popdown (self->author_button);
}

static void
offer_authors (FitReviewComposer *self)
{
  const GPtrArray *authors = fit_session_get_authors (self->session);
  g_autofree char *current = fit_settings_dup_author ();

  fit_author_entry_bind (self->author_entry);
  fit_review_clear (self->authors);
  for (guint i = 0; i < authors->len; i++)
    if (!g_str_equal (authors->pdata[i], current))
      {
        GtkWidget *button = gtk_button_new_with_label (authors->pdata[i]);

        gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))),
                                 PANGO_ELLIPSIZE_END);
        g_signal_connect_object (button, "clicked", G_CALLBACK (on_author_picked), self, 0);
        gtk_box_append (self->authors, button);
      }
}

void
fit_review_composer_set_session (FitReviewComposer *self, FitSession *session)
{
  self->session = g_object_ref (session);
  fit_signal_follow (self, gtk_text_view_get_buffer (self->text), "changed", G_CALLBACK (on_typed));
  fit_signal_follow (self, get_draft (self), "changed", G_CALLBACK (show_draft));
  fit_signal_follow (self, get_draft (self), "begun", G_CALLBACK (on_begun));
  fit_signal_follow (self, fit_settings_get (), "changed::author", G_CALLBACK (show_author));
  show_draft (self);
  show_author (self);
}

static void
fit_review_composer_finalize (GObject *object)
{
  g_clear_object (&FIT_REVIEW_COMPOSER (object)->session);
  G_OBJECT_CLASS (fit_review_composer_parent_class)->finalize (object);
}

static void
fit_review_composer_class_init (FitReviewComposerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_review_composer_finalize;
}

static void
fit_review_composer_init (FitReviewComposer *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_REVIEW_COMPOSER, "review/review-composer");

  FIT_UI_FILE_BIND (builder, self, purpose);
  FIT_UI_FILE_BIND (builder, self, purpose_label);
  FIT_UI_FILE_BIND (builder, self, text);
  FIT_UI_FILE_BIND (builder, self, placeholder);
  FIT_UI_FILE_BIND (builder, self, post_button);
  FIT_UI_FILE_BIND (builder, self, author_button);
  FIT_UI_FILE_BIND (builder, self, author_label);
  FIT_UI_FILE_BIND (builder, self, author_entry);
  FIT_UI_FILE_BIND (builder, self, authors);
  gtk_widget_set_layout_manager (fit_ui_file_get (builder, "columns"),
                                 fit_arrangement_new_columns ());
  FIT_SHOW_TWIN (fit_ui_file_get (builder, "approve_label"), _ ("Approve"));
  FIT_SHOW_TWIN (fit_ui_file_get (builder, "reject_label"), _ ("Needs Changes"));
  fit_accessible_set_name (self->author_button, _ ("Reviewer"));
  fit_signal_follow (self, fit_ui_file_get (builder, "purpose_button"), "clicked",
                     G_CALLBACK (drop_purpose));
  fit_signal_follow (self, fit_ui_file_get (builder, "keys"), "key-pressed", G_CALLBACK (on_key));
  fit_signal_follow (self, self->text, "preedit-changed", G_CALLBACK (on_preedit));
  fit_signal_follow (self, gtk_menu_button_get_popover (self->author_button), "show",
                     G_CALLBACK (offer_authors));
  fit_signal_follow (self->author_button, self->author_entry, "activate",
                     G_CALLBACK (gtk_menu_button_popdown));
}
