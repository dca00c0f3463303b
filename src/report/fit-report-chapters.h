/* Words a report in the current language. For two languages it is drafted twice, so which blocks
 * and cells there are must never depend on the language. */

#pragma once

#include "model/changes/fit-diff.h"
#include "report/fit-report-survey.h"
#include "report/fit-report.h"

G_BEGIN_DECLS

#define FIT_ANCHOR_OF_PART(part) (1 + (part))
#define FIT_ANCHOR_OF_SHEET(index) (1 + FIT_N_PARTS + (index))

typedef struct
{
  FitDocument *document;
  const FitReportOptions *options;
  GCancellable *cancellable; /* a chapter may stop short once this is cancelled */
  const char *date;
  const char *checksum; /* may be NULL */
  const FitChangeSet *changes;
  const FitDiff *diff; /* NULL without a baseline */
  const FitSurvey *survey;
  FitShapeReader *reader;
  GPtrArray *storeys;        /* FitStorey */
  GPtrArray *plans;          /* FitPlan, one for each of them */
  GHashTable *sizes;         /* a sheet's specimen → FitShapeSize, if it has a shape */
  const FitLanguage *second; /* may be NULL */
  gboolean is_twin;          /* this is the second drafting, which needs no pictures */
  FitReportContent *content;
} FitDraft;

void fit_draft_add_summary (FitDraft *self);
/* These follow fit_draft_begin_part(). */
void fit_draft_add_sheets (FitDraft *self);
void fit_draft_add_plans (FitDraft *self);
void fit_draft_add_changes (FitDraft *self);
void fit_draft_add_findings (FitDraft *self);
void fit_draft_add_verdicts (FitDraft *self);
void fit_draft_add_signatures (FitDraft *self);

/* fit-report-pictures.c */

/* Fills in @plans, and drops the storeys that have nothing to show. */
void fit_draft_read_plans (FitDraft *self);
void fit_draft_add_shape (FitDraft *self, const FitSurveySheet *sheet);
/* Of the tables that the terminal has itself. */
void fit_draft_add_curves (FitDraft *self, const FitForm *form);

/* What the chapters share. */

gboolean fit_draft_has_part (const FitDraft *self, FitReportPart part);
void fit_draft_begin_part (FitDraft *self, FitReportPart part);
const char *fit_report_part_get_title (FitReportPart part);
guint fit_draft_count_changes (const FitDraft *self);
/* Whether there is a review with anything in it. */
gboolean fit_draft_has_review (const FitDraft *self);
/* The first row of a table's rows about @terminal. */
void fit_draft_add_terminal_group (FitDraft *self, const FitTerminal *terminal);
/* A row of a table of facts, unless @text is NULL or empty. */
void fit_draft_add_fact (FitDraft *self, const char *label, const char *text);
void fit_draft_begin_facts (FitDraft *self);
/* A cell, with "Not set" for what is empty. */
void fit_draft_add_value (FitDraft *self, const char *text);
void fit_draft_add_review_state (FitDraft *self, FitTerminal *terminal);
/* A cell with the errors and warnings among @counts, or with @none. */
void fit_draft_add_fault_counts (FitDraft *self, const guint *counts, const char *none);

char *fit_survey_sheet_dup_title (const FitSurveySheet *self);
/* "Toilets", or that the kind is not set. */
char *fit_survey_sheet_dup_kind (const FitSurveySheet *self, gboolean is_plural);

G_END_DECLS
