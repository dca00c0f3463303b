/* The frame of a dialog that ends in one edit. A refusal shows in it, and what was chosen stays. It
 * closes when the model is edited behind it, since its lists would be out of date. */

#pragma once

#include <gtk/gtk.h>

#include "app/tidy/fit-checklist.h"
#include "app/tidy/fit-preview-list.h"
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
  /* Fills the second of two pages, each time that it is turned to. May be NULL. */
  void (*enter_last_page) (FitTidyDialog *dialog);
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
  FitPreviewList *preview;
  gpointer data; /* the job's own */
  GDestroyNotify free_data;
  GtkWidget *pages[2]; /* NULL where it has only one */
  gboolean is_on_last_page;
  guint n_looks;

  /* For the work */
  GPtrArray *checked[3];    /* of the lists */
  char *name;               /* as in the entry "name", if there is one */
  gboolean is_name_refused; /* to set if that is to blame */

  GtkWindow *frame;
  GtkButton *cancel;
  GtkButton *back;
  GtkButton *confirm;
  GtkBox *body;
  GtkLabel *error_label;
};

/* A look at the model for a dialog that is open. */
typedef struct
{
  gconstpointer subject;                                /* for the work */
  void (*show) (FitTidyDialog *dialog, gpointer found); /* takes it */
  GDestroyNotify free_found;
  gpointer found; /* the work sets it */
  FitTidyDialog *dialog;
  guint serial;
} FitTidyLook;

/* Runs the @task that reads what its done() is to show in a dialog. If the model is edited
 * meanwhile, the user is told instead. */
void fit_tidy_dialog_read (FitSession *session, FitTask task);

/* It lasts as long as its frame. @introduction is plain text. */
FitTidyDialog *fit_tidy_dialog_new (FitSession *session, const FitTidyJob *job,
                                    const char *introduction);
/* Appends a list to the box @place of the job's layout, or with NULL to the dialog itself. */
FitChecklist *fit_tidy_dialog_add_list (FitTidyDialog *self, const char *place, const char *name,
                                        FitCheckMode mode);
FitChecklist *fit_tidy_dialog_add_list_to (FitTidyDialog *self, GtkBox *box, const char *name,
                                           FitCheckMode mode);
/* Likewise its one preview. */
void fit_tidy_dialog_add_preview (FitTidyDialog *self, const char *place, FitPreviewFunc describe,
                                  gpointer data);
/* Makes two of its widgets the pages that Next and Back turn to. */
void fit_tidy_dialog_set_pages (FitTidyDialog *self, GtkWidget *first, GtkWidget *last);
/* Asks the job again whether it is ready. */
void fit_tidy_dialog_update (FitTidyDialog *self);
/* Does that at each @signal of one of its widgets. */
void fit_tidy_dialog_follow (FitTidyDialog *self, gpointer widget, const char *signal);
/* Runs @task, whose data becomes a copy of @look, and shows what it finds unless there has been a
 * later look or the dialog has closed. */
void fit_tidy_dialog_look (FitTidyDialog *self, FitTask task, FitTidyLook look);
/* @focus may be NULL, for the button that confirms. */
void fit_tidy_dialog_present (FitTidyDialog *self, GtkWidget *focus);

/* The trimmed text of the layout's entry "name". */
char *fit_tidy_dialog_dup_name (FitTidyDialog *self);
/* Fills that entry, and follows what is typed in it. */
GtkWidget *fit_tidy_dialog_offer_name (FitTidyDialog *self, const char *name);

G_END_DECLS
