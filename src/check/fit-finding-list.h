/* A document's findings as a list model that follows its checker: the gravest first, and narrowed
 * down by severity, rule and text. Items are made only when asked for.
 *
 * Signals:
 *   refreshed ()  The findings, the filters or the wish to see the list have changed. */

#pragma once

#include "check/fit-checker.h"

G_BEGIN_DECLS

#define FIT_TYPE_FINDING_ITEM (fit_finding_item_get_type ())
G_DECLARE_FINAL_TYPE (FitFindingItem, fit_finding_item, FIT, FINDING_ITEM, GObject)

FitTerminal *fit_finding_item_get_terminal (FitFindingItem *self);
const FitNote *fit_finding_item_get_note (FitFindingItem *self);

#define FIT_ALL_BUT_HINTS ((1U << FIT_SEVERITY_HINT) - 1)

typedef struct
{
  guint severities; /* a bit for each FitSeverity */
  /* NULL for all. Rules with the same label go together: see fit_rule_get_label(). */
  const char *rule;
  /* Words, each of which must be in the terminal's name or place, the field or the message. */
  const char *query;
} FitFindingFilter;

#define FIT_TYPE_FINDING_LIST (fit_finding_list_get_type ())
G_DECLARE_FINAL_TYPE (FitFindingList, fit_finding_list, FIT, FINDING_LIST, GObject)

/* It starts with all but the hints. */
FitFindingList *fit_finding_list_new (FitChecker *checker);
FitChecker *fit_finding_list_get_checker (FitFindingList *self);

/* While it is not shown, it is empty and costs nothing. */
gboolean fit_finding_list_is_shown (FitFindingList *self);
void fit_finding_list_set_shown (FitFindingList *self, gboolean is_shown);
/* Its strings last until the filter is set again. */
FitFindingFilter fit_finding_list_get_filter (FitFindingList *self);
void fit_finding_list_set_filter (FitFindingList *self, FitFindingFilter filter);

/* One rule for each label that there is to filter by, and the one that is chosen. */
const GPtrArray *fit_finding_list_get_rules (FitFindingList *self);
/* Among those that are listed. */
guint fit_finding_list_count_fixable (FitFindingList *self);

G_END_DECLS
