/* A searchable list of lines to tick, under headings that tick all of theirs. It stays quick with
 * thousands of lines. All its texts are plain.
 *
 * Signals:
 *   changed ()   The user has ticked or unticked something. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define FIT_TYPE_CHECKLIST (fit_checklist_get_type ())
G_DECLARE_FINAL_TYPE (FitChecklist, fit_checklist, FIT, CHECKLIST, GtkBox)

typedef enum
{
  FIT_CHECK_ANY,
  FIT_CHECK_ONE,
  FIT_CHECK_ONE_PER_HEADING,
} FitCheckMode;

/* @name is for screen readers. */
FitChecklist *fit_checklist_new (const char *name, FitCheckMode mode);
/* For the lines that are added next. One without any is not shown. @detail may be NULL. */
void fit_checklist_add_heading (FitChecklist *self, const char *title, const char *detail);
/* @data, which is not NULL, stays the caller's. */
void fit_checklist_add (FitChecklist *self, const char *title, const char *detail,
                        gboolean is_checked, gpointer data);
/* Removes all lines and headings, to add others. */
void fit_checklist_clear (FitChecklist *self);
/* Shows what has been added. */
void fit_checklist_finish (FitChecklist *self);

guint fit_checklist_count_lines (FitChecklist *self);
guint fit_checklist_count_checked (FitChecklist *self);
/* The data of the ticked lines in order, whether or not a search hides them. */
GPtrArray *fit_checklist_list_checked (FitChecklist *self);

G_END_DECLS
