/* What the files of the window share. Each of them looks after one concern. */

#pragma once

#include "app/form/fit-form-view.h"
#include "app/plan/fit-plan-view.h"
#include "app/review/fit-review-view.h"
#include "app/sidebar/fit-sidebar.h"
#include "app/table/fit-table-view.h"
#include "app/widgets/fit-breakpoint.h"
#include "app/window/fit-window-commands.h"
#include "app/window/fit-window.h"
#include "base/fit-progress.h"
#include "model/changes/fit-journal.h"
#include "model/document/fit-file-sort.h"
#include "review/fit-review-journal.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_JOB_NONE,
  FIT_JOB_LOAD,
  FIT_JOB_SAVE,
} FitJob;

typedef enum
{
  FIT_VIEW_FORM,
  FIT_VIEW_TABLE,
  FIT_VIEW_PLAN,
  FIT_VIEW_REVIEW,
  FIT_N_VIEWS,
} FitView;

/* Each has a button in the header, and an item in the menu of a narrow window. */
typedef struct
{
  const char *name;  /* the target of "win.view", and the id of its widget in window.ui */
  const char *label; /* untranslated, as is the next */
  const char *menu_label;
  const char *icon_name;
} FitViewInfo;

/* As the header gets narrower, labels give way to icons in this order. */
typedef enum
{
  FIT_HEADER_LABELS,
  FIT_HEADER_VIEW_LABELS,
  FIT_HEADER_ICONS,
} FitHeaderStyle;

/* Each has a banner. */
typedef enum
{
  FIT_NOTICE_CHANGED_ON_DISK = 1 << 0,
  FIT_NOTICE_RECOVERED = 1 << 1,
  FIT_NOTICE_JOURNAL = 1 << 2,
  FIT_NOTICE_DAMAGE = 1 << 3,
  FIT_NOTICE_ENCODING = 1 << 4,
  FIT_NOTICE_EARLIER_CHANGES = 1 << 5,
} FitNotice;

struct _FitWindow
{
  AdwApplicationWindow parent_instance;
  gboolean is_closed;

  FitDocument *document; /* NULL while there is none, as are the next two */
  FitTerminalList *terminal_list;

  FitJournal *journal;
  FitChangeSet *waiting; /* edits that are kept, but are not in the document; outlasts a reload */
  gboolean has_crashed;  /* some of them are there for that reason */
  GFileMonitor *monitor;
  char *encoding; /* the user's choice, if there is one */
  guint disk_check_source;
  GCancellable *room_search; /* for the rooms that the file does not name */
  guint background_source;

  FitReviewDesk *desk;
  FitReviewJournal *review_journal; /* NULL without a document */
  FitReview *recovered_review;
  guint n_recovered_entries;
  char *review_to_open; /* while the user is asked about the one that is open */

  char *damage;
  guint notices;   /* FitNotice */
  guint dismissed; /* FitNotice */
  char *journal_failure;
  char *refused_name; /* the file that could not be opened, and why */
  char *refusal;

  FitJob job;
  FitProgress *progress;
  char *job_path;
  char *job_encoding;
  guint progress_source;
  gboolean closes_after_save;
  gboolean saves_again;
  gboolean saves_review_next;
  gboolean is_asking_to_close;
  char *logout_reason; /* NULL while logging out is not held back */
  guint logout_cookie;

  GPtrArray *commands;        /* FitCommandEntry */
  FitProgress *task_progress; /* NULL while no task runs */
  gboolean is_editing;        /* that task's edits will be taken over */
  gboolean closes_after_edit;
  GtkWidget *held_focus; /* weak */
  FitView view;
  int header_widths[FIT_HEADER_ICONS]; /* what each style needs; 0 until measured */
  guint header_source;
  guint size_source;

  /* From window.ui, and made anew by fit_window_rebuild(). */
  FitBreakpoint *breakpoint;
  AdwToastOverlay *toasts;
  GtkWidget *sidebar_header;
  GtkWidget *header_separator;
  AdwHeaderBar *header;
  AdwWindowTitle *title;
  GtkWidget *back_button;
  GtkWidget *history_buttons;
  GtkMenuButton *language_button;
  GtkButton *save_button;
  GMenu *recent_menu;
  GMenu *overflow_menu;
  GtkBox *banners;
  GtkStack *pages;
  AdwStatusPage *loading_page;
  GtkProgressBar *loading_bar;
  AdwStatusPage *refusal_page;
  AdwLeaflet *leaflet;
  FitSidebar *sidebar;
  GtkWidget *view_buttons;
  GtkWidget *views;
  GtkWidget *view_widgets[FIT_N_VIEWS];
  FitFormView *form;
  FitTableView *table;
  FitPlanView *plan;
  FitReviewView *review;
  GtkWidget *task_strip;
  GtkLabel *task_label;
  GtkProgressBar *task_bar;
  GtkWidget *saving_strip;
  GtkProgressBar *saving_bar;
};

/* fit-window.c */
/* Keeps the selection and the open sections where @document has the same terminal. Where it
 * @is_read_alike, in the same encoding as the last, changes are still shown since that was opened.
 */
void fit_window_set_document (FitWindow *self, FitDocument *document, gboolean is_read_alike);
/* Brings the page, header and actions in line with the window's state. */
void fit_window_update (FitWindow *self);
void fit_window_show_form (FitWindow *self);
void fit_window_show_sidebar (FitWindow *self);

/* fit-view-stack.c */
const FitViewInfo *fit_view_get_info (FitView view);
void fit_window_add_view_actions (FitWindow *self);
/* A GtkShortcutFunc: moves the focus between the sidebar and the view. */
gboolean fit_window_switch_pane (GtkWidget *widget, GVariant *arguments, gpointer user_data);
/* After the views were made anew, or the selection changed. */
void fit_window_show_selection (FitWindow *self);
void fit_window_follow_outline (FitWindow *self);
void fit_window_follow_plan (FitWindow *self);
void fit_window_update_views (FitWindow *self);
gboolean fit_window_is_typing (FitWindow *self);
/* Drops what is being typed. FALSE if there was nothing. */
gboolean fit_window_drop_typing (FitWindow *self);

/* fit-window-commands.c */
void fit_window_add_all_commands (FitWindow *self);
void fit_window_update_commands (FitWindow *self);

/* fit-header.c */
void fit_window_fill_menus (FitWindow *self, GtkBuilder *builder);
void fit_window_update_recent_menu (FitWindow *self);
void fit_window_update_header (FitWindow *self);
/* Also from an allocation, during which no widget may change. */
void fit_window_queue_header_update (FitWindow *self);

/* fit-window-actions.c */
void fit_window_add_actions (FitWindow *self);
void fit_window_update_actions (FitWindow *self);

/* fit-window-job.c */
void fit_window_begin_job (FitWindow *self, FitJob job, const char *path);
void fit_window_end_job (FitWindow *self);
void fit_window_cancel_job (FitWindow *self);

/* fit-window-size.c */
/* Takes the size that was last remembered, and remembers each new one. */
void fit_window_restore_size (FitWindow *self);
void fit_window_remember_size (FitWindow *self);

/* fit-logout-guard.c */
void fit_window_update_logout (FitWindow *self);

/* fit-session-tasks.c */

/* The thread goes on until it notices, but the window is free at once. */
void fit_window_cancel_task (FitWindow *self);

/* fit-session-open.c */
void fit_window_choose_file (FitWindow *self);
/* Reads the file again, and makes the unsaved edits in what it finds. @encoding may be NULL. */
void fit_window_reload (FitWindow *self, const char *encoding);

/* fit-session-replay.c */

typedef struct
{
  gboolean is_stored; /* each change is in the journal, as made or as waiting */
  gboolean has_conflicts;
} FitReplayOutcome;

/* Makes the changes as one step, keeps those that it cannot make waiting, and then asks about them.
 */
FitReplayOutcome fit_window_replay_now (FitWindow *self, const FitChangeSet *changes,
                                        gboolean were_waiting);

/* fit-session-save.c */
void fit_window_save (FitWindow *self);
void fit_window_save_as (FitWindow *self);
void fit_window_save_to (FitWindow *self, GFile *file);
/* FALSE if the window must stay for now; it then closes itself when it can. */
gboolean fit_window_confirm_close (FitWindow *self);
/* After a save has succeeded: saves what was asked for meanwhile, or closes. */
void fit_window_go_on_after_save (FitWindow *self);

/* fit-session-review-file.c */
#define FIT_REVIEW_FILTERS                                                                         \
  ((const FitFileFilter[]){                                                                        \
      { _ ("BCF reviews"), { FIT_FILE_REVIEW_EXTENSION, FIT_FILE_REVIEW_OLD_EXTENSION } },         \
      { NULL } })
void fit_window_add_review_opening (FitWindow *self);
void fit_window_show_review_notice (FitWindow *self);
/* Opens the review that the model had last time, if there was one. */
void fit_window_recall_review (FitWindow *self);
void fit_window_remember_review (FitWindow *self);
/* Counting a comment that is still being typed. */
gboolean fit_window_has_unsaved_review (FitWindow *self);

/* fit-window-review-save.c */
void fit_window_add_review_saving (FitWindow *self);
void fit_window_save_review (FitWindow *self);

/* fit-file-watch.c */
void fit_window_watch_file (FitWindow *self);
void fit_window_stop_watching (FitWindow *self);
void fit_window_queue_disk_check (FitWindow *self);

/* fit-session-recovery.c */
void fit_window_start_journal (FitWindow *self);
/* For a new review or document, in place of the last one's. */
void fit_window_start_review_journal (FitWindow *self);
gboolean fit_window_has_recovered (FitWindow *self);
void fit_window_find_recovered (FitWindow *self);
/* Takes @settled from the edits that wait, and adds @unmade; either may be NULL. Returns whether
 * the result is on disk. */
gboolean fit_window_change_waiting (FitWindow *self, const FitChangeSet *settled,
                                    const FitChangeSet *unmade);
/* How many of the terminals that those edits are to, the document has. */
guint fit_window_count_awaited (FitWindow *self);
/* NULL if none wait, or if a crash is why. */
char *fit_window_describe_waiting (FitWindow *self);
void fit_window_offer_recovered (FitWindow *self);

/* fit-banners.c */
void fit_window_check_damage (FitWindow *self);
void fit_window_set_notice (FitWindow *self, FitNotice notice, gboolean applies);
void fit_window_update_banners (FitWindow *self);
void fit_window_ask_encoding (FitWindow *self);

/* fit-window-dnd.c */
void fit_window_accept_drops (FitWindow *self);

G_END_DECLS
