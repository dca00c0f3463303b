#include "app/window/fit-banners.h"

#include "app/widgets/fit-banner.h"

#define NOTICE_KEY "fit-notice"

static const struct
{
  gboolean is_warning;
  const char *buttons[2][2]; /* a label and an action */
} looks[FIT_N_NOTICES] = {
  [FIT_NOTICE_CHANGED_ON_DISK] = { TRUE,
                                   { { N_ ("_Reload"), "win.reload" },
                                     { N_ ("Save _As…"), "win.save-as" } } },
  [FIT_NOTICE_RECOVERED] = { FALSE, { { N_ ("Res_tore…"), "win.recover" } } },
  [FIT_NOTICE_EARLIER_CHANGES] = { FALSE,
                                   { { N_ ("_Carry Over My Changes…"), "win.carry-over" } } },
  [FIT_NOTICE_JOURNAL] = { TRUE },
  [FIT_NOTICE_DAMAGE] = { TRUE },
  [FIT_NOTICE_LINKS] = { TRUE, { { N_ ("Linked Model_s"), "win.linked-models" } } },
  [FIT_NOTICE_ENCODING] = { FALSE, { { N_ ("Choose _Encoding…"), "win.choose-encoding" } } },
};

static FitNotice
get_notice (GtkWidget *banner)
{
  return GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (banner), NOTICE_KEY));
}

static void
on_dismissed (GtkWidget *banner, FitSession *session)
{
  fit_session_dismiss_notice (session, get_notice (banner));
}

static GtkWidget *
make_banner (FitSession *session, FitNotice notice, const char *message)
{
  FitBanner *banner = fit_banner_new (message, looks[notice].is_warning);

  for (guint i = 0; i < G_N_ELEMENTS (looks->buttons) && looks[notice].buttons[i][0] != NULL; i++)
    fit_banner_add_button (banner, _ (looks[notice].buttons[i][0]), looks[notice].buttons[i][1]);
  g_object_set_data (G_OBJECT (banner), NOTICE_KEY, GUINT_TO_POINTER (notice));
  g_signal_connect_object (banner, "dismissed", G_CALLBACK (on_dismissed), session, 0);
  return GTK_WIDGET (banner);
}

/* A banner that says the same stays, or a screen reader would read it out again. */
static void
update (GtkWidget *box, GParamSpec *property, FitSession *session)
{
  GtkWidget *previous = NULL;

  for (FitNotice notice = 0; notice < FIT_N_NOTICES; notice++)
    {
      g_autofree char *message = fit_session_describe_notice (session, notice);
      GtkWidget *banner = previous != NULL ? gtk_widget_get_next_sibling (previous)
                                           : gtk_widget_get_first_child (box);

      if (banner != NULL && get_notice (banner) != notice)
        banner = NULL;
      if (banner != NULL && g_strcmp0 (fit_banner_get_message (FIT_BANNER (banner)), message) != 0)
        gtk_box_remove (GTK_BOX (box), g_steal_pointer (&banner));
      if (message == NULL)
        continue;
      if (banner == NULL)
        {
          banner = make_banner (session, notice, message);
          gtk_box_insert_child_after (GTK_BOX (box), banner, previous);
        }
      previous = banner;
    }
}

GtkWidget *
fit_banners_new (FitSession *session)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  g_signal_connect_object (session, "notify::notices", G_CALLBACK (update), box, G_CONNECT_SWAPPED);
  update (box, NULL, session);
  return box;
}
