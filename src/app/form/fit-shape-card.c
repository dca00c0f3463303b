#include "app/form/fit-shape-card.h"

#include "app/pictures/fit-shape-view.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-arrangement.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"

struct _FitShapeCard
{
  GtkBox parent_instance;
  FitSubject *subject;

  FitShapeView *view;
  GtkLabel *facts;
  GtkLabel *systems;
  GtkLabel *size;
  GtkWidget *offer_button;
};

G_DEFINE_FINAL_TYPE (FitShapeCard, fit_shape_card, GTK_TYPE_BOX)

static FitUnitSystem
get_units (FitShapeCard *self)
{
  return fit_subject_get_notation (self->subject)->units;
}

static void
show_size (FitShapeCard *self)
{
  FitShapeState state = fit_shape_view_get_state (self->view);
  g_autofree char *text = NULL;
  g_autofree char *offer = NULL;

  if (state == FIT_SHAPE_SHOWN)
    {
      FitShapeSize size = fit_shape_view_get_size (self->view);

      text = fit_shape_size_describe (&size, get_units (self), " · ");
      if (fit_subject_get_only (self->subject) != NULL)
        offer = fit_shape_size_describe_offer (&size, fit_subject_get_form (self->subject),
                                               get_units (self));
    }
  else if (state != FIT_SHAPE_PENDING)
    text = g_strdup (state == FIT_SHAPE_SLOW ? _ ("Reading the shape…")
                                             : _ ("The model has no shape for it."));
  fit_plain_text_show (self->size, text);
  fit_accessible_set_description (self->view, text);
  gtk_widget_set_visible (self->offer_button, offer != NULL);
  fit_tooltip_set (self->offer_button, offer);
  fit_accessible_set_description (self->offer_button, offer);
}

static void
use_size (GtkWidget *widget, const char *action, GVariant *parameter)
{
  FitShapeCard *self = FIT_SHAPE_CARD (widget);
  FitSession *session = fit_subject_get_session (self->subject);
  g_autoptr (GError) error = NULL;
  g_autofree char *key = NULL;
  FitTerminal *terminal;
  FitShapeSize size;

  if (!fit_session_commit (session) || !gtk_widget_get_visible (self->offer_button))
    return;
  terminal = fit_subject_get_only (self->subject);
  size = fit_shape_view_get_size (self->view);
  if (!fit_shape_size_accept_offer (&size, fit_subject_get_document (self->subject), terminal,
                                    get_units (self), &key, &error))
    fit_session_show_error (session, _ ("Nothing Was Changed"), error->message);
  else if (fit_session_show_field (session, terminal, key))
    fit_session_tell_undoable (session, _ ("Filled in from the shape"));
}

void
fit_shape_card_update (FitShapeCard *self, FitSubject *subject, const FitTerminal *pictured)
{
  g_set_object (&self->subject, subject);
  fit_shape_view_show (self->view, fit_subject_get_document (subject), pictured);
  show_size (self);
}

void
fit_shape_card_set_title (FitShapeCard *self, GtkWidget *title)
{
  gtk_widget_insert_after (title, GTK_WIDGET (self), GTK_WIDGET (self->view));
  gtk_widget_set_layout_manager (GTK_WIDGET (self), fit_arrangement_new_head ());
}

void
fit_shape_card_show_facts (FitShapeCard *self, const char *facts)
{
  fit_plain_text_show_line (self->facts, facts);
}

void
fit_shape_card_show_systems (FitShapeCard *self, const char *systems)
{
  fit_plain_text_show_line (self->systems, systems);
}

static void
fit_shape_card_finalize (GObject *object)
{
  g_clear_object (&FIT_SHAPE_CARD (object)->subject);
  G_OBJECT_CLASS (fit_shape_card_parent_class)->finalize (object);
}

static void
fit_shape_card_class_init (FitShapeCardClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_shape_card_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "shape.use-size", NULL, use_size);
  g_type_ensure (FIT_TYPE_SHAPE_VIEW);
}

static void
fit_shape_card_init (FitShapeCard *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_SHAPE_CARD, "form/shape-card");

  FIT_UI_FILE_BIND (builder, self, view);
  FIT_UI_FILE_BIND (builder, self, facts);
  FIT_UI_FILE_BIND (builder, self, systems);
  FIT_UI_FILE_BIND (builder, self, size);
  FIT_UI_FILE_BIND (builder, self, offer_button);
  g_signal_connect_object (self->view, "changed", G_CALLBACK (show_size), self, G_CONNECT_SWAPPED);
}
