#include "app/widgets/fit-fold.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"

typedef struct
{
  GtkWidget *header;
  GtkLabel *title;
  GtkLabel *summary;
  GtkLabel *hint;
  GtkBox *body;
} FitFoldPrivate;

G_DEFINE_TYPE_WITH_PRIVATE (FitFold, fit_fold, GTK_TYPE_BOX)

static guint toggled_signal;

static void
on_clicked (FitFold *self)
{
  g_signal_emit (self, toggled_signal, 0);
}

static void
fit_fold_class_init (FitFoldClass *klass)
{
  toggled_signal = g_signal_new ("toggled", FIT_TYPE_FOLD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
fit_fold_init (FitFold *self)
{
  FitFoldPrivate *priv = fit_fold_get_instance_private (self);
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_FOLD, "widgets/fold");

  FIT_UI_FILE_BIND (builder, priv, header);
  FIT_UI_FILE_BIND (builder, priv, title);
  FIT_UI_FILE_BIND (builder, priv, summary);
  FIT_UI_FILE_BIND (builder, priv, hint);
  FIT_UI_FILE_BIND (builder, priv, body);
  g_signal_connect_object (priv->header, "clicked", G_CALLBACK (on_clicked), self,
                           G_CONNECT_SWAPPED);
}

void
fit_fold_set_tooltip (FitFold *self, const char *tooltip)
{
  FitFoldPrivate *priv = fit_fold_get_instance_private (self);

  fit_tooltip_set (priv->title, tooltip);
}

void
fit_fold_set_heading (FitFold *self, const char *title, const char *second_title,
                      const char *summary)
{
  FitFoldPrivate *priv = fit_fold_get_instance_private (self);

  fit_twin_label_show (priv->title, title, second_title);
  fit_plain_text_show (priv->summary, summary);
  fit_accessible_set_name (priv->header, title);
  fit_accessible_set_description (priv->header, summary);
}

void
fit_fold_set_hint (FitFold *self, const char *hint)
{
  FitFoldPrivate *priv = fit_fold_get_instance_private (self);
  g_autofree char *both = NULL;

  fit_plain_text_show (priv->hint, hint);
  if (!gtk_widget_get_visible (GTK_WIDGET (priv->hint)))
    return;
  both = fit_facts_join (gtk_label_get_text (priv->summary), hint, NULL);
  fit_accessible_set_description (priv->header, both);
}

void
fit_fold_hide_heading (FitFold *self)
{
  FitFoldPrivate *priv = fit_fold_get_instance_private (self);

  gtk_widget_hide (priv->header);
  gtk_widget_add_css_class (GTK_WIDGET (self), "headless");
}

void
fit_fold_set_open (FitFold *self, gboolean is_open)
{
  FitFoldPrivate *priv = fit_fold_get_instance_private (self);

  gtk_widget_set_visible (GTK_WIDGET (priv->body), is_open);
  fit_style_set_class (priv->header, "open", is_open);
  gtk_accessible_update_state (GTK_ACCESSIBLE (priv->header), GTK_ACCESSIBLE_STATE_EXPANDED,
                               is_open, -1);
}

gboolean
fit_fold_is_open (FitFold *self)
{
  return gtk_widget_get_visible (GTK_WIDGET (fit_fold_get_body (self)));
}

GtkBox *
fit_fold_get_body (FitFold *self)
{
  FitFoldPrivate *priv = fit_fold_get_instance_private (self);

  return priv->body;
}
