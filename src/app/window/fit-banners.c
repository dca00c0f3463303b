#include "app/window/fit-window-private.h"

#include "app/widgets/fit-banner.h"
#include "app/widgets/fit-labelling.h"
#include "step/fit-step-encoding.h"

static const char *
get_encoding_label (const char *name)
{
  for (const FitEncodingChoice *choice = fit_encoding_list_choices (); choice->name != NULL;
       choice++)
    if (g_ascii_strcasecmp (choice->name, name) == 0)
      return _ (choice->label);
  return name;
}

static FitBanner *
make_changed_banner (FitWindow *self)
{
  FitBanner *banner = fit_banner_new (
      _ ("Another program has changed this file. Reloading keeps your unsaved changes."), TRUE);

  fit_banner_add_button (banner, _ ("_Reload"), "win.reload");
  fit_banner_add_button (banner, _ ("Save _As…"), "win.save-as");
  return banner;
}

static FitBanner *
make_recovered_banner (FitWindow *self)
{
  g_autofree char *waiting = fit_window_describe_waiting (self);
  FitBanner *banner = fit_banner_new (
      waiting != NULL ? waiting : _ ("There are unsaved changes from an earlier time."), FALSE);

  fit_banner_add_button (banner, _ ("Res_tore…"), "win.recover");
  return banner;
}

static FitBanner *
make_earlier_changes_banner (FitWindow *self)
{
  FitBanner *banner = fit_banner_new (
      _ ("This model lacks changes that you saved to another export of it."), FALSE);

  fit_banner_add_button (banner, _ ("_Carry Over My Changes…"), "win.carry-over");
  return banner;
}

static FitBanner *
make_journal_banner (FitWindow *self)
{
  return fit_banner_new (self->journal_failure, TRUE);
}

static FitBanner *
make_damage_banner (FitWindow *self)
{
  return fit_banner_new (self->damage, TRUE);
}

static FitBanner *
make_encoding_banner (FitWindow *self)
{
  const char *guess = fit_document_get_guessed_encoding (self->document);
  g_autofree char *message = NULL;
  FitBanner *banner;

  if (guess == NULL)
    return NULL;
  /* Translators: %s is an encoding, such as "Japanese (Shift_JIS)". */
  message = g_strdup_printf (
      _ ("The text encoding was guessed: %s. If names look wrong, choose another."),
      get_encoding_label (guess));
  banner = fit_banner_new (message, FALSE);
  fit_banner_add_button (banner, _ ("Choose _Encoding…"), "win.choose-encoding");
  return banner;
}

static const struct
{
  FitNotice notice;
  FitBanner *(*make) (FitWindow *self); /* NULL where there is nothing to say */
} makers[] = {
  { FIT_NOTICE_CHANGED_ON_DISK, make_changed_banner },
  { FIT_NOTICE_RECOVERED, make_recovered_banner },
  { FIT_NOTICE_EARLIER_CHANGES, make_earlier_changes_banner },
  { FIT_NOTICE_JOURNAL, make_journal_banner },
  { FIT_NOTICE_DAMAGE, make_damage_banner },
  { FIT_NOTICE_ENCODING, make_encoding_banner },
};

static void
on_dismissed (GtkWidget *banner, gpointer notice)
{
  FitWindow *self = FIT_WINDOW (gtk_widget_get_root (banner));

  self->dismissed |= GPOINTER_TO_UINT (notice);
  gtk_widget_hide (banner);
}

void
fit_window_update_banners (FitWindow *self)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->banners))) != NULL)
    gtk_box_remove (self->banners, child);
  for (guint i = 0; i < G_N_ELEMENTS (makers); i++)
    {
      FitBanner *banner =
          (self->notices & ~self->dismissed & makers[i].notice) != 0 ? makers[i].make (self) : NULL;

      if (banner == NULL)
        continue;
      g_signal_connect (banner, "dismissed", G_CALLBACK (on_dismissed),
                        GUINT_TO_POINTER (makers[i].notice));
      gtk_box_append (self->banners, GTK_WIDGET (banner));
    }
}

void
fit_window_set_notice (FitWindow *self, FitNotice notice, gboolean applies)
{
  if (self->is_closed || applies == ((self->notices & notice) != 0))
    return;
  self->notices ^= notice;
  self->dismissed &= ~(guint) notice;
  fit_window_update_banners (self);
}

/* Records are read when they are first needed, so any form may bring more damage to light. */
void
fit_window_check_damage (FitWindow *self)
{
  g_autofree char *damage = fit_document_describe_damage (self->document);

  if (g_strcmp0 (damage, self->damage) == 0)
    return;
  fit_window_set_notice (self, FIT_NOTICE_DAMAGE, FALSE);
  g_free (self->damage);
  self->damage = g_steal_pointer (&damage);
  fit_window_set_notice (self, FIT_NOTICE_DAMAGE, self->damage != NULL);
}

static void
on_encoding_chosen (AdwMessageDialog *dialog, const char *response, FitWindow *self)
{
  guint selected =
      gtk_drop_down_get_selected (GTK_DROP_DOWN (adw_message_dialog_get_extra_child (dialog)));

  /* The first is "Automatic". */
  fit_window_reload (self, selected > 0 ? fit_encoding_list_choices ()[selected - 1].name : NULL);
}

void
fit_window_ask_encoding (FitWindow *self)
{
  const FitEncodingChoice *choices = fit_encoding_list_choices ();
  const char *current =
      self->encoding != NULL ? self->encoding : fit_document_get_guessed_encoding (self->document);
  AdwMessageDialog *dialog = fit_window_ask (self, "window/encoding-dialog", NULL, NULL);
  GtkDropDown *drop_down = GTK_DROP_DOWN (adw_message_dialog_get_extra_child (dialog));

  /* The focus goes to the button inside. */
  fit_name_drop_down (drop_down, _ ("Text Encoding"));
  for (guint i = 0; choices[i].name != NULL; i++)
    {
      gtk_string_list_append (GTK_STRING_LIST (gtk_drop_down_get_model (drop_down)),
                              _ (choices[i].label));
      if (current != NULL && g_ascii_strcasecmp (choices[i].name, current) == 0)
        gtk_drop_down_set_selected (drop_down, i + 1);
    }
  g_signal_connect_object (dialog, "response::reload", G_CALLBACK (on_encoding_chosen), self, 0);
}
