/* The frame of a dialog that ends in one edit. A refusal shows in it, and what was chosen stays. It
 * closes when the model is edited behind it, since its lists would be out of date. */

#pragma once

#include "app/tidy/fit-checklist.h"
#include "app/window/fit-window-commands.h"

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
  /* Makes the edit, within a transaction. Returns the toast's text, or NULL for a refusal. */
  char *(*edit) (FitTidyDialog *dialog, GError **error);
  /* Instead of that, where it may take long: passes the edit to the window. The dialog has closed.
   */
  void (*hand_over) (FitTidyDialog *dialog);
} FitTidyJob;

struct FitTidyDialog
{
  const FitTidyJob *job;
  FitWindow *window;
  FitDocument *document;
  GPtrArray *selection;     /* FitTerminal, as it was at the start */
  GtkBuilder *builder;      /* of the job's layout */
  GPtrArray *lists;         /* FitChecklist, in the order of adding */
  GPtrArray *owned;         /* what the lines point to, if the job needs it kept; may be NULL */
  FitTerminal *result;      /* for the edit to set, if a terminal is to be selected afterwards */
  gboolean is_name_refused; /* for the edit to set, if the entry "name" is to blame */

  GtkWindow *frame;
  GtkButton *confirm;
  GtkBox *body;
  GtkLabel *error_label;
};

/* It lasts as long as its frame. @introduction is plain text. */
FitTidyDialog *fit_tidy_dialog_new (FitWindow *window, const FitTidyJob *job,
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
