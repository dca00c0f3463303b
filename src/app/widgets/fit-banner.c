#include "app/widgets/fit-banner.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"

struct _FitBanner
{
  GtkBox parent_instance;
  GtkLabel *message;
  GtkBox *buttons;
};

G_DEFINE_FINAL_TYPE (FitBanner, fit_banner, GTK_TYPE_BOX)

static guint dismissed_signal;

static void
dismiss (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_signal_emit (widget, dismissed_signal, 0);
}

static void
fit_banner_class_init (FitBannerClass *klass)
{
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_ALERT);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "banner.dismiss", NULL, dismiss);
  dismissed_signal = g_signal_new ("dismissed", FIT_TYPE_BANNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
}

static void
fit_banner_init (FitBanner *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_BANNER, "widgets/banner");

  FIT_UI_FILE_BIND (builder, self, message);
  FIT_UI_FILE_BIND (builder, self, buttons);
}

FitBanner *
fit_banner_new (const char *message, gboolean is_warning)
{
  FitBanner *self = g_object_new (FIT_TYPE_BANNER, NULL);

  gtk_label_set_text (self->message, message);
  fit_accessible_set_name (self, message);
  fit_style_set_class (self, "caution", is_warning);
  return self;
}

const char *
fit_banner_get_message (FitBanner *self)
{
  return gtk_label_get_text (self->message);
}

void
fit_banner_add_button (FitBanner *self, const char *label, const char *action_name)
{
  GtkButton *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "use-underline", TRUE,
                                    "action-name", action_name, NULL);

  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (button)), PANGO_ELLIPSIZE_END);
  fit_button_names_take_label (button);
  gtk_box_append (self->buttons, GTK_WIDGET (button));
  gtk_widget_show (GTK_WIDGET (self->buttons));
}
