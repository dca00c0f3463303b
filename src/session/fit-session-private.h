/* What the files of a session share. Each of them looks after one concern. */

#pragma once

#include "model/changes/fit-document-file.h"
#include "model/changes/fit-journal.h"
#include "session/fit-file-watch.h"
#include "session/fit-session.h"

G_BEGIN_DECLS

struct _FitSession
{
  GObject parent_instance;
  FitSessionState state;
  guint revision;   /* grows with each edit, undo, redo and reload */
  const char *view; /* interned */
  FitReportChoices report_choices;
  const FitLanguage *report_languages[2]; /* those that were current when it was last asked for */

  /* The model and what follows it; all NULL while there is none */
  FitDocument *document;
  FitSearch *search;
  FitChecker *checker;
  FitFindingList *findings;
  FitTerminalList *terminal_list;
  FitThumbnails *thumbnails;
  FitJournal *journal;
  FitJournal *review_journal;
  FitFileWatch *watch;
  FitJob *preparing;
  FitJob *inferring;

  GPtrArray *links;      /* FitLink; they outlast a reload */
  char *links_noted_for; /* the model's path when they were last remembered or recalled, or NULL */
  FitJob *linking;
  gboolean declines_links;

  char *encoding;
  char *refused_path;
  char *refusal;
  guint notices; /* a bit for each FitNotice, here and in the next */
  guint dismissed;
  char *damage;
  char *journal_failure;

  FitJob *file_job;
  char *job_path;
  FitJob *task_job;
  gboolean task_edits;
  GQueue turns; /* the tasks and commands that wait for a long edit, or as one for a save */
  gboolean saves_again;
  gboolean saves_review_next;
  gboolean closes_when_done;
  gboolean is_asking_to_close;

  FitChangeSet *waiting; /* edits that are kept, but are not in the document; outlasts a reload */
  gboolean has_crashed;  /* some of them are there for that reason */
  FitPairing *confirmed; /* the last matches, which a review that is opened later follows too */
  FitReview *recovered_review;
  guint n_recovered_entries;

  FitReview *review;
  FitJob *recalling; /* the review that the model had last time */
  guint review_source;
  FitCommentDraft *draft;
  GPtrArray *authors;
  FitComparison *opened;
  FitComparison *chosen; /* may be NULL, with its name */
  char *chosen_name;
  gboolean is_only_changed;
  GPtrArray *route; /* the listed FitTerminal; NULL until it is needed */
};

/* fit-session.c */
/* Keeps the selection and the query. Where the file @is_read_alike, in the same encoding as the
 * last time, changes are still shown since it was first opened. */
void fit_session_set_document (FitSession *self, FitDocument *document, gboolean is_read_alike);
void fit_session_watch_file (FitSession *self);
void fit_session_close (FitSession *self);

/* fit-session-tasks.c */
GCancellable *fit_session_begin_file_job (FitSession *self, FitSessionState state, const char *path,
                                          const char *title);
void fit_session_end_file_job (FitSession *self);
/* With those that wait. */
void fit_session_cancel_tasks (FitSession *self);
/* In a thread, as one that has read a large model is slow to free. */
void fit_session_release_clone (FitDocument *clone);

/* fit-session-notices.c */
void fit_session_set_notice (FitSession *self, FitNotice notice, gboolean applies);
/* Shows it, even if the user has dismissed what it said before. */
void fit_session_renew_notice (FitSession *self, FitNotice notice);
void fit_session_check_damage (FitSession *self);

/* fit-session-save.c */
/* After a save or a long edit has succeeded: saves what was asked for meanwhile, or closes. */
void fit_session_go_on (FitSession *self);

/* fit-session-recovery.c */
void fit_session_start_journals (FitSession *self);
/* For a new review, in place of the last one's. */
void fit_session_start_review_journal (FitSession *self);
void fit_session_find_recovered (FitSession *self);
/* Takes @settled from the edits that wait, and adds @unmade; either may be NULL. Returns whether
 * the result is on disk. */
gboolean fit_session_change_waiting (FitSession *self, const FitChangeSet *settled,
                                     const FitChangeSet *unmade);
/* How many of the terminals that those edits are to, the document has. */
guint fit_session_count_awaited (FitSession *self);
/* NULL if none wait, or if a crash is why. */
char *fit_session_describe_waiting (FitSession *self);

/* fit-session-replay.c */
/* Asks "matches". Takes @question, which has all but its name and body. */
void fit_session_ask_for_matches (FitSession *self, FitQuestion question);
/* After @changes were replayed: keeps those with @conflicts waiting, and asks about them. Returns
 * whether each change is in the journal, as made or as waiting. */
gboolean fit_session_settle_replay (FitSession *self, const FitChangeSet *changes,
                                    GPtrArray *conflicts, gboolean were_waiting);
/* After a reload has made @changes again: offers those of types to the twins that have split off.
 */
void fit_session_offer_to_twins (FitSession *self, const FitChangeSet *changes);
void fit_session_restore_waiting (FitSession *self);

/* fit-session-selection.c */
/* For a new document, before a front end hears of it. A reload keeps the view if it can. */
void fit_session_choose_view (FitSession *self, gboolean is_reload);
/* After types were created or removed. */
void fit_session_drop_gone (FitSession *self);

/* fit-session-checks.c */
void fit_session_remember_requirements (FitSession *self);

/* fit-session-links.c */
void fit_session_free_link (FitLink *link);
void fit_session_recall_links (FitSession *self);
void fit_session_remember_links (FitSession *self);
/* After a save, which may have been under another name. */
void fit_session_take_links_along (FitSession *self);
/* Stops the work for the document that goes. The next has them read again. */
void fit_session_outdate_links (FitSession *self);
/* Gives them to the document, looks for rooms, and reads those that are due. */
void fit_session_follow_links (FitSession *self);
/* Looks for rooms if any of these FitTerminal awaits one. */
void fit_session_follow_rooms (FitSession *self, const GPtrArray *terminals);
/* Reads those again whose files have changed. */
void fit_session_check_links (FitSession *self);
/* The paths of all, while any is still to be read; otherwise NULL. */
GStrv fit_session_dup_unread_links (FitSession *self);
/* In the thread of @clone. Passes over a file that cannot be read, which gets its own notice. */
void fit_session_read_links (FitDocument *clone, GStrv paths, GCancellable *cancellable);
gboolean fit_session_check_is_not_link (FitSession *self, const char *path, GError **error);
/* NULL if there are none. */
char *fit_session_describe_link_troubles (FitSession *self);

/* fit-session-review.c */
void fit_session_set_review (FitSession *self, FitReview *review);
/* Counting a comment that is still being typed. */
gboolean fit_session_has_unsaved_review (FitSession *self);

/* fit-session-review-file.c */
/* Lets the review follow @pairing, which the user has confirmed. Returns how many terminals have.
 */
guint fit_session_follow_matches (FitSession *self, FitPairing *pairing);
void fit_session_recall_review (FitSession *self);
void fit_session_remember_review (FitSession *self);
void fit_session_show_review_notice (FitSession *self);

/* fit-session-route.c */
/* For a new document, before its first edit. */
void fit_session_renew_comparisons (FitSession *self, gboolean keeps_opened);
void fit_session_forget_route (FitSession *self);

G_END_DECLS
