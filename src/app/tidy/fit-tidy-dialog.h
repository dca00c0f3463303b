/* The frame of a dialog that ends in one edit. A refusal shows in it, and what was chosen stays. It
 * closes when the model is edited behind it, since its lists would be out of date. */

#pragma once

#include <gtk/gtk.h>

#include "app/tidy/fit-checklist.h"
#include "session/fit-session.h"

G_BEGIN_DECLS

typedef struct FitTidyDialog FitTidyDialog;

typedef struct
{
  const char *layout; /* a .ui file with an object "content"; may be NULL */
  const char *title;  /* this and the next are not yet translated */
  const char *confirm_label;
  /* Whether enough is chosen. NULL asks for a tick in each list. */
  gboolean (*is_ready) (FitTidyDialog *dialog);
  /* Returns TRUE if it has turned to a further page, so that the edit must wait. May be NULL. */
  gboolean (*turn_page) (FitTidyDialog *dialog);
  /* The work of the edit, whose data is the dialog. It must touch no widget. */
  gboolean (*work) (FitTask *task, GError **error);
  /* Says in @task which terminals that is to, how large it is, and what else it needs. */
  void (*prepare) (FitTidyDialog *dialog, FitTask *task);
} FitTidyJob;

struct FitTidyDialog
{
  const FitTidyJob *job;
  FitSession *session;
  FitDocument *document;
  GPtrArray *selection; /* FitTerminal, as it was at the start */
  GtkBuilder *builder;  /* of the job's layout */
  GPtrArray *lists;     /* FitChecklist, in the order of adding */
  GPtrArray *owned;     /* what the lines point to, if the job needs it kept; may be NULL */

  /* For the work */
  GPtrArray *checked[2];    /* of the lists */
  char *name;               /* as in the entry "name", if there is one */
  gboolean is_name_refused; /* to set if that is to blame */

  GtkWindow *frame;
  GtkButton *confirm;
  GtkBox *body;
  GtkLabel *error_label;
};

/* It lasts as long as its frame. @introduction is plain text. */
FitTidyDialog *fit_tidy_dialog_new (FitSession *session, const FitTidyJob *job,
                                    const char *introduction);
/* Appends a list to the box @place of the job's layout, or with NULL to the dialog itself. */
FitChecklist *fit_tidy_dialog_add_list (FitTidyDialog *self, const char *place, const char *name,
                                        FitCheckMode mode);
/* Asks the job again whether it is ready. */
void fit_tidy_dialog_update (FitTidyDialog *self);
/* @focus may be NULL, for the button that confirms. */
void fit_tidy_dialog_present (FitTidyDialog *self, GtkWidget *focus);

/* The trimmed text of the layout's entry "name". */
char *fit_tidy_dialog_dup_name (FitTidyDialog *self);
/* Fills that entry, and follows what is typed in it. */
GtkWidget *fit_tidy_dialog_offer_name (FitTidyDialog *self, const char *name);

G_END_DECLS
