/* One thing that somebody said about a terminal: a comment or a verdict. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  FIT_VERDICT_NONE, /* in an entry: its author withdrew theirs */
  FIT_VERDICT_APPROVED,
  FIT_VERDICT_NEEDS_CHANGES,
} FitVerdict;

/* All of its text may come from a stranger's file. */
typedef struct
{
  char *guid;
  char *terminal;    /* FitTerminal.key; NULL if only a viewpoint says what it is about */
  char *author;      /* never NULL, but may be empty */
  gint64 time;       /* microseconds since 1970 in UTC; 0 if it is not known */
  char *text;        /* never NULL; empty for most verdicts */
  char *field;       /* FitField.key; NULL for the terminal as a whole */
  char *field_label; /* as its author saw it, for when the terminal lacks the field; may be NULL */
  char *topic;       /* the title of another tool's topic that it stands in, or NULL */
  gboolean is_verdict;
  FitVerdict verdict;
  char *fingerprint; /* of the values that were approved */
  /* Not NULL in a link, which is neither: it says that the terminal had this key in an earlier
   * export or, if it @is_twin, that it has split off from that type. */
  char *former;
  gboolean is_twin;
  gboolean is_unsaved; /* made here and not yet saved, so it can still be edited and deleted */
} FitReviewEntry;

/* Entries are counted references. A new one is all zero. */
FitReviewEntry *fit_review_entry_new (void);
FitReviewEntry *fit_review_entry_copy (const FitReviewEntry *self);
FitReviewEntry *fit_review_entry_ref (FitReviewEntry *self);
void fit_review_entry_unref (FitReviewEntry *self);
/* An array that holds a reference to each. */
GPtrArray *fit_review_entries_new (void);
/* In local time, as "2026-03-31 14:05". Empty if it is not known. */
char *fit_review_entry_format_time (const FitReviewEntry *self);

/* A stable name: "approved", "needs-changes" or "none". */
const char *fit_verdict_get_name (FitVerdict verdict);
gboolean fit_verdict_from_name (const char *name, FitVerdict *verdict);
/* Translated. FIT_VERDICT_NONE is "Verdict withdrawn". */
const char *fit_verdict_get_label (FitVerdict verdict);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitReviewEntry, fit_review_entry_unref)

G_END_DECLS
