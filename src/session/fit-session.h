/* One open model and all that goes with it: the selection, the checks, the review, the journals,
 * the file, and the long work on any of them. A front end shows it and answers its questions. Use
 * it from the main thread. All its texts are plain.
 *
 * Read-only properties: state, refusal, document, selection, view, notices, file-job, task-job,
 * comparison, only-changed, links. The comparison is notified also when it finds other changes.
 *
 * Signals:
 *   committing () → gboolean      Commit what is being typed. Return TRUE if some of it is refused.
 *   told (text, can_undo)         News that needs no answer.
 *   asked (FitQuestion *)         Keep a reference until it is answered.
 *   path-needed (sort, version)   Ask where to save the model or the review, and then call
 *                                 fit_session_save_as(), _save_review_as() or _give_up_saving().
 *   revealed (field_key)          Bring the selection into sight, and that field unless it is NULL.
 *   view-wanted ()                Bring the view into sight, which a narrow window may have hidden.
 *   review-changed ()             Once before the next frame, however many entries have. */

#pragma once

#include "base/fit-job.h"
#include "check/fit-finding-list.h"
#include "geometry/shapes/fit-linked-model.h"
#include "model/document/fit-file-sort.h"
#include "report/fit-report.h"
#include "review/fit-comparison.h"
#include "session/fit-comment-draft.h"
#include "session/fit-question.h"
#include "session/fit-terminal-list.h"
#include "session/fit-thumbnails.h"

G_BEGIN_DECLS

#define FIT_TYPE_SESSION (fit_session_get_type ())
G_DECLARE_FINAL_TYPE (FitSession, fit_session, FIT, SESSION, GObject)

typedef enum
{
  FIT_SESSION_IDLE,
  FIT_SESSION_OPENING, /* also when it reloads */
  FIT_SESSION_SAVING,
  FIT_SESSION_CLOSED,
} FitSessionState;

/* What is worth saying for as long as it lasts, the most urgent first. */
typedef enum
{
  FIT_NOTICE_CHANGED_ON_DISK,
  FIT_NOTICE_RECOVERED,
  FIT_NOTICE_EARLIER_CHANGES,
  FIT_NOTICE_JOURNAL,
  FIT_NOTICE_DAMAGE,
  FIT_NOTICE_LINKS,
  FIT_NOTICE_ENCODING,
  FIT_N_NOTICES,
} FitNotice;

typedef enum
{
  FIT_MOVE_PREVIOUS,
  FIT_MOVE_NEXT,
  FIT_MOVE_NEXT_OPEN, /* to one without a verdict that holds, round the end if need be */
} FitMove;

/* The way through the terminals in a review. */
typedef struct
{
  guint position; /* of the selected terminal, from 1; 0 if it is not on the way, or not alone */
  guint length;
  guint n_changed; /* of the terminals that are listed */
} FitRoute;

typedef struct
{
  FitReportFormat format;
  FitReportOptions options; /* only languages, paper, version and parts */
} FitReportChoices;

/* Another model that is linked. Until it has been read, it has neither a model nor a failure. */
typedef struct
{
  char *path;
  FitLinkedModel *model;
  char *failure;
  FitFileStamp stamp; /* of the file when it was read */
  gboolean is_due;    /* to be read, or read again */
} FitLink;

/* A file that the user names. */
typedef struct
{
  FitFileSort sort;
  gboolean is_the_review; /* and not a report of findings */
  /* @replaced is the file that was judged, which need not exist. */
  void (*write) (FitSession *session, const char *path, const FitFileStamp *replaced);
  /* For a name of another sort. NULL shows the error. */
  void (*refuse) (FitSession *session, const char *path, const GError *error);
} FitOutput;

/* The functions below that have this form can be commands of a front end as they are. */
typedef void (*FitSessionCommand) (FitSession *session, const char *argument);

FitSession *fit_session_new (void);
FitSessionState fit_session_get_state (FitSession *self);
/* It has a document, and is not closed. */
gboolean fit_session_is_open (FitSession *self);
/* These six are NULL until a model is open, and a reload replaces them. */
FitDocument *fit_session_get_document (FitSession *self);
FitTerminalList *fit_session_get_terminal_list (FitSession *self);
FitSearch *fit_session_get_search (FitSession *self);
FitChecker *fit_session_get_checker (FitSession *self);
FitFindingList *fit_session_get_findings (FitSession *self);
FitThumbnails *fit_session_get_thumbnails (FitSession *self);
char *fit_session_dup_model_name (FitSession *self);
/* That name without its extension. */
char *fit_session_dup_model_stem (FitSession *self);
/* The last ones; at first, and once the languages change, those languages. */
FitReportChoices *fit_session_get_report_choices (FitSession *self);
/* After a change of language, units or the owner's own fields. */
void fit_session_follow_settings (FitSession *self);

void fit_session_tell (FitSession *self, const char *text);
/* Of an edit that has just been made. */
void fit_session_tell_undoable (FitSession *self, const char *text);
void fit_session_show_error (FitSession *self, const char *heading, const char *body);
/* NULL unless it applies and has not been dismissed. */
char *fit_session_describe_notice (FitSession *self, FitNotice notice);
void fit_session_dismiss_notice (FitSession *self, FitNotice notice);

/* Long work. Opening and saving are the file job, and any other is the task job. Each is NULL while
 * there is none. */
FitJob *fit_session_get_file_job (FitSession *self);
FitJob *fit_session_get_task_job (FitSession *self);
/* A task that only reads. It runs at once if it is known to be small, and otherwise in place of any
 * other such. */
void fit_session_run_task (FitSession *self, FitTask task);
/* One step to undo. A long one is made on a clone, whose edits the document takes over. */
void fit_session_run_edit (FitSession *self, FitTask task);
/* Whether a long edit runs or waits. Tasks, commands and saves then take their turn after it. */
gboolean fit_session_is_editing (FitSession *self);
/* Commits what is being typed, and runs @command once that edit is made. */
void fit_session_run_command (FitSession *self, FitSessionCommand command, const char *argument);
void fit_session_cancel (FitSession *self);

/* Opening. @encoding is NULL or empty to work it out. */
/* It has no model, and is not opening one. */
gboolean fit_session_is_vacant (FitSession *self);
/* It has @file open, or is opening it or saving to it. */
gboolean fit_session_has_file (FitSession *self, GFile *file);
/* These two are for a vacant session. */
void fit_session_open (FitSession *self, GFile *file, const char *encoding);
void fit_session_open_example (FitSession *self);
/* Why a vacant session could not open the last file, with a heading to free; or NULL. */
const char *fit_session_get_refusal (FitSession *self, char **heading);
/* Reads the file again, and makes the unsaved edits in what it finds. */
void fit_session_reload (FitSession *self, const char *encoding);
/* The user's choice, or NULL. */
const char *fit_session_get_encoding (FitSession *self);
/* Soon. The file is watched, but a network share may send no events. Linked models that have
 * changed are read again. */
void fit_session_check_disk (FitSession *self);

/* Saving and closing */
gboolean fit_session_is_modified (FitSession *self);
/* What logging out would lose, or NULL. */
char *fit_session_describe_unsaved (FitSession *self, gboolean is_typing);
/* The model and then the review, or only the review if nothing else is unsaved. */
void fit_session_save (FitSession *self);
void fit_session_save_as (FitSession *self, GFile *file);
void fit_session_save_review (FitSession *self, const char *unused);
void fit_session_save_review_as (FitSession *self, GFile *file, FitBcfVersion version);
/* Forgets what was to follow a save, such as closing. */
void fit_session_give_up_saving (FitSession *self);
/* Asks first if @path would take the place of a file of another sort, or of a review. The model's
 * own file is passed on unasked, to be saved or refused. @output must last for good. */
void fit_session_write_or_ask (FitSession *self, const FitOutput *output, const char *path);
/* The state becomes CLOSED at once, after the work under way, or after a question; or it stays. */
void fit_session_request_close (FitSession *self);

/* Work that is kept for the model, but is not in it */
gboolean fit_session_has_recovered (FitSession *self);
void fit_session_offer_recovered (FitSession *self);
/* Takes @changes and makes them as one step. Then it asks about conflicts, or tells @success. */
void fit_session_replay (FitSession *self, FitChangeSet *changes, const char *success);
/* Tries the change set at @path, such as an entry of the ledger, asks with what came of it, and
 * then makes the changes, with the user's choices, as one step. */
void fit_session_carry_over (FitSession *self, const char *path);

/* The selection, of FitTerminal. It lasts until it changes. */
const GPtrArray *fit_session_get_selection (FitSession *self);
gboolean fit_session_has_selection (FitSession *self);
/* These six fail, and say why, while something that was typed is refused. */
gboolean fit_session_commit (FitSession *self);
gboolean fit_session_select (FitSession *self, const GPtrArray *terminals);
gboolean fit_session_select_one (FitSession *self, FitTerminal *terminal);
/* In the form. @key is a FitField.key, or NULL or empty for none. */
gboolean fit_session_show_field (FitSession *self, FitTerminal *terminal, const char *key);
/* Likewise for several FitTerminal. */
gboolean fit_session_show_common_field (FitSession *self, const GPtrArray *terminals,
                                        const char *key);
gboolean fit_session_show_view (FitSession *self, const char *name);
const char *fit_session_get_view (FitSession *self);
/* The view "overview" shows no selection. A model that needs tidying opens on it, and one without
 * terminals has no other. Picking or going to a terminal leads from it to the form. */
gboolean fit_session_shows_overview (FitSession *self);
/* Selects what the user has picked in a list, which may have types with their occurrences. @added
 * is the one that has just joined @terminals, or NULL. */
void fit_session_pick (FitSession *self, GPtrArray *terminals, const FitTerminal *added);
/* Each selects and reveals. @keys has spaces between them. */
void fit_session_go_to (FitSession *self, const char *key);
void fit_session_go_to_several (FitSession *self, const char *keys);
void fit_session_go_to_all (FitSession *self, const GPtrArray *terminals);
/* Each reveals a terminal that the step concerns. */
void fit_session_undo (FitSession *self);
void fit_session_redo (FitSession *self);

/* Linked models, which are remembered for the model */
/* Of FitLink. Each lasts until the property is notified. */
const GPtrArray *fit_session_get_links (FitSession *self);
void fit_session_link_model (FitSession *self, const char *path);
void fit_session_unlink_model (FitSession *self, const char *path);
/* Whether a link is worth offering: neither the model nor a linked one has rooms, and the user has
 * not declined, which is remembered too. */
gboolean fit_session_wants_rooms (FitSession *self);
void fit_session_decline_links (FitSession *self, const char *unused);
/* Why it gives nothing, in sentences that name it; or NULL. */
char *fit_link_describe_trouble (const FitLink *self);

/* Checks */
/* Those that the findings list. */
void fit_session_fix_all (FitSession *self, const char *unused);
/* Takes the IDS at @path, or the example's for NULL, and remembers it for the model. @loaded gets
 * NULL, or why it was refused. */
void fit_session_load_requirements (FitSession *self, const char *path, FitSessionCommand loaded);
void fit_session_remove_requirements (FitSession *self, const char *unused);

/* The review, which outlives a reload. Opening one replaces it. */
FitReview *fit_session_get_review (FitSession *self);
void fit_session_open_review (FitSession *self, const char *path);
void fit_session_merge_review (FitSession *self, const char *path);
/* Asks for the matches of those of its terminals whose GlobalIds are gone. */
void fit_session_match_review (FitSession *self, const char *unused);
FitCommentDraft *fit_session_get_draft (FitSession *self);
/* Adds the draft to the selection, as changing that does too. What is refused stays. */
gboolean fit_session_post_comment (FitSession *self);
/* On the selection, after the draft. */
void fit_session_give_verdict (FitSession *self, FitVerdict verdict);
/* Whether an approval holds takes a look at the values, which the review then remembers. This has
 * it look at the FitTerminal @terminals, in place of the job in @slot, and calls @done at once or
 * when that job is over. */
void fit_session_weigh_verdicts (FitSession *self, const GPtrArray *terminals, FitJob **slot,
                                 GSourceOnceFunc done, gpointer owner);
/* The names of those who have commented or judged in this session. */
const GPtrArray *fit_session_get_authors (FitSession *self);

/* Against the file as it was opened, or the version that the user chose. */
FitComparison *fit_session_get_comparison (FitSession *self);
/* Both are NULL for the file as it was opened. */
const char *fit_session_get_baseline_name (FitSession *self);
void fit_session_compare_with (FitSession *self, const char *path);
gboolean fit_session_is_only_changed (FitSession *self);
void fit_session_toggle_only_changed (FitSession *self, const char *unused);
FitRoute fit_session_get_route (FitSession *self);
/* From the selection, in the list's order. It says so if that leads nowhere. */
void fit_session_move (FitSession *self, FitMove move);

G_END_DECLS
